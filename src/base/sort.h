/*
 * sort.h
 *		A stable sort that is O(n log n) on every input.
 *
 * The server's quicksort is quadratic on crafted input, and compares where
 * distributing by key is several times as fast.
 */
#ifndef SEGSWEEP_SORT_H
#define SEGSWEEP_SORT_H

#include "base/budget.h"

typedef struct SortItem
{
	double key;   /* not NaN */
	uint32 index; /* of whatever is being sorted */
} SortItem;

/* A list of items that grows.  All zeros is an empty list. */
typedef struct SortList
{
	SortItem *items;
	uint32 count;
	uint32 capacity;
} SortList;

/* Maps keys to buckets so that a greater key never gets a lesser bucket. */
typedef struct BucketMap
{
	double origin;
	double scale;
	double last;
} BucketMap;

/* Orders two items of equal key by their indexes. */
typedef int (*SortTiebreak)(uint32 a, uint32 b, const void *arg);

extern void sort_items(Budget *budget, SortItem *items, uint32 count,
					   SortTiebreak tiebreak, const void *arg);
extern bool bucket_map_init(BucketMap *map, double lo, double hi,
							uint32 buckets);

static inline uint32
bucket_of(const BucketMap *map, double key)
{
	double place = (key - map->origin) * map->scale;

	place = Max(place, 0);
	return (uint32) Min(place, map->last);
}

static inline void
sort_list_add(SortList *list, Budget *budget, double key, uint32 index)
{
	BUDGET_RESERVE(budget, list->items, list->capacity, list->count,
				   PG_UINT32_MAX);
	list->items[list->count++] = (SortItem){key, index};
}

/* Where the run of items with the key of items[start] ends. */
static inline uint32
sort_run_end(const SortItem *items, uint32 start, uint32 count)
{
	uint32 end = start + 1;

	while (end < count && items[end].key == items[start].key)
		end++;
	return end;
}

/* How many of some sorted items have a key below a value. */
static inline uint32
sort_count_below(const SortItem *items, uint32 count, double value)
{
	uint32 below = 0;

	if (count == 0)
		return 0;

	/* A mask, as compilers would branch, and the outcome is random. */
	for (; count > 1; count -= count / 2)
		below +=
			count / 2 & -(uint32) (items[below + count / 2 - 1].key < value);
	return below + (items[below].key < value);
}

#endif
