/*
 * points.h
 *		Putting points in the order of the sweep.
 */
#ifndef SEGSWEEP_POINTS_H
#define SEGSWEEP_POINTS_H

#include "base/budget.h"
#include "geom/plane.h"

extern Vec2 *points_number(Budget *budget, const Vec2 *points, uint32 *count,
						   uint32 *numbers);
extern const Vec2 *points_find(const Vec2 *points, uint32 count, Vec2 p);

static inline Vec2 *
points_distinct(Budget *budget, const Vec2 *points, uint32 *count)
{
	return points_number(budget, points, count, NULL);
}

#endif
