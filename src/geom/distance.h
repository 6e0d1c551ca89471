/*
 * distance.h
 *		How far a point is from a segment.
 *
 * A distance is rarely a double, so it is kept as its point and its segment,
 * with an interval that settles most comparisons.  The rest are made on exact
 * squares: of degree 4 against a limit, and 6 between two distances.
 */
#ifndef SEGSWEEP_DISTANCE_H
#define SEGSWEEP_DISTANCE_H

#include "geom/crossing.h"

typedef struct Distance
{
	Vec2 from;
	Span to;
	Bracket range;
} Distance;

extern Distance distance_between(Vec2 from, const Span *to);
extern bool distance_is_zero(const Distance *distance);
extern bool distance_at_most(const Distance *distance, double limit);
extern bool distance_to_line_at_most(Vec2 from, const Span *line, double limit);
extern int distance_compare(const Distance *a, const Distance *b);
extern int distance_compare_strictly(const Distance *a, const Distance *b);
extern double distance_round(const Distance *distance);
extern Vec2 distance_nearest_point(const Distance *distance);
extern bool distance_nearest_exactly(const Distance *distance, Vec2 *nearest);
extern int distance_compare_along(const Span *span, Vec2 p, Vec2 q);

static inline Distance
distance_of_points(Vec2 from, Vec2 to)
{
	return distance_between(from, &(Span){to, to});
}

/* Whether a point is at most so far from a segment. */
static inline bool
span_is_within(Span span, Vec2 from, double limit)
{
	Distance distance = distance_between(from, &span);

	return distance_at_most(&distance, limit);
}

#endif
