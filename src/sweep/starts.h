/*
 * starts.h
 *		A store's segments in the order of their left endpoints.
 *
 * The order is worked out a batch at a time, so a sweep that stops early does
 * not pay for the rest, and each batch is still in cache when it is swept.
 */
#ifndef SEGSWEEP_STARTS_H
#define SEGSWEEP_STARTS_H

#include "base/heap.h"
#include "base/sort.h"
#include "sweep/store.h"

#define STARTS_PREFETCH_DISTANCE 12

typedef struct Starts
{
	const Segment *next; /* NULL after the last */
	uint32 next_index;
	uint32 taken; /* how many came before next */

	const Store *store;
	Budget *budget;
	SortItem *items;
	uint32 position;  /* of next in items */
	uint32 batch_end; /* items before this are in order */

	/* Batches are either slices of the x range, or merged from sorted runs. */
	uint32 *slice_ends;
	Heap run_heads;
} Starts;

extern void starts_init(Starts *starts, const Store *store, Budget *budget);
extern void starts_next_batch(Starts *starts);

static inline void
starts_load(Starts *starts)
{
	uint32 ahead = starts->position + STARTS_PREFETCH_DISTANCE;

	if (ahead < starts->batch_end)
		store_prefetch(starts->store, starts->items[ahead].index);
	starts->next_index = starts->items[starts->position].index;
	starts->next = store_segment(starts->store, starts->next_index);
}

static inline void
starts_advance(Starts *starts)
{
	starts->taken++;
	if (++starts->position < starts->batch_end)
		starts_load(starts);
	else
		starts_next_batch(starts);
}

#endif
