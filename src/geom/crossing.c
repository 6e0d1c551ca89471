/*
 * crossing.c
 *		The point where two segments cross, and its exact order.
 *
 * With a and b the ends of the first segment, and A and B their distances from
 * the second (to any common scale), the point is (a * B + b * A) / (A + B).
 *
 * A comparison goes through up to four stages:
 *
 *   1. The intervals of the floating-point filter.
 *   2. Where those overlap, each is tightened, once, to one double or to two
 *      adjacent ones.  That settles every comparison with an endpoint, and ties
 *      on a lattice.
 *   3. Between the same two doubles, the notches that tightening left.
 *   4. Exact arithmetic, of degree 5.
 */
#include "postgres.h"

#include "geom/crossing.h"

#define AXES 2

static inline double
along(Vec2 p, int axis)
{
	return axis == 0 ? p.x : p.y;
}

/*
 * The spans must have one common point, inside both.
 *
 * The point is a + t(b - a), with t = A / (A + B).  If the computed A' and B'
 * are within eA and eB, then A' / (A' + B') differs from t by
 *
 *     |(A' - A)B - A(B' - B)| / ((A' + B')(A + B)),
 *
 * which is at most E = (eA + eB) / (A' + B').  Four roundings follow, in the
 * sum, the quotient, b - a and the product, and one in the last addition.  So
 * to first order a coordinate x is within |b - a|(E + 4u) + u|x|.  We allow at
 * least twice that, and DBL_MIN for underflow.  After an overflow, only the
 * spans' boxes bound it.
 */
void
crossing_init(Crossing *crossing, const Span *first, const Span *second)
{
	Bounds box1 = span_bounds(first);
	Bounds box2 = span_bounds(second);
	double a_error;
	double b_error;
	double a = fabs(orient_estimate(second->a, second->b, first->a, &a_error));
	double b = fabs(orient_estimate(second->a, second->b, first->b, &b_error));
	double share = a / (a + b);
	double share_error = 2 * (a_error + b_error) / (a + b) + 8 * ROUNDOFF;

	crossing->first = *first;
	crossing->second = *second;
	for (int axis = 0; axis < AXES; axis++)
	{
		double extent = along(first->b, axis) - along(first->a, axis);
		double estimate = along(first->a, axis) + share * extent;
		double error = fabs(extent) * share_error +
					   4 * ROUNDOFF * fabs(estimate) + DBL_MIN;

		/* The boxes alone pin down a vertical's x and a horizontal's y. */
		double lo = Max(along(box1.lo, axis), along(box2.lo, axis));
		double hi = Min(along(box1.hi, axis), along(box2.hi, axis));

		if (isfinite(a + b) && isfinite(error))
		{
			lo = Max(lo, estimate - error);
			hi = Min(hi, estimate + error);
		}
		crossing->range[axis] = (Bracket){lo, hi};
		crossing->notch[axis] = lo == hi ? 0 : LOOSE;
	}
}

/*
 * A linear function at the crossing, given its values at the two ends of the
 * first segment.
 */
static void
interpolate(const Crossing *crossing, const Exact value[2], Ratio *result)
{
	Exact weight[2];
	Exact product[2];

	for (int i = 0; i < 2; i++)
	{
		orient_determinant(&weight[i], crossing->second.a, crossing->second.b,
						   span_endpoint(&crossing->first, !i));
		weight[i].sign = abs(weight[i].sign);
		exact_multiply(&product[i], &weight[i], &value[i]);
	}
	exact_add(&result->numerator, &product[0], &product[1]);
	exact_add(&result->denominator, &weight[0], &weight[1]);
}

static void
exact_coordinate(const Crossing *crossing, int axis, Ratio *result)
{
	Exact value[2];

	exact_from_double(&value[0], along(crossing->first.a, axis));
	exact_from_double(&value[1], along(crossing->first.b, axis));
	interpolate(crossing, value, result);
}

/* Its x for axis 0, and its y for 1. */
void
crossing_exact(const Crossing *crossing, int axis, Ratio *result)
{
	if (crossing->range[axis].lo != crossing->range[axis].hi)
		exact_coordinate(crossing, axis, result);
	else
	{
		exact_from_double(&result->numerator, crossing->range[axis].lo);
		exact_from_double(&result->denominator, 1);
	}
}

