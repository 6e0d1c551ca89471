/*
 * grid.h
 *		Which cell of a square grid a point falls in, and which are near it.
 *
 * Cell i is the half-open range from i * size to (i + 1) * size, with exact
 * products.  Functions that find a number return false if it is past int64.
 */
#ifndef SEGSWEEP_GRID_H
#define SEGSWEEP_GRID_H

#include "geom/plane.h"

typedef struct Tile
{
	int64 column;
	int64 row;
} Tile;

extern bool grid_cell(double coordinate, double offset, double size,
					  int64 *cell);
extern bool grid_row_at_column(const Span *span, int64 column, double size,
							   int64 *row, bool *on_corner);
extern bool grid_tile_is_near(Tile tile, double size, const Span *span,
							  double margin);

#endif
