/*
 * change.h
 *		The areas that a row has gained and lost, from its two shapes.
 */
#ifndef SEGSWEEP_CHANGE_H
#define SEGSWEEP_CHANGE_H

#include "find/faces/figure.h"

typedef struct Change
{
	double gained;
	double lost;
} Change;

extern Change measure_change(const Figure *given, const Figure *cleaned,
							 const Budget *budget);

/* In small_change.c.  It returns false unless the shapes are small. */
extern bool measure_small_change(const Figure *given, const Figure *cleaned,
								 Change *change);

/* Roughly half the y of a span at an x.  Its ends' halved x must differ. */
static inline double
span_half_y(const Span *span, double x)
{
	double share = (x / 2 - span->a.x / 2) / (span->b.x / 2 - span->a.x / 2);

	return double_between(span->a.y, span->b.y, share) / 2;
}

#endif
