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
 * can miss by a hair too.  So the result is noded and has nothing left to join,
 * and cleaning it again finds nothing to change.
 */
#include "postgres.h"

#include "geom/shoelace.h"
#include "mend/clean/clean.h"
#include "mend/clean/filling.h"
#include "mend/clean/joining.h"
#include "mend/clean/labelling.h"
#include "mend/clean/likeness.h"
#include "mend/clean/precedence.h"
#include "mend/clean/rings.h"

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
	NodingMethod method = node_rings(&cleaner->store, first_method);

	cleaner->method = Max(cleaner->method, method);
	label_faces(&cleaner->mosaic, &cleaner->store, row_count,
				&cleaner->precedence.order);
	store_clear(&cleaner->store);
	add_losses(cleaner);
	if (request->min_size > 0 || request->min_width > 0)
		fill_gaps(&cleaner->mosaic, &cleaner->tracer, request->min_size,
				  request->min_width, cleaner->changes);
	mosaic_list_borders(&cleaner->mosaic, 0, row_count);
}

/*
 * Join the rings in the store.  If that changes any, they replace the mosaic.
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
	store_rings(&cleaner->store, cleaner->layer);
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
		if (layer->rows[i].has_open_ring ||
			!likeness_holds(&likeness, &given, shape))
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
	cleaner->priorities = budget_alloc(budget, rows * sizeof(uint32));
	for (Size i = 0; i < rows; i++)
		cleaner->priorities[i] = layer->rows[i].priority;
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
	store_rings(&cleaner.store, layer);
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
