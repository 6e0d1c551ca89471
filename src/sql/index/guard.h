/*
 * guard.h
 *		segsweep_guard: a shape under a rule, as segsweep_enforce compares it.
 */
#ifndef SEGSWEEP_GUARD_H
#define SEGSWEEP_GUARD_H

#include "geom/envelope.h"

/* What an index needs to know of a guard. */
typedef struct GuardExtent
{
	Envelope envelope;
	int32 srid;
	double within; /* 0 if the rule has none */
} GuardExtent;

extern const GuardExtent *guard_extent(Datum guard);

#endif
