/*
 * outline.c
 *		From the marks of an area to its polygons.
 *
 * A small sweep builds the edges, links those that bound one corner of the
 * area, and cuts the area into slabs.  It has no crossings to find: wherever
 * two edges meet there is a mark.
 *
 * Edges run with the area on their left.  A walk along them goes around one
 * polygon, but may come back to a vertex, as where a hole touches the shell.
 * The OGC wants simple rings, so it is cut there.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/faces/outline.h"

/* The highest open edge that is below the point at hand, or NO_NODE. */
static NodeId
find_below(const Graph *graph)
{
	NodeId below = NO_NODE;

	for (NodeId id = graph->open.root; id != NO_NODE;)
	{
		const TreeNode *node = tree_node(&graph->open, id);
		int side = crossing_orient(&node->span, &graph->at) > 0;

		if (side == ABOVE)
			below = id;
		id = node->child[side];
	}
	return below;
}

/*
 * Cut the area above a node at a vertex, if there is any.  A node's members are
 * the vertex of its last cut.
 */
static void
cut_slab(Graph *graph, NodeId id, uint32 vertex)
{
	TreeNode *node = tree_node(&graph->open, id);

	if (id == NO_NODE || !graph_edge_of(graph, id)->is_floor)
		return;
	GRAPH_ADD(graph, slabs,
			  (Slab){{node->segment,
					  tree_node(&graph->open, node->neighbour[ABOVE])->segment},
					 {node->members, vertex}});
	node->members = vertex;
}

/* The vertex that an edge runs to. */
static inline uint32
head_of(const Edge *edge)
{
	return edge->end[edge->is_floor];
}

/* The edge that follows it there. */
static inline uint32 *
link_of(Edge *edge)
{
	return &edge->next[edge->is_floor];
}

/* Add a vertex, at which so many edges above a node end and the fan begins. */
static void
add_corner(Graph *graph, NodeId below, uint32 ending)
{
	uint32 vertex = graph_add_vertex(graph);
	IndexList *wheel = &graph->wheel;

	cut_slab(graph, below, vertex);
	for (; ending > 0; ending--)
	{
		CHECK_FOR_INTERRUPTS();
		cut_slab(graph, tree_above(&graph->open, below), vertex);
		graph_close_edge(graph, tree_above(&graph->open, below));
	}
	for (uint32 i = 0; i < graph->fan.count; i++)
	{
		NodeId node = graph_open_edge(graph, graph_fan_line(graph, i), below);
		Edge *edge = graph_edge_of(graph, node);

		CHECK_FOR_INTERRUPTS();
		edge->under = tree_node(&graph->open, below)->segment;
		edge->is_floor =
			below == NO_NODE || !graph_edge_of(graph, below)->is_floor;
		tree_node(&graph->open, node)->members = vertex;
		below = node;
	}

	/* Clockwise, each edge that comes in is followed by its way out. */
	for (uint32 i = 1; i <= graph->fan.count; i++)
		index_list_add(wheel, graph->budget, graph->edges.count - i);
	for (uint32 i = 0; i < wheel->count; i++)
	{
		Edge *edge = &graph->edges.items[wheel->items[i]];

		if (head_of(edge) == vertex)
			*link_of(edge) = wheel->items[(i + 1) % wheel->count];
	}
}

/* Apply the toggles at the point to the open edges that reach it. */
void
outline_pass_point(Graph *graph)
{
	const Tree *open = &graph->open;
	NodeId below = find_below(graph);
	uint32 ending = 0;

	for (NodeId node = tree_above(open, below);
		 node != NO_NODE &&
		 crossing_orient(&tree_node(open, node)->span, &graph->at) == 0;
		 node = tree_above(open, node), ending++)
	{
		CHECK_FOR_INTERRUPTS();
		GRAPH_ADD(graph, toggles, tree_node(open, node)->span);
	}
	graph_sort_fan(graph);
	if ((ending + graph->fan.count) % 2 != 0)
		elog(ERROR, "segsweep traced an outline that is not closed");

	/* It is no vertex if nothing is there, or one edge goes straight on. */
	if (ending == 1 && graph->fan.count == 1 && !graph->keeps_vertices &&
		orient_slopes(&tree_node(open, tree_above(open, below))->span,
					  graph_fan_line(graph, 0)) == 0)
		return;
	if (ending + graph->fan.count > 0)
		add_corner(graph, below, ending);
}

/* Walk around from an edge, and close a ring wherever a vertex comes again. */
static void
cut_walk(Graph *graph, uint32 first)
{
	Edge *edges = graph->edges.items;

	for (uint32 i = first, next; edges[i].walk == NO_INDEX; i = next)
	{
		uint32 *entered = &graph->vertices.items[head_of(&edges[i])].entered;

		CHECK_FOR_INTERRUPTS();
		next = *link_of(&edges[i]);
		edges[i].walk = first;
		if (*entered == NO_INDEX || edges[*entered].walk != first)
			*entered = i;
		else
		{
			*link_of(&edges[i]) = *link_of(&edges[*entered]);
			*link_of(&edges[*entered]) = next;
		}
	}
}

/*
 * List each ring by its polygon and the edge from its least vertex, shells
 * first.  A ring whose first edge is no floor is a hole, in the polygon of the
 * edge under that.
 */
static void
list_rings(Graph *graph, SortList *rings)
{
	Edge *edges = graph->edges.items;
	uint32 polygons = 0;

	rings->count = 0;
	for (uint32 first = 0; first < graph->edges.count; first++)
	{
		Edge *edge = &edges[first];
		uint32 polygon;

		if (edge->piece != NO_INDEX)
			continue;
		cut_walk(graph, first);
		polygon = edge->is_floor ? polygons++ : edges[edge->under].piece;
		sort_list_add(rings, graph->budget, polygon,
					  edge->is_floor ? first : *link_of(edge));
		for (; edge->piece == NO_INDEX; edge = &edges[*link_of(edge)])
		{
			CHECK_FOR_INTERRUPTS();
			edge->piece = polygon;
		}
	}
	sort_items(graph->budget, rings->items, rings->count, NULL, NULL);
}

static void
draw_ring(Graph *graph, uint32 first, Figure *figure)
{
	Edge *edges = graph->edges.items;
	uint32 i = first;

	figure_add_point(figure, graph->budget,
					 graph_point(graph, edges[i].end[!edges[i].is_floor]));
	do
	{
		CHECK_FOR_INTERRUPTS();
		figure_add_point(figure, graph->budget,
						 graph_point(graph, head_of(&edges[i])));
		i = *link_of(&edges[i]);
	} while (i != first);
	index_list_add(&figure->path_ends, graph->budget, figure->point_count);
}

/* After the last point: fill in an empty figure's polygons. */
void
outline_draw(Graph *graph, Figure *figure)
{
	SortList *rings = &graph->fan;

	list_rings(graph, rings);
	for (uint32 i = 0; i < rings->count;)
	{
		for (uint32 end = sort_run_end(rings->items, i, rings->count); i < end;
			 i++)
			draw_ring(graph, rings->items[i].index, figure);
		index_list_add(&figure->polygon_ends, graph->budget, i);
	}
}
