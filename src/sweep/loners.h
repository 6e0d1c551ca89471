/*
 * loners.h
 *		Telling which segments plainly meet no other, before they start.
 *
 * The heights are cut into bands, and each band knows the segment that reaches
 * farthest right in it.  A segment that starts before that one ends is crowded,
 * and so is that one.  Any two that meet are crowded, as they share a band and
 * an x.  The rest have no contacts, so a search for contacts can skip them.
 */
#ifndef SEGSWEEP_LONERS_H
#define SEGSWEEP_LONERS_H

#include "base/sort.h"
#include "sweep/store.h"

/* The memory that it takes for each segment, at most. */
#define LONERS_BYTES 5

typedef struct Band
{
	double reach;  /* the greatest x of the segments noted in it */
	uint32 holder; /* the position of one that has that x */
} Band;

/* Positions are those in the order of left endpoints. */
typedef struct Loners
{
	const Store *store;
	BucketMap heights;
	Band *bands;
	bool *crowded; /* by position */
	uint32 noted;  /* positions before this are */
	int64 credit;  /* the work that skipping has paid for, less the work done */
} Loners;

extern void loners_init(Loners *loners, const Store *store, Budget *budget);
extern void loners_note(Loners *loners, const uint32 *order, uint32 end);
extern uint32 loners_skip(Loners *loners, uint32 *order, uint32 start,
						  uint32 end);

/* Where few segments are alone, the search soon ends.  All zeros has ended. */
static inline bool
loners_are_sought(const Loners *loners)
{
	return loners->credit > 0;
}

#endif
