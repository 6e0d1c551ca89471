/*
 * shade.h
 *		Filling the areas of a large table, or the part of them in view.
 */
#ifndef SEGSWEEP_SHADE_H
#define SEGSWEEP_SHADE_H

#include "sql/picture/canvas.h"

extern void shade_draw(Canvas *canvas, const View *view);

#endif
