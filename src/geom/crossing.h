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

#define LOOSE (-1)

typedef struct Crossing
{
	Bracket range[2]; /* around x and y */
	int32 notch[2];   /* LOOSE, or else both are what ratio_bracket() gives */
	Span first;
	Span second;
} Crossing;

extern void crossing_init(Crossing *crossing, const Span *first,
						  const Span *second);
extern int crossing_compare_closely(Crossing *a, Crossing *b);
extern int crossing_compare_point_closely(Crossing *crossing, Vec2 p);
extern void crossing_tighten(Crossing *crossing);
extern Vec2 crossing_round(const Crossing *crossing);
extern Vec2 crossing_round_down(Crossing *crossing);
extern void crossing_exact(const Crossing *crossing, int axis, Ratio *result);
extern int crossing_orient(const Span *line, const Crossing *crossing);

/* A plain point, for where a crossing may also stand. */
static inline Crossing
crossing_at(Vec2 p)
{
	return (Crossing){.range = {{p.x, p.x}, {p.y, p.y}}};
}

/* Whether both coordinates are known to be doubles. */
static inline bool
crossing_is_plain(const Crossing *crossing)
{
	return crossing->range[0].lo == crossing->range[0].hi &&
		   crossing->range[1].lo == crossing->range[1].hi;
}

/* The order of two ranges; 0 if they have a value in common. */
static inline int
bracket_compare(Bracket a, Bracket b)
{
	return (a.lo > b.hi) - (a.hi < b.lo);
}

/* The order of two crossings, by x and then y. */
static inline int
crossing_compare(Crossing *a, Crossing *b)
{
	int order = bracket_compare(a->range[0], b->range[0]);

	return likely(order != 0) ? order : crossing_compare_closely(a, b);
}

/* The order of a crossing and a point. */
static inline int
crossing_compare_point(Crossing *crossing, Vec2 p)
{
	int order = bracket_compare(crossing->range[0], (Bracket){p.x, p.x});

	return likely(order != 0) ? order
							  : crossing_compare_point_closely(crossing, p);
}

/*
 * Whether two spans cross further on, given that the sweep line meets lower
 * below upper.  They do if the one that ends first ends on the other side.
 */
static inline bool
spans_converge(const Span *lower, const Span *upper)
{
	const Span *const spans[2] = {lower, upper};
	int lower_ends_first;
	const Span *longer;

	/* Which that is is as good as random, so no branch depends on it. */
	lower_ends_first = vec2_less(lower->b, upper->b);
	longer = spans[lower_ends_first];
	return orient(&longer->a, &longer->b, &spans[!lower_ends_first]->b) ==
		   2 * lower_ends_first - 1;
}

#endif
