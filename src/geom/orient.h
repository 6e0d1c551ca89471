/*
 * orient.h
 *		Which side of a line a point is on.
 *
 * A floating-point filter settles nearly every case, and orient.c the rest.
 */
#ifndef SEGSWEEP_ORIENT_H
#define SEGSWEEP_ORIENT_H

#include "geom/exact.h"
#include "geom/plane.h"

/* The greatest relative error of one rounding: u, in the error bounds. */
#define ROUNDOFF 0x1p-53

extern int orient_unfiltered(const Vec2 *a, const Vec2 *b, const Vec2 *c);
extern int orient_slopes(const Span *first, const Span *second);
extern void orient_determinant(Exact *result, Vec2 a, Vec2 b, Vec2 c);

/*
 * What rounding took from a + b (Knuth's two-sum).  After an overflow it is
 * not finite.
 */
static inline double
sum_residue(double a, double b)
{
	double sum = a + b;
	double b_part = sum - a;

	return (a - (sum - b_part)) + (b - b_part);
}

/*
 * (b - a) x (d - c) in floating point, within *error of the truth.
 *
 * Each product carries three roundings and the subtraction a fourth, so the
 * error is at most (4u + O(u^2)) (|left| + |right|).  5u also covers the
 * rounding of the bound itself.  A difference cannot underflow, and a product
 * that does is off by at most 2^-1075, which DBL_MIN covers.  Overflow makes
 * *error infinite or NaN, which no result exceeds.
 */
static inline double
cross_estimate(Vec2 a, Vec2 b, Vec2 c, Vec2 d, double *error)
{
	double left = (b.x - a.x) * (d.y - c.y);
	double right = (b.y - a.y) * (d.x - c.x);

	*error = 5 * ROUNDOFF * (fabs(left) + fabs(right)) + DBL_MIN;
	return left - right;
}

/* The same for (b - a) x (c - a). */
static inline double
orient_estimate(Vec2 a, Vec2 b, Vec2 c, double *error)
{
	return cross_estimate(a, b, a, c, error);
}

/* 1 if c is left of the line from a to b, -1 if right of it, 0 if on it. */
static inline int
orient(const Vec2 *a, const Vec2 *b, const Vec2 *c)
{
	double error;
	double estimate = orient_estimate(*a, *b, *c, &error);

	if (likely(fabs(estimate) > error))
		return estimate > 0 ? 1 : -1;
	return orient_unfiltered(a, b, c);
}

/* Whether p, between the span's endpoints in point order, is on the span. */
static inline bool
span_holds(const Span *span, const Vec2 *p)
{
	return span_straddles(span, p->y) && orient(&span->a, &span->b, p) == 0;
}

#endif
