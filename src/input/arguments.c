/*
 * arguments.c
 *		The arguments that several functions have in common.
 */
#include "postgres.h"

#include <math.h>

#include "parser/scansup.h"
#include "utils/builtins.h"

#include "input/arguments.h"

char *
query_argument(FunctionCallInfo fcinfo, int argument)
{
	if (PG_ARGISNULL(argument))
		ereport(ERROR, (errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
						errmsg("the query must not be null")));
	return text_to_cstring(PG_GETARG_TEXT_PP(argument));
}

/* Whether a text is a name, in any case and with any spaces around it. */
bool
argument_matches(const char *text, Size length, const char *name)
{
	while (length > 0 && scanner_isspace(text[length - 1]))
		length--;
	for (; length > 0 && scanner_isspace(*text); length--)
		text++;
	return strlen(name) == length && pg_strncasecmp(text, name, length) == 0;
}

static double
checked_size(double value, const char *name, const char *meaning)
{
	if (!isfinite(value) || value < 0)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("%s must be finite and not negative", name),
						errhint("It is %s, in the units of the coordinates.",
								meaning)));
	return value + 0.0;
}

/* These return their argument with -0 made 0, or raise an error. */
double
checked_within(double within)
{
	return checked_size(within, "within", "a distance");
}

double
checked_min_size(double min_size)
{
	return checked_size(min_size, "min_size", "an area or a length");
}

double
checked_min_width(double min_width)
{
	return checked_size(min_width, "min_width", "a distance");
}
