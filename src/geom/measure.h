/*
 * measure.h
 *		Lengths and areas.  They are rounded, so no predicate rests on them.
 */
#ifndef SEGSWEEP_MEASURE_H
#define SEGSWEEP_MEASURE_H

#include "geom/crossing.h"
#include "geom/sum.h"

extern void measure_length(Sum *sum, const Span *span);
extern void measure_trapezoid(Sum *sum, const Span *lower, const Span *upper,
							  const Crossing *from, const Crossing *to);

/* What these add depends on the lines and points, not on how they are given. */
extern void measure_length_exactly(Sum *sum, const Crossing *from,
								   const Crossing *to);
extern void measure_trapezoid_exactly(Sum *sum, const Span *lower,
									  const Span *upper, const Crossing *from,
									  const Crossing *to);

#endif
