/*
 * loops.c
 *		The points where touching rings cut a polygon's area in two.
 *
 * Take a graph that has a node for each ring of a polygon, a node for each
 * point where its rings touch, and an edge from each point to the rings through
 * it.  A piece of the area is cut off just if that graph has a loop:
 *
 *      +---------------+
 *      |   /\     /\   |             shell
 *      p <  A  >q< B  >r            /     \
 *      |   \/     \/   |           p       r
 *      +---------------+            \     /
 *                                   A--q--B
 *
 * Any number of rings may touch at one point, as that makes a star and no loop.
 * The places of the flaw are all the points on loops.  They are the ends of the
 * edges that are no bridges, which Tarjan's depth-first search finds.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/areas/loops.h"

#define NONE PG_UINT32_MAX

/* The nodes of the rings come first, and have the rings' numbers. */
typedef struct GraphNode
{
	uint32 next_arc; /* the first that the search has not taken, or NONE */
	uint32 parent;   /* in the search */
	uint32 depth;    /* in the search, from 1; 0 until it is reached */
	uint32 low;      /* the least depth that an arc from its subtree goes to */
	uint32 touch;    /* one that has its point, unless it is a ring */
	bool is_on_loop;
} GraphNode;

/* An edge is two arcs, one each way. */
typedef struct Arc
{
	uint32 to;
	uint32 next; /* from the same node */
} Arc;

typedef struct TouchGraph
{
	GraphNode *nodes;
	uint32 node_count;
	Arc *arcs;
	uint32 arc_count;
} TouchGraph;

static uint32
add_node(TouchGraph *graph, uint32 touch)
{
	graph->nodes[graph->node_count] =
		(GraphNode){.next_arc = NONE, .parent = NONE, .touch = touch};
	return graph->node_count++;
}

static void
add_arc(TouchGraph *graph, uint32 from, uint32 to)
{
	graph->arcs[graph->arc_count] = (Arc){to, graph->nodes[from].next_arc};
	graph->nodes[from].next_arc = graph->arc_count++;
}

/* Polygons that touch at a point each get a node of their own for it. */
static TouchGraph
build_graph(const Rings *rings, Budget *scratch)
{
	Size touches = rings->touch_count;
	TouchGraph graph = {
		.nodes =
			budget_alloc(scratch, (rings->count + touches) * sizeof(GraphNode)),
		.arcs = budget_alloc(scratch, 2 * touches * sizeof(Arc))};

	/* The node of each polygon's latest point, or 0, which is a ring's. */
	uint32 *latest =
		budget_alloc_zero(scratch, rings->polygon_count * sizeof(uint32));

	for (uint32 i = 0; i < rings->count; i++)
		add_node(&graph, NONE);
	for (uint32 i = 0; i < touches; i++)
	{
		const Touch *touch = &rings->touches[i];
		const Ring *ring = &rings->items[touch->ring];
		uint32 *point = &latest[ring->polygon];

		CHECK_FOR_INTERRUPTS();

		/* A hole that is not in the area cannot cut it. */
		if (ring->is_hole && ring->is_misplaced)
			continue;
		if (*point == 0 ||
			!vec2_equal(rings->touches[graph.nodes[*point].touch].point,
						touch->point))
			*point = add_node(&graph, i);
		add_arc(&graph, *point, touch->ring);
		add_arc(&graph, touch->ring, *point);
	}
	return graph;
}

/* Go back from a node whose subtree is done, and return its parent. */
static uint32
retreat(TouchGraph *graph, GraphNode *node)
{
	if (node->parent != NONE)
	{
		GraphNode *parent = &graph->nodes[node->parent];

		parent->low = Min(parent->low, node->low);
		if (node->low <= parent->depth)
			node->is_on_loop = parent->is_on_loop = true;
	}
	return node->parent;
}

/* Take a node's next arc, and return where the search then is. */
static uint32
advance(TouchGraph *graph, uint32 at)
{
	GraphNode *node = &graph->nodes[at];
	Arc arc = graph->arcs[node->next_arc];
	GraphNode *other = &graph->nodes[arc.to];

	node->next_arc = arc.next;
	if (other->depth == 0)
	{
		other->parent = at;
		other->low = other->depth = node->depth + 1;
		return arc.to;
	}
	if (arc.to != node->parent)
		node->low = Min(node->low, other->depth);
	return at;
}

/* The rings' nesting must have been judged. */
void
loops_find_flaws(const Rings *rings, Budget *scratch, Flaws *flaws)
{
	TouchGraph graph;

	if (rings->touch_count == 0)
		return;
	graph = build_graph(rings, scratch);
	for (uint32 root = 0; root < rings->count; root++)
	{
		if (graph.nodes[root].depth != 0)
			continue;
		graph.nodes[root].low = graph.nodes[root].depth = 1;
		for (uint32 at = root; at != NONE;)
		{
			CHECK_FOR_INTERRUPTS();
			at = graph.nodes[at].next_arc == NONE
					 ? retreat(&graph, &graph.nodes[at])
					 : advance(&graph, at);
		}
	}
	for (uint32 i = rings->count; i < graph.node_count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (graph.nodes[i].is_on_loop)
			flaws_add(flaws, FLAW_DISCONNECTED_INTERIOR,
					  rings->touches[graph.nodes[i].touch].point);
	}
}
