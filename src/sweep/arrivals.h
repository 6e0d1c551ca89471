/*
 * arrivals.h
 *		The right endpoints of the segments in the status, least first.
 *
 * A status too large for the cache keeps each deletion waiting for memory.  So
 * the next few ends are then taken out of the heap early, and their nodes are
 * fetched side by side.
 */
#ifndef SEGSWEEP_ARRIVALS_H
#define SEGSWEEP_ARRIVALS_H

#include "sweep/point_key.h"
#include "sweep/tree.h"

typedef struct Arrivals
{
	uint32 count;
	Heap heap;                            /* an entry's owner is its node */
	HeapEntry early[TREE_PREFETCH_BATCH]; /* greatest first */
	uint32 early_count;
} Arrivals;

extern void arrivals_take_early(Arrivals *ends, const Tree *status);

/* Ends that were added since may come before those that were taken early. */
static inline bool
arrivals_least_is_early(const Arrivals *ends)
{
	return ends->early_count > 0 &&
		   !heap_key_less(heap_least(&ends->heap)->key,
						  ends->early[ends->early_count - 1].key);
}

/* There must be an end. */
static inline const HeapEntry *
arrivals_least(const Arrivals *ends)
{
	if (arrivals_least_is_early(ends))
		return &ends->early[ends->early_count - 1];
	return heap_least(&ends->heap);
}

/* An end that comes before all others, as a vertical's does, skips the heap. */
static inline void
arrivals_add(Arrivals *ends, Vec2 p, uint32 segment, NodeId node)
{
	HeapEntry end = {heap_key_of(p), segment, node};

	if (ends->early_count == 0 && ends->count > 0 &&
		!heap_key_less(heap_least(&ends->heap)->key, end.key))
		ends->early[ends->early_count++] = end;
	else
		heap_push(&ends->heap, end);
	ends->count++;
}

static inline HeapEntry
arrivals_take(Arrivals *ends, const Tree *status)
{
	if (unlikely(ends->count-- > TREE_CACHED_NODES) && ends->early_count == 0)
		arrivals_take_early(ends, status);
	if (arrivals_least_is_early(ends))
		return ends->early[--ends->early_count];
	return heap_pop(&ends->heap);
}

/* Take the least end, and add another. */
static inline void
arrivals_replace_least(Arrivals *ends, Vec2 p, uint32 segment, NodeId node)
{
	HeapEntry end = {heap_key_of(p), segment, node};

	if (arrivals_least_is_early(ends))
	{
		ends->early_count--;
		heap_push(&ends->heap, end);
	}
	else
		heap_replace_least(&ends->heap, end);
}

#endif
