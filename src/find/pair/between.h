/*
 * between.h
 *		Whether two sets of segments conflict with each other.
 */
#ifndef SEGSWEEP_BETWEEN_H
#define SEGSWEEP_BETWEEN_H

#include "find/pair/range.h"

/* What a sweep may take before it gives up.  Endpoints take up to two. */
#define STEPS_PER_SEGMENT 4

extern bool lines_between(Range a, Range b, Allow allow);
extern bool lines_cross_between(Range a, Range b);

/* A step of lines_between(), exposed for tests. */
extern bool lines_sweep_between(Range a, Range b, Allow allow);

#endif
