/*
 * meet.c
 *		Lines meet only at their ends, or only at their vertices.
 */
#include "postgres.h"

#include "gather/pair_search.h"
#include "rules/rule.h"

static void
add_pair(const PairSummary *summary, void *faults)
{
	faults_add(faults, summary->pair.id, 2, summary->kind, &summary->figure);
}

static void
find_conflicts(Spool *spool, Allow allow, Faults *faults)
{
	PairSearch search;

	pair_search_begin(&search, spool, PAIRS_OF_ROWS);
	pair_search_conflicts(&search, allow);
	pair_search_finish(&search, add_pair, faults);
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

const Rule rule_meet_at_ends = {
	.name = "meet at ends",
	.arguments = TAKES_AGAINST | TAKES_NET,
	.needs_owners = true,
	.find_faults = find_beyond_ends,
};

const Rule rule_meet_at_vertices = {
	.name = "meet at vertices",
	.arguments = TAKES_AGAINST | TAKES_NET,
	.needs_owners = true,
	.find_faults = find_beyond_vertices,
};
