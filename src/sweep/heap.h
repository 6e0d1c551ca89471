/*
 * heap.h
 *		A priority queue of points, least first.
 *
 * The server's binaryheap holds Datums and compares through a pointer.  This
 * one is on the hot path, so it holds its keys and compares inline.
 */
#ifndef SEGSWEEP_HEAP_H
#define SEGSWEEP_HEAP_H

#include "geom/plane.h"
#include "sweep/budget.h"

typedef struct HeapEntry
{
	Vec2 point;
	uint32 segment;
	uint32 owner; /* the caller's */
} HeapEntry;

typedef struct Heap
{
	HeapEntry *entries; /* entries[0] is the least */
	uint32 count;
	uint32 capacity;
	uint32 limit;
	Budget *budget;
} Heap;

/* Start an empty heap that will never hold more than limit entries. */
static inline void
heap_init(Heap *heap, Budget *budget, uint32 limit)
{
	*heap = (Heap){.budget = budget, .limit = limit};
}

static inline void
heap_sift_up(HeapEntry *entries, uint32 hole, HeapEntry entry)
{
	while (hole > 0 && vec2_less(entry.point, entries[(hole - 1) / 2].point))
	{
		entries[hole] = entries[(hole - 1) / 2];
		hole = (hole - 1) / 2;
	}
	entries[hole] = entry;
}

static inline void
heap_push(Heap *heap, HeapEntry entry)
{
	BUDGET_RESERVE(heap->budget, heap->entries, heap->capacity, heap->count,
				   heap->limit);
	heap_sift_up(heap->entries, heap->count++, entry);
}

/* The hole sinks to a leaf first, which takes no branch on the keys. */
static inline HeapEntry
heap_pop(Heap *heap)
{
	HeapEntry *entries = heap->entries;
	HeapEntry least = entries[0];
	uint32 count = --heap->count;
	uint32 hole = 0;

	for (uint32 child = 1; child < count; child = 2 * hole + 1)
	{
		child += vec2_less(entries[child + 1].point, entries[child].point);
		entries[hole] = entries[child];
		hole = child;
	}
	heap_sift_up(entries, hole, entries[count]);
	return least;
}

#endif
