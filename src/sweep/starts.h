/*
 * starts.h
 *		A store's segments in the order of their left endpoints.
 *
 * The order is worked out a batch at a time, so a sweep that stops early does
 * not pay for the rest, and each batch is still in cache when it is swept.
 */
#ifndef SEGSWEEP_STARTS_H
#define SEGSWEEP_STARTS_H

#include "base/sort.h"
#include "sweep/loners.h"
#include "sweep/point_key.h"
#include "sweep/store.h"

#define STARTS_PREFETCH_DISTANCE 12

typedef struct Starts
{
	const Segment *next; /* NULL after the last */
	uint32 next_index;
	uint32 taken; /* how many came before next */

	const Store *store;
	Budget *budget;
	uint32 *order;    /* of segments */
	uint32 position;  /* of next in order */
	uint32 batch_end; /* at most as far as it is worked out */

	/* Batches are slices of the x range, merged from sorted runs, or fed. */
	uint32 *slice_ends;
	uint32 sorted; /* where the first unsorted slice begins */
	Heap run_heads;
	Loners loners;
} Starts;

extern void starts_init(Starts *starts, const Store *store, Budget *budget);
extern void starts_skip_loners(Starts *starts);
extern void starts_rewind(Starts *starts);
extern void starts_next_batch(Starts *starts);

static inline void
starts_load(Starts *starts)
{
	uint32 ahead = starts->position + STARTS_PREFETCH_DISTANCE;

	if (ahead < starts->batch_end)
	{
		store_prefetch(starts->store, starts->order[ahead]);

		/* One that is half as far ahead has come, and can say whose it is. */
		if (starts->store->owners != NULL)
			store_prefetch_owner(
				starts->store,
				starts->order[ahead - STARTS_PREFETCH_DISTANCE / 2]);
	}
	starts->next_index = starts->order[starts->position];
	starts->next = store_segment(starts->store, starts->next_index);
}

/* Whether the segment after next is at hand, and starts at another point. */
static inline bool
starts_next_is_alone(const Starts *starts)
{
	uint32 after = starts->position + 1;

	return after < starts->batch_end &&
		   vec2_less(
			   starts->next->span.a,
			   store_segment(starts->store, starts->order[after])->span.a);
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
