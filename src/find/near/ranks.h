/*
 * ranks.h
 *		Small numbers that stand for ids.
 */
#ifndef SEGSWEEP_RANKS_H
#define SEGSWEEP_RANKS_H

#include "find/conflict.h"

extern uint32 *ranks_of_ids(const Store *store, SortSupport id_order,
							Budget *budget);

#endif
