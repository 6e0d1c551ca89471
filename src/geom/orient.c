/*
 * orient.c
 *		The exact stages of the orientation test.
 *
 * The signs of the four differences are always exact, and often settle it.  If
 * the differences are exact too, and of moderate size, each product is the sum
 * of two doubles, and those are compared.  What is left takes exact arithmetic,
 * of degree 2.
 */
#include "postgres.h"

#include "geom/orient.h"

/* result = (b - a) x (d - c) */
static void
cross_product(Exact *result, Vec2 a, Vec2 b, Vec2 c, Vec2 d)
{
	Exact dx;
	Exact dy;
	Exact left;
	Exact right;

	exact_difference(&dx, b.x, a.x);
	exact_difference(&dy, d.y, c.y);
	exact_multiply(&left, &dx, &dy);
	exact_difference(&dy, b.y, a.y);
	exact_difference(&dx, d.x, c.x);
	exact_multiply(&right, &dy, &dx);
	exact_subtract(result, &left, &right);
}

/* result = (b - a) x (c - a) */
void
orient_determinant(Exact *result, Vec2 a, Vec2 b, Vec2 c)
{
	cross_product(result, a, b, a, c);
}

/* Whether a - b is a double that product_residue() can take. */
static inline bool
difference_is_tame(double a, double b)
{
	double size = fabs(a - b);

	return size > 0x1p-400 && size < 0x1p400 && sum_residue(a, -b) == 0;
}

/* The leading 26 bits of a value (Veltkamp's split). */
static inline double
high_half(double value)
{
	double scaled = (0x1p27 + 1) * value;

	return scaled - (scaled - value);
}

/* What rounding took from a * b (Dekker's product). */
static inline double
product_residue(double a, double b)
{
	double a_high = high_half(a);
	double b_high = high_half(b);
	double a_low = a - a_high;
	double b_low = b - b_high;

	return a_low * b_low -
		   (((a * b - a_high * b_high) - a_low * b_high) - a_high * b_low);
}

static pg_noinline int
cross_sign_exactly(Vec2 a, Vec2 b, Vec2 c, Vec2 d)
{
	Exact product;

	cross_product(&product, a, b, c, d);
	return product.sign;
}

/* The sign of (b - a) x (d - c), where the filter has left it open. */
static pg_attribute_always_inline int
cross_sign(const Vec2 *a, const Vec2 *b, const Vec2 *c, const Vec2 *d)
{
	int left_sign;
	int right_sign;

	/* Shared endpoints and axis-parallel lines need no arithmetic. */
	if (vec2_equal(*b, *d) && vec2_equal(*a, *c))
		return 0;
	left_sign = double_compare(b->x, a->x) * double_compare(d->y, c->y);
	right_sign = double_compare(b->y, a->y) * double_compare(d->x, c->x);
	if (left_sign != right_sign || left_sign == 0)
		return (left_sign > right_sign) - (left_sign < right_sign);

	/* Nearby points and lattice points subtract exactly. */
	if (difference_is_tame(b->x, a->x) && difference_is_tame(d->y, c->y) &&
		difference_is_tame(b->y, a->y) && difference_is_tame(d->x, c->x))
	{
		Vec2 u = {b->x - a->x, b->y - a->y};
		Vec2 v = {d->x - c->x, d->y - c->y};

		/* Rounding keeps order, so products that round apart are apart. */
		if (u.x * v.y != u.y * v.x)
			return double_compare(u.x * v.y, u.y * v.x);
		return double_compare(product_residue(u.x, v.y),
							  product_residue(u.y, v.x));
	}
	return cross_sign_exactly(*a, *b, *c, *d);
}

/* orient(), for the cases that its filter leaves open. */
int
orient_unfiltered(const Vec2 *a, const Vec2 *b, const Vec2 *c)
{
	return cross_sign(a, b, a, c);
}

/* The order of two spans by slope.  A vertical is the steepest. */
int
orient_slopes(const Span *first, const Span *second)
{
	double error;
	double estimate =
		cross_estimate(second->a, second->b, first->a, first->b, &error);

	if (likely(fabs(estimate) > error))
		return estimate > 0 ? 1 : -1;
	return cross_sign(&second->a, &second->b, &first->a, &first->b);
}
