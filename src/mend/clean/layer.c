/*
 * layer.c
 *		Rows of polygons, just as they were given.
 */
#include "postgres.h"

#include "base/sort.h"
#include "find/conflict.h"
#include "mend/clean/layer.h"

typedef struct RowOrder
{
	const LayerRow *rows;
	SortSupport id_order;
} RowOrder;

void
layer_begin_row(Layer *layer, Datum id)
{
	uint32 polygons = layer->shapes.polygon_ends.count;

	BUDGET_RESERVE(layer->budget, layer->rows, layer->row_capacity,
				   layer->row_count, STORE_MAX_SEGMENTS);
	layer->rows[layer->row_count++] =
		(LayerRow){.id = id,
				   .first_polygon = polygons,
				   .polygon_end = polygons,
				   .first_ring = layer->shapes.path_ends.count,
				   .first_point = layer->shapes.point_count};
}

void
layer_begin_polygon(Layer *layer)
{
	Figure *shapes = &layer->shapes;

	index_list_add(&shapes->polygon_ends, layer->budget,
				   shapes->path_ends.count);
	layer->rows[layer->row_count - 1].polygon_end++;
}

/* Finish a ring.  Close it if it is open, and if must_close, mark its row. */
void
layer_end_ring(Layer *layer, bool must_close)
{
	Figure *shapes = &layer->shapes;
	uint32 first = figure_start(&shapes->path_ends, shapes->path_ends.count);

	if (first < shapes->point_count &&
		!vec2_equal(shapes->points[first],
					shapes->points[shapes->point_count - 1]))
	{
		layer_add_vertex(layer, shapes->points[first]);
		layer->rows[layer->row_count - 1].has_open_ring |= must_close;
	}
	index_list_add(&shapes->path_ends, layer->budget, shapes->point_count);
	shapes->polygon_ends.items[shapes->polygon_ends.count - 1]++;
}

static int
compare_ids(uint32 a, uint32 b, const void *arg)
{
	const RowOrder *order = arg;

	return ids_compare(order->rows[a].id, order->rows[b].id, order->id_order);
}

/* Put the rows in order of id.  Returns one whose id repeats, or NULL. */
const LayerRow *
layer_sort(Layer *layer, SortSupport id_order)
{
	RowOrder order = {layer->rows, id_order};
	SortList list = {0};
	LayerRow *rows =
		budget_alloc(layer->budget, layer->row_count * sizeof(LayerRow));
	const LayerRow *repeated = NULL;

	for (uint32 i = 0; i < layer->row_count; i++)
		sort_list_add(&list, layer->budget, 0, i);
	sort_items(layer->budget, list.items, list.count, compare_ids, &order);
	for (uint32 i = 0; i < list.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		rows[i] = layer->rows[list.items[i].index];
		if (repeated == NULL && i > 0 &&
			ids_compare(rows[i - 1].id, rows[i].id, id_order) == 0)
			repeated = &rows[i];
	}
	budget_free(layer->budget, list.items);
	budget_free(layer->budget, layer->rows);
	layer->rows = rows;
	layer->row_capacity = layer->row_count;
	return repeated;
}

/* Append a ring's segments that have a length. */
void
figure_store_ring(const Figure *shapes, uint32 ring, Store *store, uint32 owner)
{
	for (uint32 i = figure_start(&shapes->path_ends, ring) + 1;
		 i < shapes->path_ends.items[ring]; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (!vec2_equal(shapes->points[i - 1], shapes->points[i]))
			segment_set(store_append(store), UInt32GetDatum(owner),
						shapes->points[i - 1], (Tip){0}, shapes->points[i],
						(Tip){0});
	}
}

/* Make a figure a copy of one row.  It keeps its memory for the next. */
void
layer_copy_row(const Layer *layer, const LayerRow *row, Figure *copy,
			   Budget *budget)
{
	const Figure *shapes = &layer->shapes;

	copy->dimension = 2;
	copy->point_count = copy->path_ends.count = copy->polygon_ends.count = 0;
	for (uint32 polygon = row->first_polygon; polygon < row->polygon_end;
		 polygon++)
	{
		for (uint32 ring = figure_start(&shapes->polygon_ends, polygon);
			 ring < shapes->polygon_ends.items[polygon]; ring++)
		{
			CHECK_FOR_INTERRUPTS();
			for (uint32 i = figure_start(&shapes->path_ends, ring);
				 i < shapes->path_ends.items[ring]; i++)
				figure_add_point(copy, budget, shapes->points[i]);
			index_list_add(&copy->path_ends, budget, copy->point_count);
		}
		index_list_add(&copy->polygon_ends, budget, copy->path_ends.count);
	}
}
