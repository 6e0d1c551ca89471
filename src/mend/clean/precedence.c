/*
 * precedence.c
 *		Which of the rows that overlap keeps the overlap.
 *
 * It is the one with the highest priority, then the least area, then the least
 * id.  Equal areas are common, and must tie.  So they are exact, and are those
 * of the rows as given: noding would bend two equal shapes unequally.
 *
 * A row may be invalid, so its area takes a sweep.  Only the rows that are
 * compared pay for that.
 */
#include "postgres.h"

#include "find/faces/tracer.h"
#include "find/faces/uncovered.h"
#include "geom/shoelace.h"
#include "mend/clean/precedence.h"

static void
store_row(const Layer *layer, const LayerRow *row, Store *store)
{
	const IndexList *ends = &layer->shapes.polygon_ends;

	for (uint32 i = row->first_polygon; i < row->polygon_end; i++)
	{
		for (uint32 ring = figure_start(ends, i); ring < ends->items[i]; ring++)
			figure_store_ring(&layer->shapes, ring, store, store->owner_count);
		store_add_owner(store, polygon_owner(0));
	}
}

static void
trace_outline(const Mark *mark, const Owner *a, const Owner *b, void *tracer)
{
	if (mark->kind == MARK_OUTLINE)
		tracer_add(tracer, mark);
}

static void
add_rings(Exact *sum, const Figure *figure)
{
	for (uint32 ring = 0; ring < figure->path_ends.count; ring++)
		for (uint32 i = figure_start(&figure->path_ends, ring) + 1;
			 i < figure->path_ends.items[ring]; i++)
		{
			CHECK_FOR_INTERRUPTS();
			shoelace_add(sum, figure->points[i - 1], figure->points[i]);
		}
}

/* Twice a row's area, once any crossings with itself are rounded. */
static const Exact *
area_of(Precedence *precedence, uint32 row)
{
	Exact **area = &precedence->areas[row];
	Budget scratch;
	Store store;
	Tracer tracer;
	Exact sum;

	if (*area != NULL)
		return *area;
	budget_begin_scratch(&scratch, precedence->budget);
	store_init(&store, scratch);
	store_row(precedence->layer, &precedence->layer->rows[row], &store);
	tracer_init(&tracer, &store.budget);
	tracer.measures = false;

	/* With nothing to cover it, all of it is uncovered. */
	uncovered_mark(&store, trace_outline, &tracer);
	exact_from_int64(&sum, 0);
	if (tracer.turn > 0)
		add_rings(&sum, tracer_finish(&tracer));
	budget_end_scratch(&store.budget);

	*area = budget_alloc(precedence->budget, exact_size(&sum));
	return memcpy(*area, &sum, exact_size(&sum));
}

static int
compare_rows(Datum first, Datum second, SortSupport ssup)
{
	Precedence *precedence = ssup->ssup_extra;
	const LayerRow *rows = precedence->layer->rows;
	uint32 a = DatumGetUInt32(first);
	uint32 b = DatumGetUInt32(second);
	int order;

	if (a == b)
		return 0;
	if (rows[a].priority != rows[b].priority)
		return rows[a].priority > rows[b].priority ? -1 : 1;
	order = exact_compare(area_of(precedence, a), area_of(precedence, b));
	return order != 0 ? order : (a > b) - (a < b);
}

/* The layer must be in order of id. */
void
precedence_init(Precedence *precedence, const Layer *layer, Budget *budget)
{
	*precedence = (Precedence){
		.order = {.comparator = compare_rows, .ssup_extra = precedence},
		.layer = layer,
		.budget = budget,
		.areas = budget_alloc_zero(budget, layer->row_count * sizeof(Exact *))};
}

/* Whether a row had any area as it was given. */
bool
precedence_has_area(Precedence *precedence, uint32 row)
{
	return area_of(precedence, row)->sign > 0;
}
