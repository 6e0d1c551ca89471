/*
 * grid.h
 *		Which cell of a square grid a point falls in.
 *
 * Cell i is the half-open range from i * size to (i + 1) * size, with exact
 * products.  Both functions return false if the number is past int64.
 */
#ifndef SEGSWEEP_GRID_H
#define SEGSWEEP_GRID_H

#include "geom/plane.h"

extern bool grid_cell(double coordinate, double size, int64 *cell);
extern bool grid_row_at_column(const Span *span, int64 column, double size,
							   int64 *row, bool *on_corner);

#endif
