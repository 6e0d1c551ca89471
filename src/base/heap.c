/*
 * heap.c
 *		Setting up a priority queue, and keeping one in its user's order.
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

void
heap_init_ordered(Heap *heap, Budget *budget, uint32 limit, HeapOrder precedes,
				  void *arg)
{
	heap_init(heap, budget, limit);
	heap->precedes = precedes;
	heap->arg = arg;
}

static inline bool
beats(const Heap *heap, const HeapEntry *a, const HeapEntry *b)
{
	if (heap->precedes == NULL ||
		Max(a->key.major, b->key.major) == HEAP_VACANT)
		return heap_key_less(a->key, b->key);
	return heap->precedes(a, b, heap->arg);
}

/* The slot that comes out of a match, or that enters under that number. */
static inline uint32
contender(const Heap *heap, uint64 number)
{
	return number < heap->capacity ? heap->winners[number]
								   : (uint32) (number - heap->capacity);
}

static inline void
play(Heap *heap, uint64 match)
{
	uint32 a = contender(heap, 2 * match);
	uint32 b = contender(heap, 2 * match + 1);

	heap->winners[match] =
		beats(heap, &heap->entries[b], &heap->entries[a]) ? b : a;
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
		CHECK_FOR_INTERRUPTS();
		play(heap, match);
	}
}

void
heap_push_ordered(Heap *heap, HeapEntry entry)
{
	uint32 slot = heap_take_slot(heap);

	Assert(entry.key.major < HEAP_VACANT);
	for (Size match = heap_first_match(heap, slot);
		 match > 0 && beats(heap, &entry, &heap->entries[heap->winners[match]]);
		 match /= 2)
		heap->winners[match] = slot;
	heap->entries[slot] = entry;
}

HeapEntry
heap_pop_ordered(Heap *heap)
{
	uint32 slot = heap->winners[1];
	HeapEntry least = heap_vacate(heap, slot);

	for (Size match = heap_first_match(heap, slot); match > 0; match /= 2)
		play(heap, match);
	return least;
}
