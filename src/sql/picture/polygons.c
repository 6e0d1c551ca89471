/*
 * polygons.c
 *		Filling each polygon of a small table.
 *
 * A parallel plan does not keep the order of a ring's segments.  But the
 * even-odd rule asks only which edges there are, so any closed walks that use
 * each edge once will do.  We choose them by geometry alone.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/conflict.h"
#include "sql/picture/polygons.h"

typedef struct Edges
{
	Canvas *canvas;
	SortList list; /* segments by owner, then start, then finish */
	uint32 *taken; /* at the first edge from a vertex: how many were walked */
} Edges;

static const Segment *
edge_at(const Edges *edges, uint32 place)
{
	return store_segment(edges->canvas->store, edges->list.items[place].index);
}

/* Where the polygon that begins at a place ends. */
static uint32
polygon_end(const Edges *edges, uint32 first)
{
	return sort_run_end(edges->list.items, first, edges->list.count);
}

static int
compare_edges(uint32 a, uint32 b, const void *store)
{
	const Segment *s = store_segment(store, a);
	const Segment *t = store_segment(store, b);
	int order = vec2_compare(segment_start(s), segment_start(t));

	return order != 0 ? order
					  : vec2_compare(segment_finish(s), segment_finish(t));
}

/* Order two polygons, given by their first places: by id, then by edges. */
static int
compare_polygons(uint32 a, uint32 b, const void *arg)
{
	const Edges *edges = arg;
	const Canvas *canvas = edges->canvas;
	const SortItem *items = edges->list.items;
	uint32 count = polygon_end(edges, a) - a;
	int order = segment_compare_ids(canvas->store, edge_at(edges, a),
									edge_at(edges, b), canvas->id_order);

	/* The sort's key is the number of edges, so b has as many. */
	for (uint32 i = 0; order == 0 && i < count; i++)
		order = compare_edges(items[a + i].index, items[b + i].index,
							  canvas->store);
	return order;
}

/* Take an edge from p among the places [low, end); NULL if none is left. */
static const Segment *
take_edge(Edges *edges, uint32 low, uint32 end, Vec2 p)
{
	uint32 next;

	for (uint32 high = end - 1; low < high;)
	{
		uint32 middle = low + (high - low) / 2;

		if (vec2_less(segment_start(edge_at(edges, middle)), p))
			low = middle + 1;
		else
			high = middle;
	}
	next = low + edges->taken[low];
	if (next == end || !vec2_equal(segment_start(edge_at(edges, next)), p))
		return NULL;
	edges->taken[low]++;
	return edge_at(edges, next);
}

/* As many edges leave a vertex as reach it, so a walk ends where it began. */
static void
write_polygon(Edges *edges, const View *view, uint32 first)
{
	Canvas *canvas = edges->canvas;
	uint32 end = polygon_end(edges, first);

	canvas_write(canvas, "<path d=\"");
	for (uint32 i = first; i < end; i++)
	{
		Vec2 p = segment_start(edge_at(edges, i));
		const Segment *edge;
		char command = 'M';

		while ((edge = take_edge(edges, first, end, p)) != NULL)
		{
			Vec2 at = view_place(view, p);

			canvas_write(canvas, "%c%.2f %.2f", command, at.x, at.y);
			command = 'L';
			p = segment_finish(edge);
		}
	}
	canvas_write(canvas, "\"><title>");
	canvas_write_id(canvas, segment_id(canvas->store, edge_at(edges, first)),
					MAX_ID_BYTES);
	canvas_write(canvas, "</title></path>\n");
}

/* The store must have owners, and lie wholly in view. */
void
polygons_draw(Canvas *canvas, const View *view)
{
	const Store *store = canvas->store;
	Budget *budget = canvas->budget;
	Edges edges = {.canvas = canvas};
	SortList polygons = {0};

	for (uint32 i = 0; i < store->count; i++)
	{
		uint32 owner = segment_owner(store_segment(store, i));

		CHECK_FOR_INTERRUPTS();
		if (store_owner(store, owner)->is_polygon)
			sort_list_add(&edges.list, budget, owner, i);
	}
	sort_items(budget, edges.list.items, edges.list.count, compare_edges,
			   store);
	edges.taken =
		budget_alloc_zero(canvas->budget, edges.list.count * sizeof(uint32));

	/* Those with many edges go first, so that small ones can be hovered on. */
	for (uint32 i = 0, end; i < edges.list.count; i = end)
	{
		end = polygon_end(&edges, i);
		sort_list_add(&polygons, budget, (double) i - end, i);
	}
	sort_items(budget, polygons.items, polygons.count, compare_polygons,
			   &edges);

	canvas_write(canvas, "<g class=\"areas\" fill=\"" AREA_COLOUR
						 "\" fill-opacity=\"" AREA_OPACITY
						 "\" fill-rule=\"evenodd\">\n");
	for (uint32 i = 0; i < polygons.count; i++)
		write_polygon(&edges, view, polygons.items[i].index);
	canvas_write(canvas, "</g>\n");
}
