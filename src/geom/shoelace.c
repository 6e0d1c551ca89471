/*
 * shoelace.c
 *		The area inside closed outlines, exactly.
 *
 * The terms cancel, which does no harm where none is rounded.  A sum starts as
 * zero, takes the edges in any order, and ends as twice the area.
 */
#include "postgres.h"

#include "geom/shoelace.h"

/* Add an edge that has the area on its left. */
void
shoelace_add(Exact *sum, Vec2 from, Vec2 to)
{
	Exact width;
	Exact heights;
	Exact term;
	Exact total;

	exact_difference(&width, from.x, to.x);
	exact_difference(&heights, from.y, -to.y);
	exact_multiply(&term, &width, &heights);
	exact_add(&total, sum, &term);
	memcpy(sum, &total, exact_size(&total));
}

/* The area, rounded; infinity if it is past the doubles. */
double
shoelace_area(const Exact *sum)
{
	Ratio area;
	int exponent;
	double scaled;

	memcpy(&area.numerator, sum, exact_size(sum));
	exact_from_int64(&area.denominator, 2);
	scaled = ratio_round_scaled(&area, &exponent);
	return ldexp(scaled, exponent);
}
