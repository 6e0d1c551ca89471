/*
 * graph.h
 *		One figure's exact vertices and edges: what the tracer's steps work on.
 *
 * Both are numbered in the order of the sweep.  An edge is as long as it can
 * be, so the graph depends on the figure's points alone, not on the segments
 * that drew it.  So does all that is made from it.  Cleaning alone keeps a
 * vertex at every mark, as neighbours must have the same.
 */
#ifndef SEGSWEEP_GRAPH_H
#define SEGSWEEP_GRAPH_H

#include "base/sort.h"
#include "find/faces/figure.h"
#include "geom/measure.h"
#include "sweep/tree.h"

#define NO_INDEX PG_UINT32_MAX

typedef struct Vertex
{
	Vec2 point;      /* the nearest doubles */
	uint32 crossing; /* NO_INDEX if those are exact */
	uint32 entered;  /* the edge by which a walk last came in */
} Vertex;

typedef struct Edge
{
	Span line;      /* any span on its line */
	uint32 end[2];  /* its vertices, in order */
	uint32 next[2]; /* the edge that goes on from each, or NO_INDEX */
	uint32 piece;   /* its polygon or line; NO_INDEX until that is known */

	/* Only in an outline. */
	uint32 under; /* the edge below its start */
	uint32 walk;
	bool is_floor; /* the area lies above it */
} Edge;

/* The area between two edges, from one vertex's x to another's. */
typedef struct Slab
{
	uint32 edge[2];
	uint32 vertex[2];
} Slab;

#define GRAPH_ARRAY(type)                                                      \
	struct                                                                     \
	{                                                                          \
		type *items;                                                           \
		uint32 count;                                                          \
		uint32 capacity;                                                       \
	}

/* Add an item to one of a graph's arrays.  Earlier ones may move. */
#define GRAPH_ADD(graph, array, ...)                                           \
	do                                                                         \
	{                                                                          \
		BUDGET_RESERVE((graph)->budget, (graph)->array.items,                  \
					   (graph)->array.capacity, (graph)->array.count,          \
					   NO_INDEX);                                              \
		(graph)->array.items[(graph)->array.count] = __VA_ARGS__;              \
		(graph)->array.count++;                                                \
	} while (0)

typedef struct Graph
{
	Budget *budget;
	bool keeps_vertices; /* also where an outline goes straight on */
	GRAPH_ARRAY(Vertex) vertices;
	GRAPH_ARRAY(Crossing) crossings;
	GRAPH_ARRAY(Edge) edges;
	GRAPH_ARRAY(Slab) slabs;
	GRAPH_ARRAY(Sum) sizes; /* of the slabs, or of the edges in their lines */
	Tree open;              /* the edges that have begun and not ended */

	/* The point at hand. */
	Crossing at;
	GRAPH_ARRAY(Span) toggles;
	SortList fan;    /* the toggles that do not cancel, by slope */
	IndexList wheel; /* the edges there */
} Graph;

extern void graph_init(Graph *graph, Budget *budget);
extern void graph_reset(Graph *graph);
extern void graph_sort_fan(Graph *graph);
extern uint32 graph_add_vertex(Graph *graph);
extern NodeId graph_open_edge(Graph *graph, const Span *line, NodeId below);
extern void graph_close_edge(Graph *graph, NodeId node);
extern Crossing graph_exact_point(const Graph *graph, uint32 vertex);
extern bool graph_plain_span(const Graph *graph, const Edge *edge, Span *span);

static inline const Span *
graph_fan_line(const Graph *graph, uint32 index)
{
	return &graph->toggles.items[graph->fan.items[index].index];
}

/* The edge that a node of the open ones stands for. */
static inline Edge *
graph_edge_of(const Graph *graph, NodeId node)
{
	Assert(node != NO_NODE);
	return &graph->edges.items[tree_node(&graph->open, node)->segment];
}

static inline Vec2
graph_point(const Graph *graph, uint32 vertex)
{
	return graph->vertices.items[vertex].point;
}

#endif
