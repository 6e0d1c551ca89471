/*
 * raster.h
 *		A grid of cells over a view, drawn as runs.
 */
#ifndef SEGSWEEP_RASTER_H
#define SEGSWEEP_RASTER_H

#include "sql/picture/canvas.h"

typedef struct Raster
{
	const View *view;
	double scale; /* cells to a pixel */
	int width;
	int height;
	uint8 *cells; /* by rows, from the top */
} Raster;

extern Raster raster_begin(Canvas *canvas, const View *view, double scale);
extern void raster_end(Canvas *canvas, Raster *raster);
extern void raster_coarsen(Raster *raster, uint8 level, int max_runs);
extern void raster_write(Canvas *canvas, const Raster *raster, uint8 level);

static inline uint8 *
raster_cell(const Raster *raster, int column, int row)
{
	Assert(column >= 0 && column < raster->width);
	Assert(row >= 0 && row < raster->height);
	return &raster->cells[row * raster->width + column];
}

/* A point's column and row, with their fractions. */
static inline Vec2
raster_place(const Raster *raster, Vec2 p)
{
	Vec2 offset = view_offset(raster->view, p);

	return (Vec2){offset.x * raster->scale, offset.y * raster->scale};
}

#endif
