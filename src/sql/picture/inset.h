/*
 * inset.h
 *		The first conflict of a large picture, close up.
 */
#ifndef SEGSWEEP_INSET_H
#define SEGSWEEP_INSET_H

#include "sql/picture/marks.h"

#define INSET_SIZE 280
#define INSET_CAPTION_HEIGHT 90

extern void inset_draw(Canvas *canvas, const View *map, int left, int top,
					   const Marks *marks);

#endif
