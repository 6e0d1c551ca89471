/*
 * covered.c
 *		Each point of a row is a point of some row of the second table.
 */
#include "postgres.h"

#include "find/faces/uncovered.h"
#include "gather/marks.h"
#include "rules/rule.h"

static void
find_faults(Spool *spool, double within, Faults *faults)
{
	marks_find_faults(spool, uncovered_mark, "uncovered", faults);
}

const Rule rule_covered = {
	.name = "covered",
	.arguments = TAKES_AGAINST | NEEDS_AGAINST | TAKES_MIN_SIZE,
	.needs_owners = true,
	.find_faults = find_faults,
};
