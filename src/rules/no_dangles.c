/*
 * no_dangles.c
 *		No line has a loose end; or none that is within a distance of another.
 */
#include "postgres.h"

#include "find/near/dangles.h"
#include "rules/rule.h"

typedef struct DangleSearch
{
	const Store *store;
	Faults *faults;
} DangleSearch;

static void
add_dangle(const Dangle *dangle, void *arg)
{
	const DangleSearch *search = arg;
	Vec2 point = dangle->point;
	Figure figure = figure_of_point(&point);
	Datum ids[2] = {segment_id(search->store, dangle->segment)};

	if (dangle->nearest != NULL)
	{
		ids[1] = segment_id(search->store, dangle->nearest);
		figure.size = distance_round(&dangle->distance);
	}
	faults_add(search->faults, ids, dangle->nearest != NULL ? 2 : 1, "dangle",
			   &figure);
}

static void
find_faults(Spool *spool, double within, Faults *faults)
{
	Stream stream;
	DangleSearch search = {spool_open_whole(spool, &stream), faults};

	if (within == NO_WITHIN)
		dangles_visit(search.store, add_dangle, &search);
	else
		dangles_visit_near(search.store, within, &spool->rows.id_type->order,
						   add_dangle, &search);
	stream_end(&stream);
}

const Rule rule_no_dangles = {
	.name = "no dangles",
	.arguments = TAKES_WITHIN,
	.find_faults = find_faults,
};
