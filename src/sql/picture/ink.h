/*
 * ink.h
 *		The lines of a large table, thinned to what a screen can show.
 */
#ifndef SEGSWEEP_INK_H
#define SEGSWEEP_INK_H

#include "sql/picture/canvas.h"

extern void ink_draw(Canvas *canvas, const View *view);

#endif
