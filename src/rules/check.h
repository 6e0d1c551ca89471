/*
 * check.h
 *		The table of rules, and a rule with its arguments.
 */
#ifndef SEGSWEEP_CHECK_H
#define SEGSWEEP_CHECK_H

#include "rules/rule.h"

typedef struct Check
{
	const Rule *rule;
	double within; /* or NO_WITHIN */
	double min_size;
} Check;

extern const Rule *rule_named(const char *name);
extern const Rule *rule_from_text(NullableDatum name);
extern const Rule *rule_numbered(int number);
extern int rule_number(const Rule *rule);

extern Check check_make(const Rule *rule, bool has_against,
						NullableDatum within, NullableDatum min_size);
extern Check check_make_for_pairs(const Rule *rule, NullableDatum within,
								  NullableDatum min_size);
extern void check_prepare(const Check *check, Collection *rows);
extern void check_run(const Check *check, Spool *spool, FaultVisitor visitor,
					  void *arg);

static inline bool
checks_are_equal(const Check *a, const Check *b)
{
	return a->rule == b->rule && a->within == b->within &&
		   a->min_size == b->min_size;
}

#endif
