/*
 * between_overlap.h
 *		Whether two shapes have an overlap that is large enough to count.
 */
#ifndef SEGSWEEP_BETWEEN_OVERLAP_H
#define SEGSWEEP_BETWEEN_OVERLAP_H

#include "find/pair/range.h"

extern bool overlap_between(Range a, Range b, double min_size);

#endif
