/*
 * heap.h
 *		The priority queue: of pairs of numbers, or in its user's own order.
 *
 * The server's binaryheap holds Datums and compares through a pointer.  This
 * one is on the hot path, so it holds its keys and compares inline.
 *
 * It is a tournament: entries stay in their slots, and each match above them
 * names its winner.  In a binary heap each comparison says what to load next.
 * Here a slot's matches are known beforehand, so all their loads overlap.
 */
#ifndef SEGSWEEP_HEAP_H
#define SEGSWEEP_HEAP_H

#include "base/budget.h"

/* Keys are integers, which compare in half the time of doubles. */
typedef struct HeapKey
{
	uint64 major; /* below HEAP_VACANT */
	uint64 minor;
} HeapKey;

/* Loses every match, and leaves heap_key_less() room to add one. */
#define HEAP_VACANT (PG_UINT64_MAX - 1)

typedef struct HeapEntry
{
	HeapKey key;
	uint32 item;  /* the caller's, such as a segment */
	uint32 owner; /* the caller's; in a vacant slot, the next such slot */
} HeapEntry;

/* Whether one entry comes before another, where their keys cannot say. */
typedef bool (*HeapOrder)(const HeapEntry *a, const HeapEntry *b, void *arg);

/*
 * Match 1 is the final, and match i is between the winners of 2i and 2i + 1.
 * Slot s enters as number capacity + s.
 */
typedef struct Heap
{
	HeapEntry *entries; /* by slot; the heap's one allocation */
	uint32 *winners;    /* by match */
	uint32 vacant;      /* the first vacant slot */
	uint32 count;
	uint32 capacity; /* even */
	uint32 limit;
	Budget *budget;
	HeapOrder precedes; /* NULL for the order of keys */
	void *arg;
} Heap;

extern void heap_init(Heap *heap, Budget *budget, uint32 limit);
extern void heap_grow(Heap *heap);

/* For a heap with an order of its own. */
extern void heap_init_ordered(Heap *heap, Budget *budget, uint32 limit,
							  HeapOrder precedes, void *arg);
extern void heap_push_ordered(Heap *heap, HeapEntry entry);
extern HeapEntry heap_pop_ordered(Heap *heap);

static inline bool
heap_key_less(HeapKey a, HeapKey b)
{
	return a.major < b.major + (a.minor < b.minor);
}

/* In a heap that has been emptied, a vacant slot. */
static inline const HeapEntry *
heap_least(const Heap *heap)
{
	return &heap->entries[heap->winners[1]];
}

static inline Size
heap_first_match(const Heap *heap, uint32 slot)
{
	return heap->capacity / 2 + slot / 2;
}

/* The slot stays vacant until the caller fills it. */
static inline uint32
heap_take_slot(Heap *heap)
{
	uint32 slot;

	if (unlikely(heap->count == heap->capacity))
		heap_grow(heap);
	slot = heap->vacant;
	heap->vacant = heap->entries[slot].owner;
	heap->count++;
	return slot;
}

static inline HeapEntry
heap_vacate(Heap *heap, uint32 slot)
{
	HeapEntry entry = heap->entries[slot];

	heap->entries[slot].key.major = HEAP_VACANT;
	heap->entries[slot].owner = heap->vacant;
	heap->vacant = slot;
	heap->count--;
	return entry;
}

static inline void
heap_push(Heap *heap, HeapEntry entry)
{
	uint32 slot = heap_take_slot(heap);
	HeapEntry *entries = heap->entries;
	uint32 *winners = heap->winners;

	Assert(entry.key.major < HEAP_VACANT && heap->precedes == NULL);
	for (Size match = heap_first_match(heap, slot);
		 match > 0 && heap_key_less(entry.key, entries[winners[match]].key);
		 match /= 2)
		winners[match] = slot;
	entries[slot] = entry;
}

/* Replay the later matches of a slot that has just won its first. */
static inline void
heap_replay(Heap *heap, uint32 winner)
{
	const HeapEntry *entries = heap->entries;
	uint32 *winners = heap->winners;
	HeapKey key = entries[winner].key;

	Assert(heap->precedes == NULL);
	for (Size match = heap_first_match(heap, winner); match > 1; match /= 2)
	{
		uint32 rival = winners[match ^ 1];
		HeapKey other = entries[rival].key;
		uint64 upset = 0 - (uint64) heap_key_less(other, key);

		/* Masks, as compilers would branch on three choices at once. */
		winners[match] = winner;
		winner ^= (winner ^ rival) & upset;
		key.major = Min(key.major, other.major);
		key.minor ^= (key.minor ^ other.minor) & upset;
	}
	winners[1] = winner;
}

/* Take out the least entry. */
static inline HeapEntry
heap_pop(Heap *heap)
{
	uint32 slot = heap->winners[1];
	HeapEntry least = heap_vacate(heap, slot);

	heap_replay(heap, slot ^ 1);
	return least;
}

/* The same as a pop and a push, for the price of the pop. */
static inline void
heap_replace_least(Heap *heap, HeapEntry entry)
{
	uint32 slot = heap->winners[1];

	Assert(entry.key.major < HEAP_VACANT);
	heap->entries[slot] = entry;
	heap_replay(heap,
				slot ^ heap_key_less(heap->entries[slot ^ 1].key, entry.key));
}

#endif
