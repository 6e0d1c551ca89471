/*
 * no_crossings.c
 *		Lines may touch, but neither cross nor share a stretch.
 */
#include "postgres.h"

#include "find/pair/between.h"
#include "gather/pair_search.h"
#include "rules/rule.h"

static void
find_faults(Spool *spool, double within, Faults *faults)
{
	PairSearch search;

	pair_search_begin(&search, spool, PAIRS_OF_ROWS);
	pair_search_crossings(&search);
	pair_search_finish(&search, pair_summary_add_fault, faults);
}

static bool
is_broken_by(Range a, Range b, double within, double min_size)
{
	return lines_cross_between(a, b);
}

const Rule rule_no_crossings = {
	.name = "no crossings",
	.arguments = TAKES_AGAINST | ABOUT_PAIRS,
	.needs_owners = true,
	.find_faults = find_faults,
	.is_broken_by = is_broken_by,
};
