/*
 * graph.c
 *		One figure's exact vertices and edges.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/faces/graph.h"

void
graph_init(Graph *graph, Budget *budget)
{
	*graph = (Graph){.budget = budget};
	tree_init(&graph->open, budget, PG_INT32_MAX);
}

/* Make it ready for another figure.  It keeps its memory. */
void
graph_reset(Graph *graph)
{
	graph->vertices.count = graph->crossings.count = graph->edges.count = 0;
	graph->slabs.count = graph->sizes.count = 0;
}

static int
compare_slopes(uint32 a, uint32 b, const void *lines)
{
	return orient_slopes((const Span *) lines + a, (const Span *) lines + b);
}

/* Fill the fan with the lines that are toggled an odd number of times. */
void
graph_sort_fan(Graph *graph)
{
	SortList *fan = &graph->fan;
	const Span *lines = graph->toggles.items;
	uint32 kept = 0;

	fan->count = 0;
	for (uint32 i = 0; i < graph->toggles.count; i++)
		sort_list_add(fan, graph->budget, 0, i);
	sort_items(graph->budget, fan->items, fan->count, compare_slopes, lines);
	for (uint32 i = 0; i < fan->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (kept > 0 && compare_slopes(fan->items[kept - 1].index,
									   fan->items[i].index, lines) == 0)
			kept--;
		else
			fan->items[kept++] = fan->items[i];
	}
	fan->count = kept;
}

/* Make the point a vertex, with an empty wheel, and return its number. */
uint32
graph_add_vertex(Graph *graph)
{
	Vertex vertex = {.crossing = NO_INDEX, .entered = NO_INDEX};

	crossing_tighten(&graph->at);
	vertex.point = crossing_round(&graph->at);
	if (!crossing_is_plain(&graph->at))
	{
		vertex.crossing = graph->crossings.count;
		GRAPH_ADD(graph, crossings, graph->at);
	}
	GRAPH_ADD(graph, vertices, vertex);
	graph->wheel.count = 0;
	return graph->vertices.count - 1;
}

/* Begin an edge at the last vertex.  Its node goes just above another. */
NodeId
graph_open_edge(Graph *graph, const Span *line, NodeId below)
{
	NodeId node = tree_insert(&graph->open, below);

	tree_node(&graph->open, node)->span = *line;
	tree_node(&graph->open, node)->segment = graph->edges.count;
	GRAPH_ADD(graph, edges,
			  (Edge){.line = *line,
					 .end = {graph->vertices.count - 1, NO_INDEX},
					 .next = {NO_INDEX, NO_INDEX},
					 .piece = NO_INDEX,
					 .walk = NO_INDEX});
	return node;
}

/* End a node's edge at the last vertex, and add it to the wheel. */
void
graph_close_edge(Graph *graph, NodeId node)
{
	graph_edge_of(graph, node)->end[1] = graph->vertices.count - 1;
	index_list_add(&graph->wheel, graph->budget,
				   tree_node(&graph->open, node)->segment);
	tree_delete(&graph->open, node);
}

Crossing
graph_exact_point(const Graph *graph, uint32 vertex)
{
	uint32 crossing = graph->vertices.items[vertex].crossing;

	return crossing == NO_INDEX ? crossing_at(graph_point(graph, vertex))
								: graph->crossings.items[crossing];
}

/* An edge from end to end, rounded.  Returns whether that is exact. */
bool
graph_plain_span(const Graph *graph, const Edge *edge, Span *span)
{
	const Vertex *a = &graph->vertices.items[edge->end[0]];
	const Vertex *b = &graph->vertices.items[edge->end[1]];

	*span = (Span){a->point, b->point};
	return a->crossing == NO_INDEX && b->crossing == NO_INDEX;
}
