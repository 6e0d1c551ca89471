/*
 * grid.c
 *		Which cell of a square grid a point falls in, and which are near it.
 */
#include "postgres.h"

#include "geom/exact.h"
#include "geom/grid.h"

/* The cell of the exact sum of a coordinate and an offset. */
bool
grid_cell(double coordinate, double offset, double size, int64 *cell)
{
	double quotient = coordinate / size;
	Ratio ratio;

	/* Rounding can reach an integer, but cannot pass one. */
	if (offset == 0 && quotient != floor(quotient))
	{
		*cell = (int64) floor(quotient);
		return true;
	}
	exact_difference(&ratio.numerator, coordinate, -offset);
	exact_from_double(&ratio.denominator, size);
	return ratio_floor(&ratio, cell);
}

/* result = cell * size - coordinate */
static void
way_to_edge(Exact *result, double coordinate, int64 cell, const Exact *size)
{
	Exact number;
	Exact edge;

	exact_from_int64(&number, cell);
	exact_multiply(&edge, &number, size);
	exact_from_double(&number, coordinate);
	exact_subtract(result, &edge, &number);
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

	exact_from_double(&cell_size, size);
	way_to_edge(&offset, span->a.x, column, &cell_size);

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

/* result = a * b + c * d */
static void
sum_of_products(Exact *result, const Exact *a, const Exact *b, const Exact *c,
				const Exact *d)
{
	Exact first;
	Exact second;

	exact_multiply(&first, a, b);
	exact_multiply(&second, c, d);
	exact_add(result, &first, &second);
}

/*
 * The way from a coordinate to the nearest place in a cell.  Returns false if
 * that is the upper edge, which the cell lacks.
 */
static bool
way_to_cell(Exact *result, double coordinate, int64 cell, const Exact *size)
{
	Exact lower;

	way_to_edge(&lower, coordinate, cell, size);
	exact_add(result, &lower, size);
	if (result->sign <= 0)
		return false;
	if (lower.sign > 0)
		memcpy(result, &lower, exact_size(&lower));
	else
		exact_from_int64(result, 0);
	return true;
}

static bool
is_near_point(Tile tile, const Exact *size, Vec2 point,
			  const Exact *margin_square)
{
	Exact x;
	Exact y;
	Exact square;
	bool has_x = way_to_cell(&x, point.x, tile.column, size);
	bool has_y = way_to_cell(&y, point.y, tile.row, size);

	sum_of_products(&square, &x, &x, &y, &y);
	return exact_compare(&square, margin_square) < (has_x && has_y ? 1 : 0);
}

/* Whether a corner is near a point of the span that is not an end. */
static bool
has_corner_beside(Tile tile, const Exact *size, const Span *span,
				  const Exact *margin_square)
{
	Exact x[2];
	Exact y[2];
	Exact width;
	Exact rise;
	Exact fall;
	Exact length_square;
	Exact limit;

	way_to_edge(&x[0], span->a.x, tile.column, size);
	way_to_edge(&y[0], span->a.y, tile.row, size);
	exact_add(&x[1], &x[0], size);
	exact_add(&y[1], &y[0], size);
	exact_difference(&width, span->b.x, span->a.x);
	exact_difference(&rise, span->b.y, span->a.y);
	exact_difference(&fall, span->a.y, span->b.y);
	sum_of_products(&length_square, &width, &width, &rise, &rise);
	exact_multiply(&limit, margin_square, &length_square);

	for (int corner = 0; corner < 4; corner++)
	{
		Exact along;
		Exact across;
		Exact square;

		sum_of_products(&along, &x[corner % 2], &width, &y[corner / 2], &rise);
		if (along.sign <= 0 || exact_compare(&along, &length_square) >= 0)
			continue;
		sum_of_products(&across, &x[corner % 2], &fall, &y[corner / 2], &width);
		exact_multiply(&square, &across, &across);

		/* The tile has only its first corner. */
		if (exact_compare(&square, &limit) < (corner == 0 ? 1 : 0))
			return true;
	}
	return false;
}

/*
 * Whether a tile has a point within a positive margin of a span.  Only ends and
 * corners are measured, so it may say no of a tile that the span goes through.
 */
bool
grid_tile_is_near(Tile tile, double size, const Span *span, double margin)
{
	Exact cell_size;
	Exact reach;
	Exact square;

	exact_from_double(&cell_size, size);
	exact_from_double(&reach, margin);
	exact_multiply(&square, &reach, &reach);
	return is_near_point(tile, &cell_size, span->a, &square) ||
		   is_near_point(tile, &cell_size, span->b, &square) ||
		   has_corner_beside(tile, &cell_size, span, &square);
}