static pg_noinline int
orient_exactly(const Span *line, const Crossing *crossing)
{
	Exact side[2];
	Ratio result;

	orient_determinant(&side[0], line->a, line->b, crossing->first.a);
	orient_determinant(&side[1], line->a, line->b, crossing->first.b);
	interpolate(crossing, side, &result);
	return result.numerator.sign;
}

/*
 * 1 if it is above the line through a span, -1 if below it, 0 if on it.
 *
 * It is on one side if its whole box of intervals is.  Otherwise that takes
 * exact arithmetic, of degree 4.
 */
int
crossing_orient(const Span *line, const Crossing *crossing)
{
	const Bracket *x = &crossing->range[0];
	const Bracket *y = &crossing->range[1];
	bool rises = line->a.y < line->b.y;
	Vec2 lowest = {rises ? x->hi : x->lo, y->lo};
	Vec2 highest = {rises ? x->lo : x->hi, y->hi};
	int side;

	if (crossing_is_plain(crossing))
		return orient(&line->a, &line->b, &lowest);
	if (span_equal(line, &crossing->first) ||
		span_equal(line, &crossing->second))
		return 0;
	side = orient(&line->a, &line->b, &lowest);
	if (side == orient(&line->a, &line->b, &highest))
		return side;
	return orient_exactly(line, crossing);
}

/* Narrow a range to one double, or to two adjacent ones that it excludes. */
static pg_noinline void
tighten(Crossing *crossing, int axis)
{
	Bracket *range = &crossing->range[axis];
	Ratio coordinate;

	exact_coordinate(crossing, axis, &coordinate);
	crossing->notch[axis] = ratio_bracket(&coordinate, &range->lo, &range->hi);
}

static pg_noinline int
compare_exactly(const Crossing *a, const Crossing *b, int axis)
{
	Ratio left;
	Ratio right;

	exact_coordinate(a, axis, &left);
	exact_coordinate(b, axis, &right);
	return ratio_compare(&left, &right);
}

/* The order of two crossings along one axis. */
static inline int
compare_along(Crossing *a, Crossing *b, int axis)
{
	const Bracket *left = &a->range[axis];
	const Bracket *right = &b->range[axis];
	int order = bracket_compare(*left, *right);

	if (order != 0)
		return order;
	if (a->notch[axis] == LOOSE)
		tighten(a, axis);
	if (b->notch[axis] == LOOSE)
		tighten(b, axis);
	order =
		vec2_compare((Vec2){left->lo, left->hi}, (Vec2){right->lo, right->hi});
	if (order != 0 || left->lo == left->hi)
		return order;

	/* They are between the same two doubles.  A notch may be off by a hair. */
	if (abs(a->notch[axis] - b->notch[axis]) > 1)
		return a->notch[axis] < b->notch[axis] ? -1 : 1;
	return compare_exactly(a, b, axis);
}

/* crossing_compare(), for the cases that the ranges of x leave open. */
int
crossing_compare_closely(Crossing *a, Crossing *b)
{
	int order = compare_along(a, b, 0);

	return order != 0 ? order : compare_along(a, b, 1);
}

/* The same for crossing_compare_point(). */
int
crossing_compare_point_closely(Crossing *crossing, Vec2 p)
{
	Crossing point = crossing_at(p);

	return crossing_compare_closely(crossing, &point);
}

static double
round_coordinate(const Crossing *crossing, int axis)
{
	const Bracket *range = &crossing->range[axis];
	int32 notch = crossing->notch[axis];
	int side = notch == LOOSE ? 0 : notch_nearer_side(notch);
	Ratio coordinate;

	if (side != 0)
		return (side < 0 ? range->lo : range->hi) + 0.0;
	exact_coordinate(crossing, axis, &coordinate);
	return ratio_round(&coordinate);
}

/* The nearest doubles.  For output only: never decide by them. */
Vec2
crossing_round(const Crossing *crossing)
{
	return (Vec2){round_coordinate(crossing, 0), round_coordinate(crossing, 1)};
}

/* Afterwards it is plain if it can be, and quick to round. */
void
crossing_tighten(Crossing *crossing)
{
	for (int axis = 0; axis < AXES; axis++)
		if (crossing->notch[axis] == LOOSE)
			tighten(crossing, axis);
}

/* The greatest doubles that are not above its coordinates. */
Vec2
crossing_round_down(Crossing *crossing)
{
	crossing_tighten(crossing);
	return (Vec2){crossing->range[0].lo + 0.0, crossing->range[1].lo + 0.0};
}
