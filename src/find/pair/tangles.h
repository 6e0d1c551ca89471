/*
 * tangles.h
 *		Shortcuts for the areas of two shapes that cross themselves a lot.
 *
 * Both shapes lie in one store, which has owners.  Neither may be empty.
 */
#ifndef SEGSWEEP_TANGLES_H
#define SEGSWEEP_TANGLES_H

#include "find/pair/range.h"

extern bool tangle_lies_in(Range shape, Range other);
extern bool tangles_shorten(Store *copy, Range a, Range b);

#endif
