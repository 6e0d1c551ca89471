/*
 * spots.c
 *		A set of points, and the segments of a network that pass near each.
 */
#include "postgres.h"

#include "find/near/around.h"
#include "mend/spots.h"
#include "sweep/points.h"

/* Add the endpoints of a store's segments. */
void
spots_add_vertices(Spots *spots, const Store *store)
{
	for (uint32 i = 0; i < store->count; i++)
	{
		const Segment *segment = store_segment(store, i);
		Vec2 start = segment_start(segment);

		CHECK_FOR_INTERRUPTS();
		if (spots->count == 0 ||
			!vec2_equal(spots->points[spots->count - 1], start))
			spots_add(spots, start);
		spots_add(spots, segment_finish(segment));
	}
}

/* Trade the points for a probe at each distinct one. */
static void
make_probes(Spots *spots, ProbeSearch *search, Probe model)
{
	Budget *budget = spots->network->budget;
	Vec2 *points = points_distinct(budget, spots->points, &spots->count);

	budget_free(budget, spots->points);
	search->probes = budget_alloc(budget, spots->count * sizeof(Probe));
	for (uint32 i = 0; i < spots->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		model.point = points[i];
		search->probes[search->probe_count++] = model;
	}
	budget_free(budget, points);
}

/* As around_search(), for every segment of a store.  Frees the spots. */
void
spots_search(Spots *spots, const Store *store, double radius,
			 ProbeVisitor visitor, void *arg)
{
	Budget *budget = spots->network->budget;
	uint32 *groups = budget_alloc(budget, (store->count + 1) * sizeof(uint32));
	ProbeSearch search = {.store = store,
						  .groups = groups,
						  .least_radius = radius,
						  .visitor = visitor,
						  .arg = arg,
						  .budget = budget};

	/* The entry past the segments gives the probes a group of their own. */
	for (uint32 i = 0; i <= store->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		groups[i] = i == store->count;
	}
	make_probes(spots, &search,
				(Probe){.radius = radius, .segment = store->count});
	around_search(&search);
	budget_free(budget, search.probes);
	budget_free(budget, groups);
}
