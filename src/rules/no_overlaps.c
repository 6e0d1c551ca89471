/*
 * no_overlaps.c
 *		No row reaches into another's area, or shares a line or point with it.
 */
#include "postgres.h"

#include "find/faces/overlaps.h"
#include "find/pair/between_overlap.h"
#include "gather/marks.h"
#include "rules/rule.h"

static void
find_faults(Spool *spool, double within, Faults *faults)
{
	marks_find_faults(spool, overlaps_mark, "overlap", faults);
}

static bool
is_broken_by(Range a, Range b, double within, double min_size)
{
	return overlap_between(a, b, min_size);
}

const Rule rule_no_overlaps = {
	.name = "no overlaps",
	.arguments = TAKES_AGAINST | TAKES_MIN_SIZE | ABOUT_PAIRS,
	.needs_owners = true,
	.find_faults = find_faults,
	.is_broken_by = is_broken_by,
};
