/*
 * polygons.h
 *		Filling each polygon of a small table.
 */
#ifndef SEGSWEEP_POLYGONS_H
#define SEGSWEEP_POLYGONS_H

#include "sql/picture/canvas.h"

extern void polygons_draw(Canvas *canvas, const View *view);

#endif
