/*
 * rings.c
 *		The rings of a layer in a store, and the noding of those.
 */
#include "postgres.h"

#include "mend/clean/rings.h"

#define LOOK_AHEAD 8

/* The rows, from left to right by their first vertices. */
static SortList
rows_from_the_left(const Layer *layer, Budget *budget)
{
	const Figure *shapes = &layer->shapes;
	SortList rows = {0};

	for (uint32 i = 0; i < layer->row_count; i++)
	{
		uint32 first = layer->rows[i].first_point;

		CHECK_FOR_INTERRUPTS();
		if (first < shapes->point_count)
			sort_list_add(&rows, budget, shapes->points[first].x, i);
	}
	sort_items(budget, rows.items, rows.count, NULL, NULL);
	return rows;
}

/*
 * Fill an empty store, and give it an owner for each polygon.  The sweeps then
 * find a segment in memory near the one before.
 */
void
store_rings(Store *store, const Layer *layer)
{
	const IndexList *ends = &layer->shapes.polygon_ends;
	SortList rows = rows_from_the_left(layer, &store->budget);

	for (uint32 i = 0; i < rows.count; i++)
	{
		const LayerRow *row = &layer->rows[rows.items[i].index];

		progress_step("linking", i, rows.count);
		if (i + 2 * LOOK_AHEAD < rows.count)
		{
			PREFETCH(&layer->rows[rows.items[i + 2 * LOOK_AHEAD].index]);
			layer_prefetch(layer,
						   &layer->rows[rows.items[i + LOOK_AHEAD].index]);
		}
		for (uint32 j = row->first_polygon; j < row->polygon_end; j++)
		{
			for (uint32 ring = figure_start(ends, j); ring < ends->items[j];
				 ring++)
				figure_store_ring(&layer->shapes, ring, store,
								  store->owner_count);
			store_add_owner(store, polygon_owner(rows.items[i].index));
		}
	}
	budget_free(&store->budget, rows.items);
}

/* Whether a segment goes on from the one before it, in the same polygon. */
static inline bool
continues_ring(const Store *store, uint32 index)
{
	const Segment *before = store_segment(store, index - 1);
	const Segment *segment = store_segment(store, index);

	return before->label == segment->label &&
		   vec2_equal(segment_finish(before), segment_start(segment));
}

/*
 * As node_network(), for a store that has owners.  A network has its own use
 * for labels, so the owners are put aside meanwhile.
 */
NodingMethod
node_rings(Store *store, NodingMethod method)
{
	Owner *owners = store->owners;
	Network network;

	store->owners = NULL;
	network_init(&network, store);
	for (uint32 first = 0, end; first < store->count; first = end)
	{
		for (end = first + 1; end < store->count && continues_ring(store, end);
			 end++)
			CHECK_FOR_INTERRUPTS();
		network_link(
			&network,
			(Chain){.id = store_segment(store, first)->label, .first = first},
			end - 1);
	}
	method = node_network(&network, method);
	network_dissolve(&network);
	store->owners = owners;
	return method;
}
