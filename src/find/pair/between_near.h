/*
 * between_near.h
 *		Whether two shapes come within a distance of each other.
 */
#ifndef SEGSWEEP_BETWEEN_NEAR_H
#define SEGSWEEP_BETWEEN_NEAR_H

#include "find/pair/range.h"

extern bool near_between(Range a, Range b, double within);

#endif
