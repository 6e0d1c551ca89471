/*
 * gaps.h
 *		The bounded faces that no row has.
 */
#ifndef SEGSWEEP_GAPS_H
#define SEGSWEEP_GAPS_H

#include "base/pair_map.h"
#include "find/faces/mark.h"

extern void gaps_mark(const Store *store, MarkVisitor visitor, void *arg);
extern bool gaps_settle(PairMap *joined, Mark *mark);

#endif
