/*
 * measure.c
 *		Lengths and areas.
 *
 * The textbook sums signed areas along an outline, and those cancel: a sliver
 * far from the origin is lost in the rounding.  Here an area is a sum of
 * trapezoids, each with a width and two heights that are accurate in
 * themselves.
 *
 * No term is negative, and each is estimated to within ACCURACY of itself or
 * else worked out exactly and then rounded.  So nothing cancels.
 */
#include "postgres.h"

#include <limits.h>

#include "geom/measure.h"

/* A height from the filter is good enough within this share of itself. */
#define ACCURACY 0x1p-42

void
measure_length(Sum *sum, const Span *span)
{
	double length = hypot(span->b.x - span->a.x, span->b.y - span->a.y);

	if (isfinite(length))
		sum_add(sum, length, 0);
	else
		sum_add(
			sum,
			hypot(span->b.x / 4 - span->a.x / 4, span->b.y / 4 - span->a.y / 4),
			2);
}

/* How far a span, not vertical, has risen by x.  Adds to an error bound. */
static inline double
estimate_rise(const Span *span, double x, double *error)
{
	double width = span->b.x - span->a.x;
	double height = span->b.y - span->a.y;
	double rise = (x - span->a.x) / width * height;

	*error += 8 * ROUNDOFF * fabs(rise) + (fabs(height) + 1) * DBL_MIN;
	return isfinite(width) ? rise : NAN;
}

static inline double
estimate_height(const Span *lower, const Span *upper, double x, double *error)
{
	double offset = upper->a.y - lower->a.y;

	*error += 4 * ROUNDOFF * fabs(offset);
	offset += estimate_rise(upper, x, error);
	return offset - estimate_rise(lower, x, error);
}

/* Add the area in floating point, and return true, if that is accurate. */
static bool
estimate_trapezoid(Sum *sum, const Span *lower, const Span *upper, double from,
				   double to)
{
	double error = 0;
	double heights = estimate_height(lower, upper, from, &error);
	double area;

	heights += estimate_height(lower, upper, to, &error);
	area = heights * (to - from);
	if (!isnormal(area) || !(error < ACCURACY * heights))
		return false;
	sum_add(sum, area, -1);
	return true;
}

/* A span's y at x, times x's denominator and the span's width. */
static void
scaled_y(Exact *result, const Span *span, const Exact *width, const Ratio *x)
{
	Exact factor;
	Exact product;
	Exact run;
	Exact rise;

	exact_from_double(&factor, span->a.x);
	exact_multiply(&product, &factor, &x->denominator);
	exact_subtract(&run, &x->numerator, &product);
	exact_difference(&factor, span->b.y, span->a.y);
	exact_multiply(&rise, &run, &factor);

	exact_from_double(&factor, span->a.y);
	exact_multiply(&run, &factor, &x->denominator);
	exact_multiply(&product, &run, width);
	exact_add(result, &product, &rise);
}

/* result = a / b - c / d */
static void
subtract_fractions(Ratio *result, const Exact *a, const Exact *b,
				   const Exact *c, const Exact *d)
{
	Exact left;
	Exact right;

	exact_multiply(&left, a, d);
	exact_multiply(&right, c, b);
	exact_subtract(&result->numerator, &left, &right);
	exact_multiply(&result->denominator, b, d);
}

/* b - a, as ratio_round_scaled() gives it. */
static double
exact_extent(const Ratio *a, const Ratio *b, int *exponent)
{
	Ratio difference;

	subtract_fractions(&difference, &b->numerator, &b->denominator,
					   &a->numerator, &a->denominator);
	return ratio_round_scaled(&difference, exponent);
}

/* Likewise, the height from one span to another at x. */
static double
exact_height(const Span *lower, const Span *upper, const Ratio *x,
			 int *exponent)
{
	Exact widths[2];
	Exact ys[2];
	Ratio height;

	exact_difference(&widths[0], lower->b.x, lower->a.x);
	exact_difference(&widths[1], upper->b.x, upper->a.x);
	scaled_y(&ys[0], lower, &widths[0], x);
	scaled_y(&ys[1], upper, &widths[1], x);
	subtract_fractions(&height, &ys[1], &widths[1], &ys[0], &widths[0]);
	exact_multiply(&ys[0], &widths[0], &widths[1]);
	exact_multiply(&height.denominator, &ys[0], &x->denominator);
	return ratio_round_scaled(&height, exponent);
}

void
measure_length_exactly(Sum *sum, const Crossing *from, const Crossing *to)
{
	double extent[2];
	int exponent[2];
	int scale = INT_MIN;

	for (int axis = 0; axis < 2; axis++)
	{
		Ratio ends[2];

		crossing_exact(from, axis, &ends[0]);
		crossing_exact(to, axis, &ends[1]);
		extent[axis] = exact_extent(&ends[0], &ends[1], &exponent[axis]);
		if (extent[axis] != 0)
			scale = Max(scale, exponent[axis] + ilogb(extent[axis]));
	}
	Assert(scale != INT_MIN);
	sum_add(sum,
			hypot(ldexp(extent[0], exponent[0] - scale),
				  ldexp(extent[1], exponent[1] - scale)),
			scale);
}

void
measure_trapezoid_exactly(Sum *sum, const Span *lower, const Span *upper,
						  const Crossing *from, const Crossing *to)
{
	Ratio x[2];
	double width;
	int width_exponent;

	crossing_exact(from, 0, &x[0]);
	crossing_exact(to, 0, &x[1]);
	width = exact_extent(&x[0], &x[1], &width_exponent);
	for (int i = 0; i < 2 && width > 0; i++)
	{
		const Crossing *point = i == 0 ? from : to;
		int exponent;
		double height;

		/* Most slivers are triangles. */
		if (crossing_orient(lower, point) == 0 &&
			crossing_orient(upper, point) == 0)
			continue;
		height = exact_height(lower, upper, &x[i], &exponent);
		sum_add(sum, width * height, width_exponent + exponent - 1);
	}
}

/* Add the area between two spans, from the x of one point to another's. */
void
measure_trapezoid(Sum *sum, const Span *lower, const Span *upper,
				  const Crossing *from, const Crossing *to)
{
	Bracket left = from->range[0];
	Bracket right = to->range[0];

	if (left.lo == left.hi && right.lo == right.hi &&
		(left.lo == right.lo ||
		 estimate_trapezoid(sum, lower, upper, left.lo, right.lo)))
		return;
	measure_trapezoid_exactly(sum, lower, upper, from, to);
}
