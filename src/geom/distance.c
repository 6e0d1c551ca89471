/*
 * distance.c
 *		How far a point is from a segment.
 */
#include "postgres.h"

#include "geom/distance.h"

/* Whether fourth powers of this size are far from overflow and underflow. */
static inline bool
is_tame(double size)
{
	return size > 0x1p-200 && size < 0x1p200;
}

/*
 * The distance has a part across the segment's line, and a part along it past
 * either end.  Their sum of squares is continuous, so the filter need not know
 * which part of the segment is nearest.
 *
 * From p to the segment ab, with v = b - a, it is sqrt(C^2 + P^2) / |v|.  Here
 * C = v x (p - a), and P is the greatest of 0, (a - p) . v and (p - b) . v.
 *
 * Let M be the greater of |p - a| and |p - b|, and r be ROUNDOFF.  C and P are
 * each within 4rM|v|, which moves the result by at most 4 sqrt(2) rM.  The
 * squares, sums, quotient and root add 4.5r of the result, which is at most M.
 * We allow 16rM, with M in the 1-norm.  At tame sizes nothing overflows, and
 * underflow is far below that; at others the interval says nothing.
 */
Distance
distance_between(Vec2 from, const Span *to)
{
	Distance distance = {from, *to, {0, INFINITY}};
	Vec2 u = {from.x - to->a.x, from.y - to->a.y};
	Vec2 w = {from.x - to->b.x, from.y - to->b.y};
	Vec2 v = span_is_point(to) ? (Vec2){1, 0}
							   : (Vec2){to->b.x - to->a.x, to->b.y - to->a.y};
	double size = Max(fabs(u.x) + fabs(u.y), fabs(w.x) + fabs(w.y));

	if (is_tame(size) && is_tame(fabs(v.x) + fabs(v.y)))
	{
		double across = v.x * u.y - v.y * u.x;
		double past = Max(-(u.x * v.x + u.y * v.y), w.x * v.x + w.y * v.y);
		double along = Max(past, 0);
		double estimate =
			sqrt((across * across + along * along) / (v.x * v.x + v.y * v.y));
		double error = 16 * ROUNDOFF * size;

		distance.range = (Bracket){estimate - error, estimate + error};
	}
	return distance;
}

/* result = (p - origin) . (q - origin) */
static void
dot_product(Exact *result, Vec2 origin, Vec2 p, Vec2 q)
{
	Exact left;
	Exact right;
	Exact x;
	Exact y;

	exact_difference(&left, p.x, origin.x);
	exact_difference(&right, q.x, origin.x);
	exact_multiply(&x, &left, &right);
	exact_difference(&left, p.y, origin.y);
	exact_difference(&right, q.y, origin.y);
	exact_multiply(&y, &left, &right);
	exact_add(result, &x, &y);
}

/*
 * The endpoint that is the segment's nearest point.  If that is NULL, *share is
 * how far along the segment the nearest point lies.
 */
static const Vec2 *
nearest_endpoint(const Distance *distance, Ratio *share)
{
	const Span *to = &distance->to;

	dot_product(&share->numerator, to->a, to->b, distance->from);
	if (share->numerator.sign <= 0)
		return &to->a;
	dot_product(&share->denominator, to->a, to->b, to->b);
	if (exact_compare(&share->numerator, &share->denominator) >= 0)
		return &to->b;
	return NULL;
}

static void
exact_square(Ratio *square, const Distance *distance)
{
	const Vec2 *endpoint = nearest_endpoint(distance, square);
	Exact across;

	if (endpoint != NULL)
	{
		dot_product(&square->numerator, distance->from, *endpoint, *endpoint);
		exact_from_int64(&square->denominator, 1);
		return;
	}
	orient_determinant(&across, distance->to.a, distance->to.b, distance->from);
	exact_multiply(&square->numerator, &across, &across);
}

/* The sign of the square's root, less the mean of two lengths. */
static int
compare_root(const Ratio *square, double a, double b)
{
	Exact sum;
	Ratio mean_square;

	exact_difference(&sum, a, -b);
	exact_multiply(&mean_square.numerator, &sum, &sum);
	exact_from_int64(&mean_square.denominator, 4);
	return ratio_compare(square, &mean_square);
}

bool
distance_is_zero(const Distance *distance)
{
	const Span *to = &distance->to;

	return distance->range.lo <= 0 && !vec2_less(distance->from, to->a) &&
		   !vec2_less(to->b, distance->from) && span_holds(to, &distance->from);
}

