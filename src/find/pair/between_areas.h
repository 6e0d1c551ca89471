/*
 * between_areas.h
 *		Whether one of two shapes reaches into the area of the other.
 */
#ifndef SEGSWEEP_BETWEEN_AREAS_H
#define SEGSWEEP_BETWEEN_AREAS_H

#include "find/pair/range.h"

/* The second is the last resort of the first, exposed for tests. */
extern bool areas_between(Range a, Range b);
extern bool areas_between_tangles(Range a, Range b);

#endif
