/*
 * test_heap.c
 *		The priority queue against a plain list.
 */
#include "postgres.h"

#include "base/heap.h"
#include "dice.h"
#include "tap.h"

#define MAX_ENTRIES 150

static HeapKey
make_key(Dice *dice)
{
	static const uint64 majors[] = {0, 1, 2, HEAP_VACANT - 1};
	static const uint64 minors[] = {0, 1, 2, PG_UINT64_MAX};

	return (HeapKey){majors[dice_roll(dice, lengthof(majors))],
					 minors[dice_roll(dice, lengthof(minors))]};
}

/* Take an entry out of the list.  Returns whether it was there, and least. */
static bool
strike_out(HeapEntry *list, uint32 count, HeapEntry entry)
{
	uint32 place = count;

	for (uint32 i = 0; i < count; i++)
	{
		HeapKey key = list[i].key;

		if (key.major != entry.key.major ? key.major < entry.key.major
										 : key.minor < entry.key.minor)
			return false;
		if (memcmp(&list[i], &entry, sizeof(entry)) == 0)
			place = i;
	}
	if (place < count)
		list[place] = list[count - 1];
	return place < count;
}

/* An ordered heap is given the keys upside down. */
static HeapEntry
flip(HeapEntry entry)
{
	entry.key = (HeapKey){HEAP_VACANT - 1 - entry.key.major, ~entry.key.minor};
	return entry;
}

static bool
is_greater(const HeapEntry *a, const HeapEntry *b, void *arg)
{
	return heap_key_less(b->key, a->key);
}

/* Fill a heap to its limit and drain it, in waves. */
static bool
pops_in_order(uint32 limit, bool ordered)
{
	Dice dice = {.state = limit};
	HeapEntry list[MAX_ENTRIES];
	uint32 count = 0;
	bool sound = true;
	Budget budget;
	Heap heap;

	budget_begin_scratch(&budget, NULL);
	heap_init_ordered(&heap, &budget, limit, ordered ? is_greater : NULL, NULL);
	for (uint32 step = 0; step < 4000 && sound; step++)
	{
		bool grow = dice_roll(&dice, 3) < (step / 1000 % 2 == 0 ? 2 : 1);

		if (count == 0 || (grow && count < limit))
		{
			list[count] = (HeapEntry){make_key(&dice), step, ~step};
			if (ordered)
				heap_push_ordered(&heap, flip(list[count++]));
			else
				heap_push(&heap, list[count++]);
		}
		else if (!ordered && step % 4 == 0)
		{
			sound = strike_out(list, count, *heap_least(&heap));
			list[count - 1] = (HeapEntry){make_key(&dice), step, ~step};
			heap_replace_least(&heap, list[count - 1]);
		}
		else
			sound = strike_out(list, count--,
							   ordered ? flip(heap_pop_ordered(&heap))
									   : heap_pop(&heap));
		sound &= heap.count == count;
	}
	budget_end_scratch(&budget);
	return sound;
}

int
main(void)
{
	bool by_keys = true;
	bool ordered = true;

	for (uint32 limit = 1; limit <= MAX_ENTRIES; limit++)
	{
		by_keys &= pops_in_order(limit, false);
		ordered &= pops_in_order(limit, true);
	}
	tap_ok(by_keys, "the least entry comes first, at every capacity");
	tap_ok(ordered, "also in an order of its own");
	return tap_finish();
}
