/*
 * meet.c
 *		Lines meet only at their ends, or only at their vertices.
 */
#include "postgres.h"

#include "find/pair/between.h"
#include "gather/pair_search.h"
#include "rules/rule.h"

static void
find_conflicts(Spool *spool, Allow allow, Faults *faults)
{
	PairSearch search;

	pair_search_begin(&search, spool, PAIRS_OF_ROWS);
	pair_search_conflicts(&search, allow);
	pair_search_finish(&search, pair_summary_add_fault, faults);
}

static void
find_beyond_ends(Spool *spool, double within, Faults *faults)
{
	find_conflicts(spool, ALLOW_ENDS, faults);
}

static void
find_beyond_vertices(Spool *spool, double within, Faults *faults)
{
	find_conflicts(spool, ALLOW_VERTICES, faults);
}

static bool
meet_beyond_ends(Range a, Range b, double within, double min_size)
{
	return lines_between(a, b, ALLOW_ENDS);
}

static bool
meet_beyond_vertices(Range a, Range b, double within, double min_size)
{
	return lines_between(a, b, ALLOW_VERTICES);
}

const Rule rule_meet_at_ends = {
	.name = "meet at ends",
	.arguments = TAKES_AGAINST | ABOUT_PAIRS,
	.needs_owners = true,
	.find_faults = find_beyond_ends,
	.is_broken_by = meet_beyond_ends,
};

const Rule rule_meet_at_vertices = {
	.name = "meet at vertices",
	.arguments = TAKES_AGAINST | ABOUT_PAIRS,
	.needs_owners = true,
	.find_faults = find_beyond_vertices,
	.is_broken_by = meet_beyond_vertices,
};
