/*
 * interior.c
 *		The size of a traced area, and a point well inside it.
 *
 * The usual point lies on a line through the middle of the box, which for a
 * blob with a long hairline is on the hairline.  Here a few points are spread
 * over the largest polygon by area, and the farthest from its outline wins.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/faces/interior.h"

#define SAMPLES 9

/* Of points that are about as good, one near the middle is better. */
#define MIDDLE_BONUS 0.125

static Sum
slab_area(const Graph *graph, const Slab *slab)
{
	const Edge *lower = &graph->edges.items[slab->edge[BELOW]];
	const Edge *upper = &graph->edges.items[slab->edge[ABOVE]];
	Crossing from = graph_exact_point(graph, slab->vertex[0]);
	Crossing to = graph_exact_point(graph, slab->vertex[1]);
	Span spans[2];
	Sum area = {0};

	/*
	 * An estimate may use only what the figure itself settles: edges that end
	 * at doubles.  Otherwise the width and heights are exact, and then rounded
	 * to nearest, so the size does not depend on which segments drew them.
	 */
	if (graph_plain_span(graph, lower, &spans[BELOW]) &&
		graph_plain_span(graph, upper, &spans[ABOVE]) &&
		crossing_is_plain(&from) && crossing_is_plain(&to))
		measure_trapezoid(&area, &spans[BELOW], &spans[ABOVE], &from, &to);
	else
		measure_trapezoid_exactly(&area, &lower->line, &upper->line, &from,
								  &to);
	return area;
}

static inline uint32
slab_polygon(const Graph *graph, uint32 slab)
{
	return graph->edges.items[graph->slabs.items[slab].edge[BELOW]].piece;
}

/* Roughly the y of an edge at x. */
static double
edge_y(const Graph *graph, uint32 edge, double x)
{
	Span span;
	double width;

	graph_plain_span(graph, &graph->edges.items[edge], &span);
	width = span.b.x / 2 - span.a.x / 2;
	return double_between(span.a.y, span.b.y,
						  width > 0 ? (x / 2 - span.a.x / 2) / width : 0.5);
}

/* The point halfway up a slab, at a share of its width. */
static Vec2
slab_point(const Graph *graph, const Slab *slab, double share)
{
	double x = double_between(graph_point(graph, slab->vertex[0]).x,
							  graph_point(graph, slab->vertex[1]).x, share);

	return (Vec2){x, double_between(edge_y(graph, slab->edge[BELOW], x),
									edge_y(graph, slab->edge[ABOVE], x), 0.5)};
}

/* Half of q - p, in some unit. */
static inline Vec2
offset_in(double unit, Vec2 p, Vec2 q)
{
	return (Vec2){(q.x / 2 - p.x / 2) / unit, (q.y / 2 - p.y / 2) / unit};
}

/* Roughly the squared distance from a point to a polygon's edges. */
static double
clearance(const Figure *figure, uint32 polygon, double unit, Vec2 p)
{
	double least = DBL_MAX;

	for (uint32 ring = figure_start(&figure->polygon_ends, polygon);
		 ring < figure->polygon_ends.items[polygon]; ring++)
		for (uint32 i = figure_start(&figure->path_ends, ring) + 1;
			 i < figure->path_ends.items[ring]; i++)
		{
			Vec2 a = offset_in(unit, p, figure->points[i - 1]);
			Vec2 v = offset_in(unit, figure->points[i - 1], figure->points[i]);
			double along = -(a.x * v.x + a.y * v.y);
			double share =
				along > 0 ? Min(along / (v.x * v.x + v.y * v.y), 1) : 0;
			Vec2 nearest = {a.x + share * v.x, a.y + share * v.y};

			CHECK_FOR_INTERRUPTS();
			least = Min(least, nearest.x * nearest.x + nearest.y * nearest.y);
		}
	return least;
}

/* A unit in which nothing about a polygon overflows: about half its extent. */
static double
polygon_unit(const Figure *figure, uint32 polygon)
{
	uint32 shell = figure_start(&figure->polygon_ends, polygon);
	uint32 first = figure_start(&figure->path_ends, shell);
	double unit = DBL_MIN;

	for (uint32 i = first; i < figure->path_ends.items[shell]; i++)
	{
		Vec2 half = offset_in(1, figure->points[first], figure->points[i]);

		unit = Max(unit, Max(fabs(half.x), fabs(half.y)));
	}
	return unit;
}

static void
locate(const Graph *graph, Figure *figure, uint32 polygon, const Sum *area)
{
	double unit = polygon_unit(figure, polygon);
	double passed = 0;
	double best = -1;
	int sample = 0;

	for (uint32 i = 0; i < graph->slabs.count; i++)
	{
		double share;

		CHECK_FOR_INTERRUPTS();
		if (slab_polygon(graph, i) != polygon)
			continue;
		share = sum_share(&graph->sizes.items[i], area);
		for (; sample + 0.5 < (passed + share) * SAMPLES; sample++)
		{
			double place = (sample + 0.5) / SAMPLES;
			Vec2 p = slab_point(graph, &graph->slabs.items[i],
								(place - passed) / share);
			double bonus = MIDDLE_BONUS * Min(place, 1 - place);
			double score =
				(clearance(figure, polygon, unit, p) + DBL_MIN) * (1 + bonus);

			if (score > best)
			{
				best = score;
				figure->location = p;
			}
		}
		passed += share;
	}
}

/* Fill in the size and the location of a figure whose polygons are drawn. */
void
interior_measure(Graph *graph, Figure *figure)
{
	uint32 count = figure->polygon_ends.count;
	uint32 largest = 0;
	Sum total = {0};
	Sum *areas;

	/* The sizes are those of the slabs, and then those of the polygons. */
	for (uint32 i = 0; i < graph->slabs.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		GRAPH_ADD(graph, sizes, slab_area(graph, &graph->slabs.items[i]));
	}
	for (uint32 i = 0; i < count; i++)
		GRAPH_ADD(graph, sizes, (Sum){0});
	areas = &graph->sizes.items[graph->slabs.count];
	for (uint32 i = 0; i < graph->slabs.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		sum_merge(&areas[slab_polygon(graph, i)], &graph->sizes.items[i]);
		sum_merge(&total, &graph->sizes.items[i]);
	}
	for (uint32 i = 1; i < count; i++)
		if (sum_share(&areas[i], &areas[largest]) > 1)
			largest = i;

	figure->size = sum_value(&total);
	locate(graph, figure, largest, &areas[largest]);
}
