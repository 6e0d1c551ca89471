/*
 * shade.c
 *		Filling the areas of a large table, or the part of them in view.
 *
 * This is the textbook's scan conversion, a polygon at a time: each edge flips
 * a bit in each row that it crosses, and the bits of a row bound what is
 * inside.  Where edges are so many and so long that this would outweigh the
 * sweep, we scan only every so many rows, and the fill becomes a hatching.
 */
#include "postgres.h"

#include "port/pg_bitutils.h"

#include "base/progress.h"
#include "sql/picture/raster.h"
#include "sql/picture/shade.h"

#define MAX_DEPTH 2    /* deeper overlaps are no darker */
#define MAX_RUNS 30000 /* at each depth */

/* How many flips we can afford. */
#define FLIPS_AT_LEAST (UINT64CONST(1) << 24)
#define FLIPS_PER_SEGMENT 8

/* Places are held to this, so that their differences are finite. */
#define FAR_AWAY 1e300

typedef struct Scan
{
	Raster raster;
	int stride; /* the rows scanned are its multiples */

	/* The polygon in hand.  Rows have a column to spare. */
	uint64 *flips;
	int row_words;
	bool *is_touched;
	int *touched; /* the rows with flips */
	int touched_count;

	int32 *steps; /* for all polygons: depth, less that of the cell before */
} Scan;

/* A polygon's edge on the grid, and the rows [row, end) that it crosses. */
typedef struct Edge
{
	Vec2 top;
	Vec2 bottom;
	int row;
	int end;
} Edge;

static double
clamp(double value, double low, double high)
{
	return Max(low, Min(value, high));
}

/* How many of so many cells have their middle before a place. */
static int
cells_before(double place, int cells)
{
	return (int) ceil(clamp(place, 0, cells) - 0.5);
}

static Vec2
bounded_place(const Scan *scan, Vec2 p)
{
	Vec2 place = raster_place(&scan->raster, p);

	return (Vec2){clamp(place.x, -FAR_AWAY, FAR_AWAY),
				  clamp(place.y, -FAR_AWAY, FAR_AWAY)};
}

static Edge
edge_of(const Scan *scan, const Span *span)
{
	Vec2 a = bounded_place(scan, span->a);
	Vec2 b = bounded_place(scan, span->b);
	Edge edge = {.top = a.y < b.y ? a : b, .bottom = a.y < b.y ? b : a};

	edge.row = cells_before(edge.top.y, scan->raster.height);
	edge.end = cells_before(edge.bottom.y, scan->raster.height);
	return edge;
}

/* List the edges that cross any row, by polygon, and choose the stride. */
static SortList
list_edges(Canvas *canvas, Scan *scan)
{
	const Store *store = canvas->store;
	uint64 affordable =
		FLIPS_AT_LEAST + (uint64) FLIPS_PER_SEGMENT * store->count;
	uint64 flips = 0;
	SortList edges = {0};

	for (uint32 i = 0; i < store->count; i++)
	{
		const Segment *segment = store_segment(store, i);
		Edge edge = edge_of(scan, &segment->span);

		progress_step("drawing", i, store->count);
		if (edge.row == edge.end ||
			!store_owner(store, segment_owner(segment))->is_polygon)
			continue;
		flips += edge.end - edge.row;
		sort_list_add(&edges, canvas->budget, segment_owner(segment), i);
	}
	sort_items(canvas->budget, edges.items, edges.count, NULL, NULL);
	scan->stride = (int) (flips / affordable) + 1;
	return edges;
}

static void
flip_along(Scan *scan, Edge edge)
{
	int first = (edge.row + scan->stride - 1) / scan->stride * scan->stride;

	for (int row = first; row < edge.end; row += scan->stride)
	{
		double part = (row + 0.5 - edge.top.y) / (edge.bottom.y - edge.top.y);
		int column =
			cells_before(edge.top.x + part * (edge.bottom.x - edge.top.x),
						 scan->raster.width);

		scan->flips[row * scan->row_words + column / 64] ^= UINT64CONST(1)
															<< (column % 64);
		if (!scan->is_touched[row])
			scan->touched[scan->touched_count++] = row;
		scan->is_touched[row] = true;
	}
}

static int32 *
row_steps(const Scan *scan, int row)
{
	return &scan->steps[(Size) row * (scan->raster.width + 1)];
}

/* Turn the flips of a whole polygon into steps of depth, and clear them. */
static void
end_polygon(Scan *scan)
{
	while (scan->touched_count > 0)
	{
		int row = scan->touched[--scan->touched_count];
		uint64 *words = &scan->flips[(Size) row * scan->row_words];
		int32 *steps = row_steps(scan, row);
		int step = 1;

		scan->is_touched[row] = false;
		for (int i = 0; i < scan->row_words; i++)
			for (; words[i] != 0; words[i] &= words[i] - 1, step = -step)
				steps[64 * i + pg_rightmost_one_pos64(words[i])] += step;
	}
}

static void
add_up_depths(Scan *scan)
{
	for (int row = 0; row < scan->raster.height; row++)
	{
		const int32 *steps = row_steps(scan, row);
		int32 depth = 0;

		CHECK_FOR_INTERRUPTS();
		for (int column = 0; column < scan->raster.width; column++)
		{
			depth += steps[column];
			*raster_cell(&scan->raster, column, row) = Min(depth, MAX_DEPTH);
		}
	}
}

/* Set each cell to the number of polygons that cover its middle. */
static void
scan_polygons(Canvas *canvas, Scan *scan)
{
	SortList edges = list_edges(canvas, scan);
	Size rows = scan->raster.height;

	scan->row_words = scan->raster.width / 64 + 1;
	scan->flips = budget_alloc_zero(canvas->budget,
									rows * scan->row_words * sizeof(uint64));
	scan->is_touched = budget_alloc_zero(canvas->budget, rows * sizeof(bool));
	scan->touched = budget_alloc_zero(canvas->budget, rows * sizeof(int));
	scan->steps = budget_alloc_zero(
		canvas->budget, rows * (scan->raster.width + 1) * sizeof(int32));
	for (uint32 i = 0; i < edges.count; i++)
	{
		const SortItem *item = &edges.items[i];

		progress_step("drawing", i, edges.count);
		flip_along(
			scan,
			edge_of(scan, &store_segment(canvas->store, item->index)->span));
		if (i + 1 == edges.count || item[1].key != item->key)
			end_polygon(scan);
	}
	add_up_depths(scan);
	budget_free(canvas->budget, scan->steps);
	budget_free(canvas->budget, edges.items);
}

/* The store must have owners. */
void
shade_draw(Canvas *canvas, const View *view)
{
	Scan scan = {.raster = raster_begin(canvas, view, 1)};

	scan_polygons(canvas, &scan);
	canvas_write(canvas, "<g class=\"shade\" stroke=\"" AREA_COLOUR
						 "\" stroke-opacity=\"" AREA_OPACITY "\">\n");
	for (uint8 depth = 1; depth <= MAX_DEPTH; depth++)
	{
		raster_coarsen(&scan.raster, depth, MAX_RUNS);
		raster_write(canvas, &scan.raster, depth);
	}
	canvas_write(canvas, "</g>\n");
	raster_end(canvas, &scan.raster);
}
