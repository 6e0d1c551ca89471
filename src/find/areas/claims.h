/*
 * claims.h
 *		From "this row lies in these polygons" to new pairs, in order of ids.
 */
#ifndef SEGSWEEP_CLAIMS_H
#define SEGSWEEP_CLAIMS_H

#include "find/areas/cover.h"

/* An owner conflicts with each polygon of another net in a cover. */
typedef struct Claim
{
	uint32 owner;
	Cover cover;
	uint32 pair[2]; /* the owners of the least such conflict, by id */
} Claim;

typedef struct Claims
{
	Covers *covers;
	Claim *queue; /* a binary heap, by pair */
	uint32 count;
	uint32 capacity;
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
