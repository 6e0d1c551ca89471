/*
 * sieve.h
 *		Setting aside, cheaply, the segments that are far from all that matters.
 *
 * Each function that returns a store starts a scratch store, which the caller
 * ends with budget_end_scratch().  It returns that store, filled with the
 * segments to keep in their old order, or else the source if sifting would not
 * pay.  It may keep too many, and never too few.
 */
#ifndef SEGSWEEP_SIEVE_H
#define SEGSWEEP_SIEVE_H

#include "base/index_list.h"
#include "sweep/store.h"

/* Roughly the most that sifting takes, for its grids and its copies. */
#define SIEVE_BYTES_PER_SEGMENT 160

extern const Store *sieve_near_others(Store *scratch, const Store *source,
									  double within);
extern IndexList sieve_list_near_others(const Store *source, double within,
										Budget *budget);
extern const Store *sieve_near_ends(Store *scratch, const Store *source,
									double within);
extern const Store *sieve_near_some(Store *scratch, const Store *source,
									const uint32 *some, uint32 count,
									double within);

#endif
