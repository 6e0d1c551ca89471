/*
 * figure.h
 *		Points, lines or polygons, as the tracer gives them.
 */
#ifndef SEGSWEEP_FIGURE_H
#define SEGSWEEP_FIGURE_H

#include "base/index_list.h"
#include "geom/plane.h"

/*
 * A polygon is a shell, which runs counterclockwise, and then its holes.  A
 * ring ends with its first point.  Crossings are rounded to the nearest
 * doubles.
 */
typedef struct Figure
{
	int dimension;
	Vec2 *points;
	uint32 point_count;
	uint32 point_capacity;
	IndexList path_ends;    /* of each line or ring, among the points */
	IndexList polygon_ends; /* of each polygon, among the paths */
	double size;
	Vec2 location;
} Figure;

/* One point, of no size.  The figure borrows it. */
static inline Figure
figure_of_point(Vec2 *p)
{
	return (Figure){.points = p, .point_count = 1, .location = *p};
}

/* Whether min_size leaves a figure in, as it does all points. */
static inline bool
figure_counts(const Figure *figure, double min_size)
{
	return figure->dimension == 0 || figure->size >= min_size;
}

static inline void
figure_add_point(Figure *figure, Budget *budget, Vec2 p)
{
	BUDGET_RESERVE(budget, figure->points, figure->point_capacity,
				   figure->point_count, PG_UINT32_MAX);
	figure->points[figure->point_count++] = p;
}

/* Where one of the paths or polygons starts, given where they end. */
static inline uint32
figure_start(const IndexList *ends, uint32 index)
{
	return index == 0 ? 0 : ends->items[index - 1];
}

#endif
