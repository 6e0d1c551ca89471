/*
 * layer.h
 *		Rows of polygons, just as they were given.
 *
 * A store drops repeated vertices and empty parts, and noding changes it.  A
 * row that needs no cleaning must come back whole, so it is kept here.
 */
#ifndef SEGSWEEP_LAYER_H
#define SEGSWEEP_LAYER_H

#include "utils/sortsupport.h"

#include "base/progress.h"
#include "find/faces/figure.h"
#include "sweep/store.h"

typedef struct LayerRow
{
	Datum id;
	uint32 priority; /* the greater wins */
	uint32 first_polygon;
	uint32 polygon_end;
	uint32 first_ring;
	uint32 first_point;
	bool has_open_ring; /* in WKB, which makes it invalid as it was given */
} LayerRow;

/* All zeros but for the budget is an empty layer. */
typedef struct Layer
{
	Budget *budget;
	Figure shapes; /* rings are closed or empty, and run either way */
	LayerRow *rows;
	uint32 row_count;
	uint32 row_capacity;
} Layer;

extern void layer_begin_row(Layer *layer, Datum id);
extern void layer_begin_polygon(Layer *layer);
extern void layer_end_ring(Layer *layer, bool must_close);
extern const LayerRow *layer_sort(Layer *layer, SortSupport id_order);
extern void layer_copy_row(const Layer *layer, const LayerRow *row,
						   Figure *copy, Budget *budget);
extern void figure_store_ring(const Figure *shapes, uint32 ring, Store *store,
							  uint32 owner);

/* The owner of one polygon of a row.  Its id is the number of the row. */
static inline Owner
polygon_owner(uint32 row)
{
	return (Owner){.id = UInt32GetDatum(row),
				   .row = row,
				   .is_polygon = true,
				   .net = row,
				   .name = NO_NAME};
}

/* Add a vertex, finite and with no -0, to the latest polygon's next ring. */
static inline void
layer_add_vertex(Layer *layer, Vec2 p)
{
	progress_step("collecting", layer->shapes.point_count, 0);
	figure_add_point(&layer->shapes, layer->budget, p);
}

/* Start loading a row's shape, as rows are not read in the order they came. */
static pg_attribute_always_inline void
layer_prefetch(const Layer *layer, const LayerRow *row)
{
	const Figure *shapes = &layer->shapes;

	if (row->first_point == shapes->point_count)
		return;
	PREFETCH(&shapes->polygon_ends.items[row->first_polygon]);
	PREFETCH(&shapes->path_ends.items[row->first_ring]);
	PREFETCH(&shapes->points[row->first_point]);
	PREFETCH(
		&shapes->points[Min(row->first_point + 4, shapes->point_count - 1)]);
}

#endif
