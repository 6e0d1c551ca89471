/*
 * joining.c
 *		Joining the borders that miss each other only by rounding.
 *
 * A vertex that was put on a neighbour's slanted edge lies a hair to one side.
 * Exact noding would keep the space between them, as a needle of one row or a
 * crack.  So such borders are snapped, at a distance that no survey could mean.
 */
#include "postgres.h"

#include "base/progress.h"
#include "find/near/strips.h"
#include "mend/clean/joining.h"

/* One stray coordinate must not coarsen the rest: it counts for so many usual.
 */
#define MOST_MAGNITUDE 0x1p10

/* A row must be so many roundings across, or its shape might be taken for one.
 */
#define LEAST_EXTENT 0x1p10

/* How far noding may move a point, among coordinates of up to a magnitude. */
static double
rounding_bound(double magnitude)
{
	return Max(0x1p-45 * magnitude, 4 * 0x1p-1074);
}

static Bounds *
find_row_boxes(Store *store, uint32 row_count)
{
	Bounds *boxes = budget_alloc(&store->budget, row_count * sizeof(Bounds));

	for (uint32 row = 0; row < row_count; row++)
		boxes[row] = BOUNDS_NOWHERE;
	for (uint32 i = 0; i < store->count; i++)
	{
		const Segment *segment = store_segment(store, i);
		Bounds *box = &boxes[segment_find_owner(store, segment)->row];

		CHECK_FOR_INTERRUPTS();
		*box = bounds_union(*box, span_bounds(&segment->span));
	}
	return boxes;
}

/* The distance to join at.  Some row must have a box. */
static double
choose_distance(const Bounds *boxes, uint32 row_count, Budget *budget)
{
	SortList rows = {0};
	double magnitude;

	for (uint32 row = 0; row < row_count; row++)
	{
		CHECK_FOR_INTERRUPTS();
		if (boxes[row].lo.x <= boxes[row].hi.x)
			sort_list_add(&rows, budget, bounds_magnitude(boxes[row]), row);
	}
	sort_items(budget, rows.items, rows.count, NULL, NULL);
	magnitude = Min(rows.items[rows.count - 1].key,
					MOST_MAGNITUDE * rows.items[(rows.count - 1) / 2].key);
	budget_free(budget, rows.items);
	return rounding_bound(magnitude);
}

/*
 * As snap_borders(), but at the distance of rounding, which depends only on the
 * boxes of the rows.  Returns whether anything has changed.
 */
bool
join_borders(Store *store, uint32 row_count, SnapRequest request)
{
	Budget *budget = &store->budget;
	Bounds *boxes;
	bool *is_tiny;
	bool has_changed;

	if (store->count == 0)
		return false;
	boxes = find_row_boxes(store, row_count);
	request.within = choose_distance(boxes, row_count, budget);
	request.is_rounding = true;
	request.is_left_out = is_tiny = budget_alloc(budget, row_count);
	for (uint32 row = 0; row < row_count; row++)
		is_tiny[row] = Max(boxes[row].hi.x - boxes[row].lo.x,
						   boxes[row].hi.y - boxes[row].lo.y) <
					   LEAST_EXTENT * request.within;
	budget_free(budget, boxes);

	has_changed = snap_borders(store, &request);
	budget_free(budget, is_tiny);
	return has_changed;
}

/* Whether a vertex other than a seam's own is within a distance of it. */
static inline bool
is_crowded(const Mosaic *mosaic, const Seam *seam, Strips *vertices,
		   double within)
{
	Span span = mosaic_span(mosaic, seam);
	StripScan scan =
		strip_scan_begin(vertices, bounds_grow(span_bounds(&span), within));

	for (uint32 vertex; strip_scan_next(&scan, &vertex);)
		if (vertex != seam->vertex[0] && vertex != seam->vertex[1] &&
			span_is_within(span, mosaic->vertices[vertex], within))
			return true;
	return false;
}

/*
 * False only if joining the rows of a mosaic would change nothing.  That is the
 * usual answer, and it comes far more cheaply than it would by trying.
 */
bool
mosaic_may_need_joining(const Mosaic *mosaic)
{
	Strips vertices = {.points = mosaic->vertices};
	uint64 most_steps = STRIP_STEPS_PER_ITEM * (uint64) mosaic->seam_count;
	double within = 0;
	bool may = false;

	for (uint32 i = 0; i < mosaic->vertex_count; i++)
	{
		Vec2 p = mosaic->vertices[i];

		strips_add(&vertices, i, mosaic->budget);
		within = Max(within, rounding_bound(bounds_magnitude((Bounds){p, p})));
	}
	strips_cut_for_edges(&vertices, within, mosaic->budget);
	for (uint32 i = 0; i < mosaic->seam_count && !may; i++)
	{
		progress_step("searching", i, mosaic->seam_count);
		may = vertices.steps > most_steps ||
			  is_crowded(mosaic, &mosaic->seams[i], &vertices, within);
	}
	strips_free(&vertices, mosaic->budget);
	return may;
}
