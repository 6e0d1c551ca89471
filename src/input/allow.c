/*
 * allow.c
 *		The allow argument, to and from text.
 */
#include "postgres.h"

#include "fmgr.h"
#include "mb/pg_wchar.h"

#include "input/allow.h"
#include "input/arguments.h"
#include "input/varlena.h"

const char *
allow_name(Allow allow)
{
	static const char *const names[ALLOW_LEVELS] = {
		"none", "ends", "vertices", "touches", "overlaps", "borders"};

	return names[allow];
}

/* For ereport(). */
int
errhint_allow_levels(void)
{
	return errhint("The levels are 'none', 'ends', 'vertices', 'touches', "
				   "'overlaps' and 'borders'.");
}

static Allow
parse_allow(const char *text, int length)
{
	for (int level = 0; level < ALLOW_LEVELS; level++)
		if (argument_matches(text, length, allow_name((Allow) level)))
			return (Allow) level;
	ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
					errmsg("unknown allow level \"%.*s\"",
						   pg_mbcliplen(text, length, MAX_QUOTED_LENGTH), text),
					errhint_allow_levels()));
}

/* Parse a text value, in any case and with any spaces.  cache may be NULL. */
Allow
allow_from_datum(NullableDatum value, AllowCache *cache)
{
	const text *packed;
	const char *data;
	Size length;
	Allow allow;

	if (value.isnull)
		ereport(ERROR,
				(errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
				 errmsg("allow must not be null"), errhint_allow_levels()));
	packed = DatumGetTextPP(value.value);
	data = VARDATA_ANY(packed);
	length = VARSIZE_ANY_EXHDR(packed);
	if (cache && length > 0 && length == cache->length &&
		memcmp(data, cache->text, length) == 0)
		return cache->allow;

	allow = parse_allow(data, (int) length);
	if (cache && length <= sizeof(cache->text))
	{
		memcpy(cache->text, data, length);
		cache->length = length;
		cache->allow = allow;
	}
	return allow;
}
