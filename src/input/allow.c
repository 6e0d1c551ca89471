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

/* A rule and the level that asks much the same.  Either may be NULL. */
typedef struct Translation
{
	const char *rule;
	const char *level;
	bool is_for_areas;  /* the two are alike only there */
	const char *advice; /* for a level with no rule */
} Translation;

/* Every rule and every level has a line, as people take one for the other. */
static const Translation translations[] = {
	{.rule = "apart", .level = "none"},
	{.rule = "meet at ends", .level = "ends"},
	{.rule = "meet at vertices", .level = "vertices"},
	{.rule = "no overlaps", .level = "borders", .is_for_areas = true},
	{.rule = "no gaps"},
	{.rule = "covered"},
	{.rule = "no dangles"},
	{.rule = "no pseudo nodes"},
	{.rule = "matching borders"},
	{.rule = "valid"},
	{.rule = "no crossings"},
	{.level = "touches",
	 .advice =
		 "The rule 'no crossings' also finds lines that cross at a vertex."},
	{.level = "overlaps",
	 .advice =
		 "It permits overlaps; to forbid them, use the rule 'no overlaps'."},
};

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

/* For ereport(): a hint for a text that is no level, but may be a rule. */
static int
errhint_not_a_level(const char *text, int length)
{
	for (Size i = 0; i < lengthof(translations); i++)
	{
		const Translation *words = &translations[i];

		if (words->rule == NULL || !argument_matches(text, length, words->rule))
			continue;
		if (words->level == NULL)
			return errhint(
				"'%s' is a rule, and no level is like it.  Pass it to segsweep_check().",
				words->rule);
		return errhint(
			"'%s' is a rule, for segsweep_check().  %s level like it is '%s'.",
			words->rule, words->is_for_areas ? "For areas, the" : "The",
			words->level);
	}
	return errhint_allow_levels();
}

/* The other way round: a hint if a rule's name is a level's, and else NULL. */
char *
allow_hint_for_rule(const char *name)
{
	for (Size i = 0; i < lengthof(translations); i++)
	{
		const Translation *words = &translations[i];

		if (words->level == NULL ||
			!argument_matches(name, strlen(name), words->level))
			continue;
		if (words->rule == NULL)
			return psprintf("'%s' is a level, and no rule is like it.  %s",
							words->level, words->advice);
		return psprintf(
			"'%s' is a level.  %s rule like it is '%s'.", words->level,
			words->is_for_areas ? "For areas, the" : "The", words->rule);
	}
	return NULL;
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
					errhint_not_a_level(text, length)));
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