/* The limit must be finite, and not negative. */
bool
distance_at_most(const Distance *distance, double limit)
{
	Ratio square;

	if (distance->range.lo > limit)
		return false;
	if (distance->range.hi <= limit || distance_is_zero(distance))
		return true;
	exact_square(&square, distance);
	return compare_root(&square, limit, limit) <= 0;
}

/* The same for the whole line through a span, which must not be a point. */
bool
distance_to_line_at_most(Vec2 from, const Span *line, double limit)
{
	Ratio square;
	Exact across;

	orient_determinant(&across, line->a, line->b, from);
	exact_multiply(&square.numerator, &across, &across);
	dot_product(&square.denominator, line->a, line->b, line->b);
	return compare_root(&square, limit, limit) <= 0;
}

static int
compare_geometry(const Distance *a, const Distance *b)
{
	int order = vec2_compare(a->from, b->from);

	if (order == 0)
		order = vec2_compare(a->to.a, b->to.a);
	return order != 0 ? order : vec2_compare(a->to.b, b->to.b);
}

int
distance_compare(const Distance *a, const Distance *b)
{
	Ratio a_square;
	Ratio b_square;

	if (a->range.hi < b->range.lo)
		return -1;
	if (b->range.hi < a->range.lo)
		return 1;
	if (compare_geometry(a, b) == 0)
		return 0;
	exact_square(&a_square, a);
	exact_square(&b_square, b);
	return ratio_compare(&a_square, &b_square);
}

/* The same, with ties broken by the point and then by the segment. */
int
distance_compare_strictly(const Distance *a, const Distance *b)
{
	int order = distance_compare(a, b);

	return order != 0 ? order : compare_geometry(a, b);
}

/* The nearest finite double; the lesser in a tie. */
double
distance_round(const Distance *distance)
{
	Ratio square;
	int exponent;
	double root;

	exact_square(&square, distance);
	if (square.numerator.sign == 0)
		return 0;

	/* The exponent counts whole limbs, so it is even. */
	root = ratio_estimate(&square.numerator, &square.denominator, &exponent);
	root = ldexp(sqrt(root), exponent / 2);
	root = Min(root, DBL_MAX);
	while (root < DBL_MAX &&
		   compare_root(&square, root, nextafter(root, DBL_MAX)) > 0)
		root = nextafter(root, DBL_MAX);
	while (root > 0 && compare_root(&square, root, nextafter(root, 0)) <= 0)
		root = nextafter(root, 0);
	return root;
}

/* a + share * (b - a), rounded. */
static double
interpolate(double a, double b, const Ratio *share)
{
	Ratio result;
	Exact factor;
	Exact start;
	Exact step;

	exact_from_double(&factor, a);
	exact_multiply(&start, &factor, &share->denominator);
	exact_difference(&factor, b, a);
	exact_multiply(&step, &factor, &share->numerator);
	exact_add(&result.numerator, &start, &step);
	result.denominator = share->denominator;
	return ratio_round(&result);
}

/* The segment's nearest point, rounded to the nearest doubles. */
Vec2
distance_nearest_point(const Distance *distance)
{
	const Span *to = &distance->to;
	Ratio share;
	const Vec2 *endpoint = nearest_endpoint(distance, &share);

	if (endpoint != NULL)
		return *endpoint;
	return (Vec2){interpolate(to->a.x, to->b.x, &share),
				  interpolate(to->a.y, to->b.y, &share)};
}

/* Whether the segment's nearest point is a pair of doubles, and if so which. */
bool
distance_nearest_exactly(const Distance *distance, Vec2 *nearest)
{
	const Span *to = &distance->to;

	*nearest = distance_nearest_point(distance);
	if (vec2_equal(*nearest, to->a))
		return distance_compare_along(to, distance->from, to->a) <= 0;
	if (vec2_equal(*nearest, to->b))
		return distance_compare_along(to, distance->from, to->b) >= 0;
	return span_holds(to, nearest) &&
		   distance_compare_along(to, distance->from, *nearest) == 0;
}

/* The order of two points by how far they lie in the direction of a span. */
int
distance_compare_along(const Span *span, Vec2 p, Vec2 q)
{
	Exact p_way;
	Exact q_way;

	dot_product(&p_way, span->a, span->b, p);
	dot_product(&q_way, span->a, span->b, q);
	return exact_compare(&p_way, &q_way);
}
