/*
 * sheet.c
 *		Cleaning rows of polygons, and keeping what comes of it.
 */
#include "postgres.h"

#include "sheet.h"

static void
add_row(Figure *shape, Budget *budget, const Row *row)
{
	for (int i = 0; i < row->count; i++)
	{
		const Line *ring = &row->lines[i];

		for (int j = 0; ring->count > 0 && j <= ring->count; j++)
		{
			Vec2 p = ring->vertices[j % ring->count];

			/* The readers let no -0 through. */
			figure_add_point(shape, budget, (Vec2){p.x + 0.0, p.y + 0.0});
		}
		index_list_add(&shape->path_ends, budget, shape->point_count);
		if (i + 1 == row->count || !row->continues[i + 1])
			index_list_add(&shape->polygon_ends, budget, i + 1);
	}
}

Sheet
sheet_of(const CleanScenario *scenario, Budget *budget)
{
	Sheet sheet = {.budget = budget, .count = scenario->areas.count};

	for (int i = 0; i < sheet.count; i++)
	{
		sheet.rows[i].id = scenario->areas.rows[i].id;
		sheet.rows[i].priority = scenario->priorities[i];
		add_row(&sheet.rows[i].shape, budget, &scenario->areas.rows[i]);
	}
	return sheet;
}

/* Where a ring is closed, leave_open omits the vertex that closes it. */
static void
feed_row(Layer *layer, const Parcel *row, bool leave_open)
{
	const Figure *shape = &row->shape;
	uint32 ring = 0;

	layer_begin_row(layer, Int32GetDatum(row->id));
	layer->rows[layer->row_count - 1].priority = row->priority;
	for (uint32 polygon = 0; polygon < shape->polygon_ends.count; polygon++)
	{
		layer_begin_polygon(layer);
		for (; ring < shape->polygon_ends.items[polygon]; ring++)
		{
			uint32 start = figure_start(&shape->path_ends, ring);
			uint32 end = shape->path_ends.items[ring];

			if (leave_open && end > start &&
				!vec2_equal(shape->points[start], shape->points[end - 2]))
				end--;
			for (uint32 i = start; i < end; i++)
				layer_add_vertex(layer, shape->points[i]);
			layer_end_ring(layer, false);
		}
	}
}

static void
keep_row(const CleanRow *row, void *arg)
{
	Sheet *sheet = arg;
	const Figure *shape = row->shape;
	Parcel *kept = &sheet->rows[sheet->count++];

	Assert(sheet->count <= CLEAN_ROWS);
	*kept = (Parcel){.id = DatumGetInt32(row->id),
					 .is_changed = row->is_changed,
					 .is_erased = row->is_erased,
					 .gained = row->change.gained,
					 .lost = row->change.lost};
	for (uint32 i = 0; i < shape->point_count; i++)
		figure_add_point(&kept->shape, sheet->budget, shape->points[i]);
	for (uint32 i = 0; i < shape->path_ends.count; i++)
		index_list_add(&kept->shape.path_ends, sheet->budget,
					   shape->path_ends.items[i]);
	for (uint32 i = 0; i < shape->polygon_ends.count; i++)
		index_list_add(&kept->shape.polygon_ends, sheet->budget,
					   shape->polygon_ends.items[i]);
}

static int
compare_ids(Datum a, Datum b, SortSupport ssup)
{
	return DatumGetInt32(a) - DatumGetInt32(b);
}

/* backwards gives the rows in reverse, and their rings open. */
Sheet
sheet_clean(const Sheet *sheet, CleanRequest options, bool backwards)
{
	SortSupportData order = {.comparator = compare_ids};
	Sheet result = {.budget = sheet->budget};
	Budget budget;
	Layer layer = {.budget = &budget};

	budget_begin_scratch(&budget, NULL);
	for (int i = 0; i < sheet->count; i++)
		feed_row(&layer, &sheet->rows[backwards ? sheet->count - 1 - i : i],
				 backwards);
	options.visitor = keep_row;
	options.arg = &result;
	if (layer_sort(&layer, &order) == NULL)
		result.method = clean_layer(&layer, &options);
	budget_end_scratch(&budget);
	return result;
}

static bool
lists_are_equal(const IndexList *a, const IndexList *b)
{
	bool are_equal = a->count == b->count;

	for (uint32 i = 0; are_equal && i < a->count; i++)
		are_equal = a->items[i] == b->items[i];
	return are_equal;
}

/* All empty shapes are, as they come back with no parts. */
bool
shapes_are_identical(const Figure *a, const Figure *b)
{
	if (a->point_count != b->point_count)
		return false;
	for (uint32 i = 0; i < a->point_count; i++)
		if (!vec2_equal(a->points[i], b->points[i]))
			return false;
	return a->point_count == 0 ||
		   (lists_are_equal(&a->path_ends, &b->path_ends) &&
			lists_are_equal(&a->polygon_ends, &b->polygon_ends));
}
