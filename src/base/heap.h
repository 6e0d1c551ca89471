/*
 * heap.h
 *		A priority queue of points, or other pairs of numbers, least first.
 *
 * The server's binaryheap holds Datums and compares through a pointer.  This
 * one is on the hot path, so it holds its keys and compares inline.
 */
#ifndef SEGSWEEP_HEAP_H
#define SEGSWEEP_HEAP_H

#include "geom/plane.h"
#include "base/budget.h"

/* Integers compare in half the time of doubles.  major is below the maximum. */
typedef struct HeapKey
{
	uint64 major;
	uint64 minor;
} HeapKey;

typedef struct HeapEntry
{
	HeapKey key;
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

/* The point must have no -0. */
static inline HeapKey
heap_key_of(Vec2 p)
{
	return (HeapKey){double_to_rank(p.x), double_to_rank(p.y)};
}

static inline Vec2
heap_key_point(HeapKey key)
{
	return (Vec2){double_from_rank(key.major), double_from_rank(key.minor)};
}

static inline bool
heap_key_less(HeapKey a, HeapKey b)
{
	return a.major < b.major + (a.minor < b.minor);
}

/* Start an empty heap that will never hold more than limit entries. */
static inline void
heap_init(Heap *heap, Budget *budget, uint32 limit)
{
	*heap = (Heap){.budget = budget, .limit = limit};
}

static inline void
heap_sift_up(HeapEntry *entries, Size hole, HeapEntry entry)
{
	while (hole > 0 && heap_key_less(entry.key, entries[(hole - 1) / 2].key))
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
	Size hole = 0;

	for (Size child = 1; child < count; child = 2 * hole + 1)
	{
		child += heap_key_less(entries[child + 1].key, entries[child].key);
		entries[hole] = entries[child];
		hole = child;
	}
	heap_sift_up(entries, hole, entries[count]);
	return least;
}

#endif
