/*
 * clean.c
 *		Making rows of polygons valid, with no overlap and no small gap.
 *
 * An overlay would clip one row by another, and round each result by itself,
 * which leaves new slivers.  Here all rounding comes first: the rings are noded
 * together, until an exact sweep finds that they meet only at vertices.  The
 * rest shares out the faces between them, and makes no new point.
 *
 * A bent ring is still closed, so its polygon still has an area, which differs
 * only where the ring has moved.  A result is noded already, so cleaning it
 * again finds nothing to change.
 */
#include "postgres.h"

#include "geom/shoelace.h"
#include "mend/clean/clean.h"
#include "mend/clean/filling.h"
#include "mend/clean/labelling.h"
#include "mend/clean/likeness.h"
#include "mend/clean/precedence.h"

#define LOOK_AHEAD 8

typedef struct Cleaner
{
	const Layer *layer;
	Store store; /* its budget is that of all the rest */
	Mosaic mosaic;
	Tracer tracer;
	double *gains; /* by row */
	uint32 losses_done;
} Cleaner;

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
 * Fill the store, and list the row of each owner and the end of each ring.  The
 * sweeps then find a segment in memory near the one before.
 */
static void
store_rings(Cleaner *cleaner, IndexList *owner_rows, IndexList *ring_ends)
{
	const Layer *layer = cleaner->layer;
	const IndexList *ends = &layer->shapes.polygon_ends;
	Store *store = &cleaner->store;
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
				if (layer_store_ring(layer, ring, store, owner_rows->count))
					index_list_add(ring_ends, &store->budget, store->count);
			index_list_add(owner_rows, &store->budget, rows.items[i].index);
		}
	}
	budget_free(&store->budget, rows.items);
}

/* Fill the store with noded rings, and give it an owner for each polygon. */
static NodingMethod
node_rings(Cleaner *cleaner, NodingMethod method)
{
	Store *store = &cleaner->store;
	IndexList owner_rows = {0};
	IndexList ring_ends = {0};
	Network network;

	store_rings(cleaner, &owner_rows, &ring_ends);
	network_init(&network, store);
	for (uint32 i = 0; i < ring_ends.count; i++)
	{
		uint32 first = figure_start(&ring_ends, i);

		network_link(
			&network,
			(Chain){.id = store_segment(store, first)->label, .first = first},
			ring_ends.items[i] - 1);
	}
	budget_free(&store->budget, ring_ends.items);
	method = node_network(&network, method);
	network_dissolve(&network);

	for (uint32 i = 0; i < owner_rows.count; i++)
	{
		uint32 row = owner_rows.items[i];

		CHECK_FOR_INTERRUPTS();
		store_add_owner(store, (Owner){.id = UInt32GetDatum(row),
									   .row = row,
									   .is_polygon = true,
									   .net = row,
									   .name = NO_NAME});
	}
	budget_free(&store->budget, owner_rows.items);
	return method;
}

/* The area that a row has lost.  Rows must be taken in order. */
static double
take_loss(Cleaner *cleaner, uint32 row)
{
	const Mosaic *mosaic = &cleaner->mosaic;
	const SortList *losses = &mosaic->losses;
	uint32 *i = &cleaner->losses_done;
	Exact sum;

	exact_from_int64(&sum, 0);
	for (; *i < losses->count && losses->items[*i].key == row; (*i)++)
	{
		uint32 loss = losses->items[*i].index;
		Span span = mosaic_span(mosaic, &mosaic->seams[loss / 2]);

		CHECK_FOR_INTERRUPTS();
		if (loss % 2 == ABOVE)
			shoelace_add(&sum, span.a, span.b);
		else
			shoelace_add(&sum, span.b, span.a);
	}
	return shoelace_area(&sum);
}

static void
visit_rows(Cleaner *cleaner, const CleanRequest *request)
{
	static const Figure nothing = {.dimension = 2};
	const Layer *layer = cleaner->layer;
	Mosaic *mosaic = &cleaner->mosaic;
	Figure given = {0};
	Likeness likeness;

	mosaic_list_borders(mosaic, 0, layer->row_count);
	likeness_init(&likeness, mosaic);
	cleaner->tracer.measures = false;
	cleaner->tracer.graph.keeps_vertices = true;
	for (uint32 i = 0; i < layer->row_count; i++)
	{
		const Figure *traced = mosaic_trace(mosaic, i, &cleaner->tracer);
		CleanRow row = {.id = layer->rows[i].id,
						.is_changed = true,
						.gained = cleaner->gains[i],
						.lost = take_loss(cleaner, i),
						.shape = traced ? traced : &nothing};
		Size copies;

		progress_step("returning", i, layer->row_count);
		if (i + LOOK_AHEAD < layer->row_count)
			layer_prefetch(layer, &layer->rows[i + LOOK_AHEAD]);
		layer_copy_row(layer, &layer->rows[i], &given, mosaic->budget);
		if (likeness_holds(&likeness, &given, row.shape))
			row = (CleanRow){.id = row.id, .shape = traced ? &given : &nothing};

		/* The shape's column, and the row that is made of it. */
		copies = 2 * sizeof(Vec2) * row.shape->point_count;
		budget_charge(mosaic->budget, copies);
		request->visitor(&row, request->arg);
		budget_refund(mosaic->budget, copies);
	}
}

/*
 * Visit the rows of a layer that is in order of id, cleaned.  Returns the last
 * resort that was needed.
 */
NodingMethod
clean_layer(const Layer *layer, const CleanRequest *request)
{
	Cleaner cleaner = {.layer = layer};
	Budget *budget = &cleaner.store.budget;
	Precedence precedence;
	NodingMethod method;

	budget_begin_scratch(budget, layer->budget);
	store_init(&cleaner.store, *budget);
	method = node_rings(&cleaner, request->first_method);

	precedence_init(&precedence, layer, budget);
	label_faces(&cleaner.mosaic, &cleaner.store, layer->row_count,
				&precedence.order);
	store_clear(&cleaner.store);

	cleaner.gains =
		budget_alloc_zero(budget, layer->row_count * sizeof(double));
	tracer_init(&cleaner.tracer, budget);
	if (request->min_size > 0)
		fill_gaps(&cleaner.mosaic, &cleaner.tracer, request->min_size,
				  cleaner.gains);
	visit_rows(&cleaner, request);
	budget_end_scratch(budget);
	return method;
}
