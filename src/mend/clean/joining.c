/*
 * joining.c
 *		Joining the borders that miss each other only by rounding.
 *
 * A vertex that was put on a neighbour's slanted edge lies a hair to one side.
 * Exact noding would keep the space between them, as a needle of one row or a
 * crack.  So such borders are snapped, at a distance that no survey could mean.
 *
 * Most layers have few such places or none, and a mosaic has its vertices in
 * order already.  So we look for them there, and snap only what is near one.
 */
#include "postgres.h"

#include "base/progress.h"
#include "mend/clean/joining.h"

/*
 * A stray coordinate must not coarsen all the rest, so the largest counts for
 * no more than so many times that of the median row.
 */
#define MOST_MAGNITUDE 0x1p10

/*
 * Nothing is joined unless the median row is so many roundings across.  In rows
 * that are any smaller, a rounding cannot be told from a shape.
 */
#define LEAST_EXTENT 0x1p10

/*
 * How far to look around a crowded vertex, as a multiple of the rounding bound.
 * Noding may have moved a segment by one bound, and snapping looks three more.
 */
#define CROWD_MARGIN 4

/* Of the rows of a layer.  Both are 0 if it has none. */
typedef struct Sizes
{
	double median;
	double greatest;
} Sizes;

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

static double
bounds_extent(Bounds box)
{
	return Max(box.hi.x - box.lo.x, box.hi.y - box.lo.y);
}

/* Take some measure of the box of each row that has one. */
static Sizes
measure_rows(const Bounds *boxes, uint32 row_count, double (*measure)(Bounds),
			 Budget *budget)
{
	SortList rows = {0};
	Sizes sizes = {0};

	for (uint32 row = 0; row < row_count; row++)
	{
		CHECK_FOR_INTERRUPTS();
		if (boxes[row].lo.x <= boxes[row].hi.x)
			sort_list_add(&rows, budget, Min(measure(boxes[row]), DBL_MAX),
						  row);
	}
	sort_items(budget, rows.items, rows.count, NULL, NULL);
	if (rows.items != NULL)
		sizes = (Sizes){rows.items[(rows.count - 1) / 2].key,
						rows.items[rows.count - 1].key};
	budget_free(budget, rows.items);
	return sizes;
}

/* The distance to join at, or 0 for none.  Only the rows' boxes have a say. */
static double
choose_distance(Store *store, uint32 row_count)
{
	Budget *budget = &store->budget;
	Bounds *boxes = find_row_boxes(store, row_count);
	Sizes magnitudes = measure_rows(boxes, row_count, bounds_magnitude, budget);
	Sizes extents = measure_rows(boxes, row_count, bounds_extent, budget);
	double within = rounding_bound(
		Min(magnitudes.greatest, MOST_MAGNITUDE * magnitudes.median));

	budget_free(budget, boxes);
	return extents.median < LEAST_EXTENT * within ? 0 : within;
}

/*
 * As snap_borders(), but at the distance of rounding.  The store has the rings
 * that the crowded mosaic was made from, or else those of its rows.
 */
bool
join_borders(Store *store, uint32 row_count, Crowding *crowding,
			 SnapRequest request)
{
	Places places = {&crowding->vertices, CROWD_MARGIN * crowding->rounding};

	request.is_rounding = true;
	request.within = choose_distance(store, row_count);
	request.places = crowding->is_unknown ? NULL : &places;
	return request.within > 0 && snap_borders(store, &request);
}

/* Flag the vertices that are within a distance of a seam, but not its own. */
static inline void
flag_crowded(bool *is_crowded, const Mosaic *mosaic, const Seam *seam,
			 Strips *vertices, double within)
{
	Span span = mosaic_span(mosaic, seam);
	StripScan scan =
		strip_scan_begin(vertices, bounds_grow(span_bounds(&span), within));

	for (uint32 vertex; strip_scan_next(&scan, &vertex);)
		if (vertex != seam->vertex[0] && vertex != seam->vertex[1] &&
			!is_crowded[vertex])
			is_crowded[vertex] =
				span_is_within(span, mosaic->vertices[vertex], within);
}

/*
 * Returns false if no vertex is crowded, so that there is nothing to join.
 * Otherwise the caller frees the strips, which borrow the mosaic's vertices.
 */
bool
find_crowding(Crowding *crowding, const Mosaic *mosaic)
{
	Budget *budget = mosaic->budget;
	bool *is_crowded = budget_alloc_zero(budget, mosaic->vertex_count);
	Strips all = {.points = mosaic->vertices};
	Bounds box = BOUNDS_NOWHERE;

	for (uint32 i = 0; i < mosaic->vertex_count; i++)
	{
		strips_add(&all, i, budget);
		box = bounds_union(box,
						   (Bounds){mosaic->vertices[i], mosaic->vertices[i]});
	}
	*crowding = (Crowding){.vertices.points = mosaic->vertices,
						   .rounding = rounding_bound(bounds_magnitude(box))};
	strips_cut_for_edges(&all, crowding->rounding, budget);
	for (uint32 i = 0; i < mosaic->seam_count && !crowding->is_unknown; i++)
	{
		progress_step("searching", i, mosaic->seam_count);
		flag_crowded(is_crowded, mosaic, &mosaic->seams[i], &all,
					 crowding->rounding);
		crowding->is_unknown = strips_are_slow(&all, i + 1);
	}
	strips_free(&all, budget);

	for (uint32 i = 0; i < mosaic->vertex_count; i++)
		if (is_crowded[i])
			strips_add(&crowding->vertices, i, budget);
	strips_cut_for_edges(&crowding->vertices, crowding->rounding, budget);
	budget_free(budget, is_crowded);
	return crowding->is_unknown || crowding->vertices.members.count > 0;
}
