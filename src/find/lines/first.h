/*
 * first.h
 *		The least conflict among n segments, in O(n log n).
 */
#ifndef SEGSWEEP_FIRST_H
#define SEGSWEEP_FIRST_H

#include "find/conflict.h"
#include "sweep/sweep.h"

extern bool lines_first(const Store *store, Allow allow, SortSupport id_order,
						Conflict *conflict);
extern double lines_horizon(Sweep *sweep, Allow allow, uint32 effort);

#endif
