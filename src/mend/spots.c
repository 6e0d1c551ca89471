/*
 * spots.c
 *		A set of points, and the segments of a network that pass near each.
 */
#include "postgres.h"

#include "find/around.h"
#include "mend/spots.h"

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

static int
compare_heights(uint32 a, uint32 b, const void *arg)
{
	const Vec2 *points = arg;

	return double_compare(points[a].y, points[b].y);
}

/* Trade the points for a probe at each distinct one. */
static void
make_probes(Spots *spots, ProbeSearch *search, Probe model)
{
	Budget *budget = spots->network->budget;
	SortItem *order = budget_alloc(budget, spots->count * sizeof(SortItem));

	for (uint32 i = 0; i < spots->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		order[i] = (SortItem){spots->points[i].x, i};
	}
	sort_items(budget, order, spots->count, compare_heights, spots->points);

	search->probes = budget_alloc(budget, spots->count * sizeof(Probe));
	for (uint32 i = 0; i < spots->count; i++)
	{
		Vec2 point = spots->points[order[i].index];

		CHECK_FOR_INTERRUPTS();
		if (i > 0 && vec2_equal(point, model.point))
			continue;
		model.point = point;
		search->probes[search->probe_count++] = model;
	}
	budget_free(budget, order);
	budget_free(budget, spots->points);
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
