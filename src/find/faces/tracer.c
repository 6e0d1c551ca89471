/*
 * tracer.c
 *		From the marks of a figure to its points, lines or polygons.
 */
#include "postgres.h"

#include "find/faces/interior.h"
#include "find/faces/outline.h"
#include "find/faces/stretches.h"
#include "find/faces/tracer.h"

/* It traces one figure after another, in the memory that the largest takes. */
void
tracer_init(Tracer *tracer, Budget *budget)
{
	*tracer = (Tracer){.measures = true};
	graph_init(&tracer->graph, budget);
}

static void
pass_point(Tracer *tracer)
{
	Graph *graph = &tracer->graph;

	if (tracer->figure.dimension == MARK_OUTLINE)
		outline_pass_point(graph);
	else if (tracer->figure.dimension == MARK_STRETCH)
		stretches_pass_point(graph);
	else
		figure_add_point(&tracer->figure, graph->budget,
						 crossing_round(&graph->at));
	graph->toggles.count = 0;
}

/* Add a mark.  Those of one figure have one kind, and come in order of turn. */
void
tracer_add(Tracer *tracer, const Mark *mark)
{
	Graph *graph = &tracer->graph;
	Figure *figure = &tracer->figure;

	Assert(mark->kind <= MARK_OUTLINE && mark->turn >= tracer->turn);
	if (tracer->turn == 0)
	{
		graph_reset(graph);
		figure->dimension = mark->kind;
		figure->point_count = 0;
		figure->path_ends.count = figure->polygon_ends.count = 0;
	}
	else if (mark->turn != tracer->turn)
		pass_point(tracer);

	if (mark->turn != tracer->turn && span_is_point(&mark->at[0]))
		graph->at = crossing_at(mark->at[0].a);
	else if (mark->turn != tracer->turn)
		crossing_init(&graph->at, &mark->at[0], &mark->at[1]);
	tracer->turn = mark->turn;
	GRAPH_ADD(graph, toggles, mark->line);
}

/* The figure of the marks since the last.  It lasts until the next is added. */
const Figure *
tracer_finish(Tracer *tracer)
{
	Graph *graph = &tracer->graph;
	Figure *figure = &tracer->figure;

	pass_point(tracer);
	if (graph->open.root != NO_NODE ||
		graph->edges.count + figure->point_count == 0)
		elog(ERROR, "segsweep traced a figure that is not whole");

	if (figure->dimension == MARK_OUTLINE)
	{
		outline_draw(graph, figure);
		if (tracer->measures)
			interior_measure(graph, figure);
	}
	else if (figure->dimension == MARK_STRETCH)
		stretches_draw(graph, figure);
	else
	{
		figure->size = 0;
		figure->location = figure->points[0];
	}
	tracer->turn = 0;
	return figure;
}
