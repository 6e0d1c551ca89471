/*
 * no_overlaps.c
 *		No row reaches into another's area, or shares a line or point with it.
 */
#include "postgres.h"

#include "find/faces/overlaps.h"
#include "gather/marks.h"
#include "rules/rule.h"

static void
find_faults(Spool *spool, double within, Faults *faults)
{
	marks_find_faults(spool, overlaps_mark, "overlap", faults);
}

const Rule rule_no_overlaps = {
	.name = "no overlaps",
	.arguments = TAKES_AGAINST | TAKES_MIN_SIZE | TAKES_NET,
	.needs_owners = true,
	.find_faults = find_faults,
};
