/*
 * apart.c
 *		No two rows have a common point, or come within a distance.
 */
#include "postgres.h"

#include "find/conflict.h"
#include "find/pair/between.h"
#include "find/pair/between_areas.h"
#include "find/pair/between_near.h"
#include "gather/pair_search.h"
#include "rules/rule.h"

static void
add_pair(const PairSummary *summary, void *arg)
{
	Faults *faults = arg;
	const Datum *ids = summary->pair.id;
	Figure figure = summary->figure;
	Vec2 *points = figure.points;

	if (summary->conflicts > 0)
		figure.size = 0;
	else if (!faults->rows->has_sides && vec2_less(points[1], points[0]) &&
			 ids_compare(ids[0], ids[1], &faults->rows->id_type->order) == 0)
	{
		/* Which of two rows with one id is first must not show. */
		points[0] = points[1];
		points[1] = figure.location;
	}
	figure.location = points[0];
	faults_add(faults, ids, 2, summary->conflicts > 0 ? "meet" : "near",
			   &figure);
}

static void
find_faults(Spool *spool, double within, Faults *faults)
{
	PairSearch search;

	pair_search_begin(&search, spool, PAIRS_OF_OTHER_ROWS);
	pair_search_conflicts(&search, ALLOW_NONE);
	pair_search_conflicts(&search, ALLOW_BORDERS);
	if (within > 0)
		pair_search_near(&search, within);
	pair_search_finish(&search, add_pair, faults);
}

static bool
is_broken_by(Range a, Range b, double within, double min_size)
{
	return lines_between(a, b, ALLOW_NONE) ||
		   (within > 0 && near_between(a, b, within)) || areas_between(a, b);
}

const Rule rule_apart = {
	.name = "apart",
	.arguments = TAKES_AGAINST | TAKES_WITHIN | ABOUT_PAIRS,
	.needs_owners = true,
	.find_faults = find_faults,
	.is_broken_by = is_broken_by,
};
