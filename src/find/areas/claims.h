/*
 * claims.h
 *		From "this row lies in these polygons" to new pairs, in order of ids.
 */
#ifndef SEGSWEEP_CLAIMS_H
#define SEGSWEEP_CLAIMS_H

#include "base/heap.h"
#include "find/areas/cover.h"

/*
 * A claim says that an owner conflicts with each polygon of another net in a
 * cover.  In the queue, the cover is its item, and its key is the two owners of
 * the least such conflict, by id.
 */
typedef struct Claims
{
	Covers *covers;
	Heap queue;
	PairMap opened; /* each row, with the sets of rows that it has claimed */
	PairMap paired; /* the pairs of rows found, with their lesser reach */
} Claims;

extern void claims_init(Claims *claims, Covers *covers, Budget *budget);
extern void claims_add_slow(Claims *claims, uint32 owner, Cover cover);
extern bool claims_next_pair(Claims *claims, uint32 pair[2]);

static inline void
claims_add(Claims *claims, uint32 owner, Cover cover)
{
	if (cover != COVER_EMPTY && cover != cover_of(owner))
		claims_add_slow(claims, owner, cover);
}

#endif
