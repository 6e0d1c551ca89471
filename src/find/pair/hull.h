/*
 * hull.h
 *		Whether a straight line separates two sets of segments.
 */
#ifndef SEGSWEEP_HULL_H
#define SEGSWEEP_HULL_H

#include "find/pair/range.h"

extern bool hulls_are_apart(Range a, Range b);

#endif
