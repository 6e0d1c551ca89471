/*
 * matching_borders.c
 *		Borders that come within a distance of each other have equal vertices.
 */
#include "postgres.h"

#include "gather/pair_search.h"
#include "rules/rule.h"

static void
find_faults(Spool *spool, double within, Faults *faults)
{
	PairSearch search;

	pair_search_begin(&search, spool, PAIRS_OF_OTHER_ROWS);
	pair_search_mismatches(&search, within == NO_WITHIN ? 0 : within);
	if (spool->rows.row_count > 0 && !search.has_polygons)
		ereport(
			WARNING,
			(errmsg("no shape is a polygon, so no borders can fail to match"),
			 errhint("For lines, use the rule 'no dangles' with within, or "
					 "'meet at vertices'.")));
	pair_search_finish(&search, pair_summary_add_fault, faults);
}

const Rule rule_matching_borders = {
	.name = "matching borders",
	.arguments = TAKES_WITHIN,
	.needs_owners = true,
	.find_faults = find_faults,
};
