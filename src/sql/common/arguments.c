/*
 * arguments.c
 *		The arguments that the functions over a query have in common.
 */
#include "postgres.h"

#include <math.h>

#include "utils/builtins.h"

#include "sql/common/arguments.h"

/* The text in the first argument. */
char *
query_argument(FunctionCallInfo fcinfo)
{
	if (PG_ARGISNULL(0))
		ereport(ERROR, (errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
						errmsg("the query must not be null")));
	return text_to_cstring(PG_GETARG_TEXT_PP(0));
}

/* A distance, which must not be null. */
double
within_argument(FunctionCallInfo fcinfo, int argument)
{
	double within = PG_GETARG_FLOAT8(argument);

	if (!isfinite(within) || within < 0)
		ereport(
			ERROR,
			(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			 errmsg("within must be finite and not negative"),
			 errhint("It is a distance, in the units of the coordinates.")));
	return within + 0.0;
}
