/*
 * no_gaps.c
 *		The rows enclose no part of the plane that none of them has.
 */
#include "postgres.h"

#include "gather/marks.h"
#include "rules/rule.h"

static void
find_faults(Spool *spool, double within, Faults *faults)
{
	marks_find_gaps(spool, "gap", faults);
}

const Rule rule_no_gaps = {
	.name = "no gaps",
	.arguments = TAKES_MIN_SIZE,
	.needs_owners = true,
	.find_faults = find_faults,
};
