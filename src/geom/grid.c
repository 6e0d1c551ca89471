/*
 * grid.c
 *		Which cell of a square grid a point falls in.
 */
#include "postgres.h"

#include "geom/exact.h"
#include "geom/grid.h"

bool
grid_cell(double coordinate, double size, int64 *cell)
{
	double quotient = coordinate / size;
	Ratio ratio;

	/* Rounding can reach an integer, but cannot pass one. */
	if (quotient != floor(quotient))
	{
		*cell = (int64) floor(quotient);
		return true;
	}
	exact_from_double(&ratio.numerator, coordinate);
	exact_from_double(&ratio.denominator, size);
	return ratio_floor(&ratio, cell);
}

/*
 * The row in which a span, not vertical, meets the left edge of a column, and
 * whether it does so at the row's bottom.
 */
bool
grid_row_at_column(const Span *span, int64 column, double size, int64 *row,
				   bool *on_corner)
{
	Exact cell_size;
	Exact width;
	Exact left;
	Exact right;
	Exact offset;
	Exact rise;
	Ratio ratio;

	/* offset = column * size - a.x */
	exact_from_double(&cell_size, size);
	exact_from_int64(&right, column);
	exact_multiply(&left, &right, &cell_size);
	exact_from_double(&right, span->a.x);
	exact_subtract(&offset, &left, &right);

	/* row = (a.y * width + offset * height) / (width * size) */
	exact_difference(&width, span->b.x, span->a.x);
	exact_difference(&right, span->b.y, span->a.y);
	exact_multiply(&rise, &offset, &right);
	exact_from_double(&right, span->a.y);
	exact_multiply(&left, &right, &width);
	exact_add(&ratio.numerator, &left, &rise);
	exact_multiply(&ratio.denominator, &width, &cell_size);
	if (!ratio_floor(&ratio, row))
		return false;
	*on_corner = ratio_compare_int64(&ratio, *row) == 0;
	return true;
}
