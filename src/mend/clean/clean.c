/*
 * clean.c
 *		Making rows of polygons valid, with no overlap and no small gap.
 *
 * An overlay would clip one row by another, and round each result by itself,
 * which leaves new slivers.  Here all moving and rounding comes first: the
 * rings are snapped, and then noded together until an exact sweep finds that
 * they meet only at vertices.  The rest shares out the faces between them, and
 * makes no new point.  A bent ring is still closed, so its polygon still has an
 * area, which differs only where the ring has moved.
 *
 * If borders then miss each other by a hair, they are joined, and the faces are
 * shared out again.  That may take more than one turn, as a rounded crossing
 *can miss by a hair too.  So the result is noded and has nothing left to join,
 *and cleaning it again finds nothing to change.
 */
#include "postgres.h"

#include "geom/shoelace.h"
#include "mend/clean/clean.h"
#include "mend/clean/filling.h"
#include "mend/clean/joining.h"
#include "mend/clean/labelling.h"
#include "mend/clean/likeness.h"
#include "mend/clean/precedence.h"

#define LOOK_AHEAD 8

/* Joining need not end by itself, though a third time is already rare. */
#define MAX_JOININGS 16

typedef struct Cleaner
{
	const Layer *layer;
	const CleanRequest *request;
	Store store; /* its budget is that of all the rest */
	Precedence precedence;
	Mosaic mosaic;
	Tracer tracer;
	NodingMethod method; /* the last resort that was needed */

	/* By row. */
	uint32 *priorities;
	Change *changes;  /* as the mosaics show them */
	bool *is_snapped; /* moved by the request's distance */
	bool *is_joined;  /* moved by rounding */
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
 * Fill the store, and give it an owner for each polygon.  The sweeps then find
 * a segment in memory near the one before.
 */
static void
store_rings(Cleaner *cleaner)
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
		cleaner->priorities[rows.items[i].index] = row->priority;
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

/* A network has its own use for labels, so the owners are put aside meanwhile.
 */
static void
node_rings(Cleaner *cleaner, NodingMethod method)
{
	Store *store = &cleaner->store;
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
	cleaner->method = Max(cleaner->method, method);
	network_dissolve(&network);
	store->owners = owners;
}

/* Add to each row's loss the area that the mosaic gives to other rows. */
static void
add_losses(Cleaner *cleaner)
{
	const Mosaic *mosaic = &cleaner->mosaic;
	const SortList *losses = &mosaic->losses;

	for (uint32 i = 0; i < losses->count;)
	{
		uint32 row = (uint32) losses->items[i].key;
		Exact sum;

		exact_from_int64(&sum, 0);
		for (; i < losses->count && losses->items[i].key == row; i++)
		{
			uint32 loss = losses->items[i].index;
			Span span = mosaic_span(mosaic, &mosaic->seams[loss / 2]);

			CHECK_FOR_INTERRUPTS();
			if (loss % 2 == ABOVE)
				shoelace_add(&sum, span.a, span.b);
			else
				shoelace_add(&sum, span.b, span.a);
		}
		cleaner->changes[row].lost += shoelace_area(&sum);
	}
}

/* Trade the rings in the store for a mosaic, with the rows' borders listed. */
static void
share_out(Cleaner *cleaner, NodingMethod first_method)
{
	const CleanRequest *request = cleaner->request;
	uint32 row_count = cleaner->layer->row_count;

	node_rings(cleaner, first_method);
	label_faces(&cleaner->mosaic, &cleaner->store, row_count,
				&cleaner->precedence.order);
	store_clear(&cleaner->store);
	add_losses(cleaner);
	if (request->min_size > 0 || request->min_width > 0)
		fill_gaps(&cleaner->mosaic, &cleaner->tracer, request->min_size,
				  request->min_width, cleaner->changes);
	mosaic_list_borders(&cleaner->mosaic, 0, row_count);
}

/* Join the rings in the store.  If that changes any, they replace the mosaic.
 */
static bool
join(Cleaner *cleaner, Crowding *crowding, const bool *is_disturbed)
{
	bool has_changed =
		join_borders(&cleaner->store, cleaner->layer->row_count, crowding,
					 (SnapRequest){.priorities = cleaner->priorities,
								   .is_moved = cleaner->is_joined,
								   .is_disturbed = is_disturbed});

	if (has_changed)
		mosaic_free(&cleaner->mosaic);
	else
		store_clear(&cleaner->store);
	return has_changed;
}

/*
 * Start again from the given rings, if any of them can be joined.  Noding has
 * put a vertex wherever such borders cross, and this is rid of those.
 */
static bool
join_given_rows(Cleaner *cleaner, Crowding *crowding)
{
	store_rings(cleaner);
	if (!join(cleaner, crowding, NULL))
		return false;
	memset(cleaner->changes, 0, cleaner->layer->row_count * sizeof(Change));
	cleaner->method = NODING_ROUND;
	share_out(cleaner, cleaner->request->first_method);
	return true;
}

/*
 * Join the rows of the mosaic.  Where a row that was disturbed is as thin as a
 * rounding, that may be our doing, so there it is joined to itself too.
 */
static bool
join_cleaned_rows(Cleaner *cleaner, Crowding *crowding)
{
	Budget *budget = &cleaner->store.budget;
	bool *is_disturbed = budget_alloc(budget, cleaner->layer->row_count);
	bool has_changed;

	for (uint32 i = 0; i < cleaner->layer->row_count; i++)
		is_disturbed[i] = cleaner->is_snapped[i] || cleaner->is_joined[i] ||
						  cleaner->changes[i].gained > 0 ||
						  cleaner->changes[i].lost > 0;
	mosaic_store_rows(&cleaner->mosaic, &cleaner->store);
	has_changed = join(cleaner, crowding, is_disturbed);
	budget_free(budget, is_disturbed);
	if (has_changed)
		share_out(cleaner, NODING_ROUND);
	return has_changed;
}

static void
join_near_misses(Cleaner *cleaner)
{
	bool has_changed = true;
	Crowding crowding;

	for (int i = 0; i < MAX_JOININGS && has_changed &&
					find_crowding(&crowding, &cleaner->mosaic);
		 i++)
	{
		has_changed = (i == 0 && cleaner->request->within == 0 &&
					   join_given_rows(cleaner, &crowding)) ||
					  join_cleaned_rows(cleaner, &crowding);
		strips_free(&crowding.vertices, &cleaner->store.budget);
	}
}

/* A row that differs from its given shape, with what it has gained and lost. */
static CleanRow
changed_row(Cleaner *cleaner, uint32 number, const Figure *given,
			const Figure *shape)
{
	CleanRow row = {
		.is_changed = true, .change = cleaner->changes[number], .shape = shape};
	bool is_snapped = cleaner->is_snapped[number];

	row.is_erased = shape->point_count == 0 &&
					(is_snapped || cleaner->is_joined[number]) &&
					precedence_has_area(&cleaner->precedence, number);
	if (is_snapped || row.is_erased)
		row.change = measure_change(given, shape, &cleaner->store.budget);
	return row;
}

static void
visit_rows(Cleaner *cleaner)
{
	static const Figure nothing = {.dimension = 2};
	const Layer *layer = cleaner->layer;
	Mosaic *mosaic = &cleaner->mosaic;
	Figure given = {0};
	Likeness likeness;

	likeness_init(&likeness, mosaic);
	cleaner->tracer.measures = false;
	cleaner->tracer.graph.keeps_vertices = true;
	for (uint32 i = 0; i < layer->row_count; i++)
	{
		const Figure *traced = mosaic_trace(mosaic, i, &cleaner->tracer);
		const Figure *shape = traced ? traced : &nothing;
		CleanRow row = {.shape = traced ? &given : &nothing};
		Size copies;

		progress_step("returning", i, layer->row_count);
		if (i + LOOK_AHEAD < layer->row_count)
			layer_prefetch(layer, &layer->rows[i + LOOK_AHEAD]);
		layer_copy_row(layer, &layer->rows[i], &given, mosaic->budget);
		if (!likeness_holds(&likeness, &given, shape))
			row = changed_row(cleaner, i, &given, shape);
		row.id = layer->rows[i].id;

		/* The shape's column, and the row that is made of it. */
		copies = 2 * sizeof(Vec2) * row.shape->point_count;
		budget_charge(mosaic->budget, copies);
		cleaner->request->visitor(&row, cleaner->request->arg);
		budget_refund(mosaic->budget, copies);
	}
}

/* The cleaner must not move. */
static void
cleaner_begin(Cleaner *cleaner, const Layer *layer, const CleanRequest *request)
{
	Budget *budget = &cleaner->store.budget;
	Size rows = layer->row_count;

	*cleaner = (Cleaner){.layer = layer, .request = request};
	budget_begin_scratch(budget, layer->budget);
	store_init(&cleaner->store, *budget);
	precedence_init(&cleaner->precedence, layer, budget);
	tracer_init(&cleaner->tracer, budget);
	cleaner->priorities = budget_alloc_zero(budget, rows * sizeof(uint32));
	cleaner->changes = budget_alloc_zero(budget, rows * sizeof(Change));
	cleaner->is_snapped = budget_alloc_zero(budget, rows);
	cleaner->is_joined = budget_alloc_zero(budget, rows);
}

/*
 * Visit the rows of a layer that is in order of id, cleaned.  Returns the last
 * resort that was needed.
 */
NodingMethod
clean_layer(const Layer *layer, const CleanRequest *request)
{
	Cleaner cleaner;

	cleaner_begin(&cleaner, layer, request);
	store_rings(&cleaner);
	if (request->within > 0)
		snap_borders(&cleaner.store,
					 &(SnapRequest){.within = request->within,
									.priorities = cleaner.priorities,
									.is_moved = cleaner.is_snapped});
	share_out(&cleaner, request->first_method);
	join_near_misses(&cleaner);
	visit_rows(&cleaner);
	budget_end_scratch(&cleaner.store.budget);
	return cleaner.method;
}
