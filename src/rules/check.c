/*
 * check.c
 *		The table of rules, and a rule with its arguments.
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"

#include "input/allow.h"
#include "input/arguments.h"
#include "rules/check.h"

static const Rule *const rules[] = {
	&rule_no_overlaps, &rule_no_gaps,         &rule_covered,
	&rule_apart,       &rule_meet_at_ends,    &rule_meet_at_vertices,
	&rule_no_dangles,  &rule_no_pseudo_nodes, &rule_matching_borders,
	&rule_valid,       &rule_no_crossings,
};

/* The names of the rules that have any of some flags, or for 0 of all rules. */
static char *
list_rules(int arguments)
{
	StringInfoData list;

	initStringInfo(&list);
	for (Size i = 0; i < lengthof(rules); i++)
		if (arguments == 0 || (rules[i]->arguments & arguments))
			appendStringInfo(&list, "%s'%s'", list.len > 0 ? ", " : "",
							 rules[i]->name);
	return list.data;
}

/* Raises an error if there is none, or the name is NULL. */
const Rule *
rule_named(const char *name)
{
	const char *translation;

	if (name == NULL)
		ereport(ERROR, (errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
						errmsg("the rule must not be null"),
						errhint("The rules are %s.", list_rules(0))));
	for (Size i = 0; i < lengthof(rules); i++)
		if (argument_matches(name, strlen(name), rules[i]->name))
			return rules[i];
	translation = allow_hint_for_rule(name);
	ereport(ERROR,
			(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			 errmsg("unknown rule \"%.*s\"",
					pg_mbcliplen(name, (int) strlen(name), MAX_QUOTED_LENGTH),
					name),
			 translation != NULL
				 ? errhint("%s", translation)
				 : errhint("The rules are %s.", list_rules(0))));
}

/* The same for an argument of type text. */
const Rule *
rule_from_text(NullableDatum name)
{
	return rule_named(name.isnull ? NULL : TextDatumGetCString(name.value));
}

/* Rules are numbered from 1, for other processes.  Other numbers give NULL. */
const Rule *
rule_numbered(int number)
{
	return number > 0 && number <= (int) lengthof(rules) ? rules[number - 1]
														 : NULL;
}

int
rule_number(const Rule *rule)
{
	int number = lengthof(rules);

	while (number > 0 && rules[number - 1] != rule)
		number--;
	return number;
}

static void
require_use(const Rule *rule, int argument, const char *name)
{
	if (!(rule->arguments & argument))
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("rule '%s' has no use for %s", rule->name, name),
						errhint("The rules that take %s are %s.", name,
								list_rules(argument))));
}

/* Raises an error unless the arguments suit the rule.  NULL is no argument. */
Check
check_make(const Rule *rule, bool has_against, NullableDatum within,
		   NullableDatum min_size)
{
	Check check = {.rule = rule, .within = NO_WITHIN};

	if (!within.isnull)
	{
		check.within = checked_within(DatumGetFloat8(within.value));
		require_use(rule, TAKES_WITHIN, "within");
	}
	if (!min_size.isnull)
		check.min_size = checked_min_size(DatumGetFloat8(min_size.value));
	if (check.min_size > 0)
		require_use(rule, TAKES_MIN_SIZE, "min_size");
	if (has_against)
		require_use(rule, TAKES_AGAINST, "against");
	else if (rule->arguments & NEEDS_AGAINST)
		ereport(ERROR,
				(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				 errmsg("rule '%s' needs a second table", rule->name),
				 errhint("Call segsweep_check() with against => 'its name'.")));
	return check;
}

/* The same for a constraint, which sees only two rows at a time. */
Check
check_make_for_pairs(const Rule *rule, NullableDatum within,
					 NullableDatum min_size)
{
	if (rule->arguments & ABOUT_ROWS)
		ereport(
			ERROR,
			(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			 errmsg("rule '%s' is not about pairs of rows", rule->name),
			 errhint(
				 "In segsweep 1.3, segsweep_enforce() adds it as a CHECK.")));
	if (!(rule->arguments & ABOUT_PAIRS))
		ereport(ERROR,
				(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				 errmsg("rule '%s' cannot be enforced", rule->name),
				 errhint("A delete can break it, so run segsweep_check() after "
						 "editing.  The rules that can be enforced are %s.",
						 list_rules(ABOUT_PAIRS | ABOUT_ROWS))));
	return check_make(rule, false, within, min_size);
}

/* Tell an empty collection what a rule needs of its rows. */
void
check_prepare(const Check *check, Collection *rows)
{
	rows->has_owners = check->rule->needs_owners;
	rows->take_row = check->rule->take_row;
}

/* Visit the faults of rows that have ids, in order. */
void
check_run(const Check *check, Spool *spool, FaultVisitor visitor, void *arg)
{
	Faults faults;

	Assert(spool->rows.has_owners || !check->rule->needs_owners);
	faults_begin(&faults, &spool->rows, check->min_size);
	check->rule->find_faults(spool, check->within, &faults);
	faults_finish(&faults, visitor, arg);
}
