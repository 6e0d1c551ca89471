/*
 * crossing.h
 *		The point where two segments cross, and its exact order.
 *
 * Such a point is rarely a pair of doubles, so it is kept as its two segments,
 * with an interval around each coordinate that settles most comparisons.
 * Comparing may narrow the intervals, hence the non-const arguments.
 */
#ifndef SEGSWEEP_CROSSING_H
#define SEGSWEEP_CROSSING_H

#include "geom/orient.h"

typedef struct Bracket
{
	double lo;
	double hi;
} Bracket;

typedef struct Crossing
{
	Bracket range[2]; /* around x and y */
	bool tight[2];    /* range is what ratio_bracket() gives */
	Span first;
	Span second;
} Crossing;

extern void crossing_init(Crossing *crossing, const Span *first,
						  const Span *second);
extern int crossing_compare(Crossing *a, Crossing *b);
extern int crossing_compare_point(Crossing *crossing, Vec2 p);
extern Vec2 crossing_round(const Crossing *crossing);

/*
 * Whether two spans cross further on, given that the sweep line meets lower
 * below upper.  They do if the one that ends first ends on the other side.
 */
static inline bool
spans_converge(const Span *lower, const Span *upper)
{
	if (span_bounds(lower).hi.y <= span_bounds(upper).lo.y)
		return false;
	if (vec2_less(lower->b, upper->b))
		return orient(&upper->a, &upper->b, &lower->b) > 0;
	return orient(&lower->a, &lower->b, &upper->b) < 0;
}

#endif
