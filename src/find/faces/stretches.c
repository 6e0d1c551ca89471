/*
 * stretches.c
 *		From the marks of stretches to lines.
 *
 * Stretches may cross without a mark, so the open ones are ordered by their
 * lines, not from the bottom up.  A line goes on wherever just two edges end.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/faces/stretches.h"

/* End the open edge on a line, or else begin one.  It joins the wheel. */
static void
toggle_edge(Graph *graph, const Span *line)
{
	NodeId below = NO_NODE;

	for (NodeId id = graph->open.root; id != NO_NODE;)
	{
		const TreeNode *node = tree_node(&graph->open, id);
		int order = orient_slopes(line, &node->span);

		if (order == 0)
			order = orient(&node->span.a, &node->span.b, &line->a);
		if (order == 0)
		{
			graph_close_edge(graph, id);
			return;
		}
		if (order > 0)
			below = id;
		id = node->child[order > 0];
	}
	index_list_add(&graph->wheel, graph->budget, graph->edges.count);
	graph_open_edge(graph, line, below);
}

/* Apply the toggles at the point. */
void
stretches_pass_point(Graph *graph)
{
	uint32 vertex;

	graph_sort_fan(graph);
	if (graph->fan.count == 0)
		return;
	vertex = graph_add_vertex(graph);
	for (uint32 i = 0; i < graph->fan.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		toggle_edge(graph, graph_fan_line(graph, i));
	}
	for (uint32 i = 0; i < 2 && graph->wheel.count == 2; i++)
	{
		Edge *edge = &graph->edges.items[graph->wheel.items[i]];

		edge->next[edge->end[1] == vertex] = graph->wheel.items[!i];
	}
}

static Sum
edge_length(const Graph *graph, const Edge *edge)
{
	Crossing from = graph_exact_point(graph, edge->end[0]);
	Crossing to = graph_exact_point(graph, edge->end[1]);
	Sum length = {0};
	Span span;

	if (graph_plain_span(graph, edge, &span))
		measure_length(&length, &span);
	else
		measure_length_exactly(&length, &from, &to);
	return length;
}

/*
 * Draw the line from one end of an edge, and return its length.  Each point
 * gets the size of the edge that leads to it.
 */
static Sum
draw_line(Graph *graph, uint32 index, int start, Figure *figure)
{
	Edge *edges = graph->edges.items;
	uint32 vertex = edges[index].end[start];
	Sum length = {0};

	figure_add_point(figure, graph->budget, graph_point(graph, vertex));
	GRAPH_ADD(graph, sizes, length);
	while (index != NO_INDEX && edges[index].piece == NO_INDEX)
	{
		Edge *edge = &edges[index];
		int far = edge->end[0] == vertex;
		Sum size = edge_length(graph, edge);

		CHECK_FOR_INTERRUPTS();
		edge->piece = figure->path_ends.count;
		vertex = edge->end[far];
		index = edge->next[far];
		figure_add_point(figure, graph->budget, graph_point(graph, vertex));
		GRAPH_ADD(graph, sizes, size);
		sum_merge(&length, &size);
	}
	index_list_add(&figure->path_ends, graph->budget, figure->point_count);
	return length;
}

static Vec2
halfway(const Graph *graph, const Figure *figure, uint32 line,
		const Sum *length)
{
	double rest = 0.5;

	for (const Vec2 *p =
			 &figure->points[figure_start(&figure->path_ends, line)];
		 ; p++)
	{
		double share =
			sum_share(&graph->sizes.items[p + 1 - figure->points], length);

		CHECK_FOR_INTERRUPTS();
		if (share >= rest)
			return (Vec2){double_between(p[0].x, p[1].x, rest / share),
						  double_between(p[0].y, p[1].y, rest / share)};
		rest -= share;
	}
}

/* After the last point: fill in an empty figure's lines, size and location. */
void
stretches_draw(Graph *graph, Figure *figure)
{
	Sum total = {0};
	Sum most = {0};
	uint32 longest = 0;

	/* What is left after the lines with ends are loops. */
	for (int loops = 0; loops < 2; loops++)
		for (uint32 i = 0; i < graph->edges.count; i++)
		{
			const Edge *edge = &graph->edges.items[i];
			int start = !loops && edge->next[0] != NO_INDEX;
			Sum length;

			if (edge->piece != NO_INDEX ||
				(!loops && edge->next[start] != NO_INDEX))
				continue;
			length = draw_line(graph, i, start, figure);
			sum_merge(&total, &length);
			if (edge->piece == 0 || sum_share(&length, &most) > 1)
			{
				most = length;
				longest = edge->piece;
			}
		}
	figure->size = sum_value(&total);
	figure->location = halfway(graph, figure, longest, &most);
}
