/*
 * heap.c
 *		Setting up the tournament of a priority queue.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "base/heap.h"

/* Start an empty heap that will never hold more than limit entries. */
void
heap_init(Heap *heap, Budget *budget, uint32 limit)
{
	limit = Min(limit, PG_UINT32_MAX - 1);
	*heap = (Heap){.budget = budget, .limit = limit + limit % 2};
}

/* The slot that comes out of a match, or that enters under that number. */
static inline uint32
contender(const Heap *heap, uint64 number)
{
	return number < heap->capacity ? heap->winners[number]
								   : (uint32) (number - heap->capacity);
}

/* Add vacant slots to a full heap, and play all matches anew. */
void
heap_grow(Heap *heap)
{
	HeapEntry *entries = budget_grow(heap->budget, heap->entries,
									 sizeof(HeapEntry) + sizeof(uint32),
									 &heap->capacity, heap->limit);

	heap->entries = entries;
	heap->winners = (uint32 *) (entries + heap->capacity);
	heap->vacant = heap->count;
	for (uint32 slot = heap->count; slot < heap->capacity; slot++)
	{
		CHECK_FOR_INTERRUPTS();
		entries[slot] =
			(HeapEntry){.key.major = HEAP_VACANT, .owner = slot + 1};
	}
	for (uint64 match = heap->capacity - 1; match > 0; match--)
	{
		uint32 a = contender(heap, 2 * match);
		uint32 b = contender(heap, 2 * match + 1);

		CHECK_FOR_INTERRUPTS();
		heap->winners[match] =
			heap_key_less(entries[b].key, entries[a].key) ? b : a;
	}
}
