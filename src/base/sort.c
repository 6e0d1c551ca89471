/*
 * sort.c
 *		A bucket sort that falls back on merging.
 *
 * Keys are spread over equal slices of their range, to a fixed depth.  What
 * that leaves unsorted, be it skewed keys or ties, is merge sorted.
 */
#include "postgres.h"

#include <math.h>

#include "base/progress.h"
#include "base/sort.h"

#define INSERTION_LIMIT 16
#define MAX_BUCKETS 2048
#define MAX_DEPTH 4
#define LONG_SORT 100000

typedef struct Sorter
{
	const SortItem *first; /* the whole array, for progress */
	uint32 total;
	SortItem *scratch; /* room for total items */
	SortTiebreak tiebreak;
	const void *arg;
} Sorter;

/*
 * Slice the range from lo to hi into buckets; keys outside it go to the outer
 * ones.  Returns false if the range is too narrow or too wide to slice.
 */
bool
bucket_map_init(BucketMap *map, double lo, double hi, uint32 buckets)
{
	map->origin = lo;
	map->scale = hi > lo ? buckets / (hi - lo) : 0;
	map->last = buckets - 1;
	return isfinite(map->scale) && map->scale > 0;
}

/* A short sort is a step of some other phase, which reports for itself. */
static inline void
report_progress(const Sorter *sort, const SortItem *reached)
{
	if (sort->total >= LONG_SORT)
		progress_step("sorting", reached - sort->first, sort->total);
	else
		CHECK_FOR_INTERRUPTS();
}

static inline bool
precedes(const Sorter *sort, const SortItem *a, const SortItem *b)
{
	if (sort->tiebreak != NULL && a->key == b->key)
		return sort->tiebreak(a->index, b->index, sort->arg) < 0;
	return a->key < b->key;
}

static inline void
insertion_sort(const Sorter *sort, SortItem *items, uint32 count)
{
	for (uint32 i = 1; i < count; i++)
	{
		SortItem item = items[i];
		uint32 hole = i;

		for (; hole > 0 && precedes(sort, &item, &items[hole - 1]); hole--)
			items[hole] = items[hole - 1];
		items[hole] = item;
	}
}

static void
copy_items(SortItem *to, const SortItem *from, uint32 count)
{
	const uint32 stride = 65536;

	for (uint32 done = 0; done < count; done += stride)
	{
		CHECK_FOR_INTERRUPTS();
		memcpy(to + done, from + done,
			   Min(stride, count - done) * sizeof(SortItem));
	}
}

static void
merge_sort(const Sorter *sort, SortItem *items, uint32 count)
{
	uint32 half = count / 2;
	const SortItem *left = sort->scratch;
	const SortItem *right = items + half;
	SortItem *out = items;

	if (count <= INSERTION_LIMIT / 2)
	{
		report_progress(sort, items);
		insertion_sort(sort, items, count);
		return;
	}
	merge_sort(sort, items, half);
	merge_sort(sort, items + half, count - half);
	if (!precedes(sort, right, right - 1))
		return;

	/* Once the left half is used up, the rest of the right is in place. */
	copy_items(sort->scratch, items, half);
	while (out < right)
	{
		CHECK_FOR_INTERRUPTS();
		if (right < items + count && precedes(sort, right, left))
			*out++ = *right++;
		else
			*out++ = *left++;
	}
}

static void
bucket_sort(const Sorter *sort, SortItem *items, uint32 count, int depth)
{
	uint32 buckets = Min(2 * count, MAX_BUCKETS);
	uint32 next[MAX_BUCKETS];
	double lo = items[0].key;
	double hi = lo;
	BucketMap map;
	uint32 start = 0;
	uint32 largest = 0;

	for (uint32 i = 1; i < count; i++)
	{
		lo = Min(lo, items[i].key);
		hi = Max(hi, items[i].key);
	}
	if (lo == hi && sort->tiebreak == NULL)
		return;
	if (depth == MAX_DEPTH || !bucket_map_init(&map, lo, hi, buckets))
	{
		merge_sort(sort, items, count);
		return;
	}

	memset(next, 0, buckets * sizeof(uint32));
	for (uint32 i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		next[bucket_of(&map, items[i].key)]++;
	}
	for (uint32 i = 0; i < buckets; i++)
	{
		uint32 size = next[i];

		next[i] = start;
		start += size;
		largest = Max(largest, size);
	}
	for (uint32 i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		sort->scratch[next[bucket_of(&map, items[i].key)]++] = items[i];
	}
	copy_items(items, sort->scratch, count);

	/* No item leaves its bucket, so one pass can finish many small ones. */
	if (largest <= INSERTION_LIMIT)
	{
		report_progress(sort, items);
		insertion_sort(sort, items, count);
		return;
	}
	start = 0;
	for (uint32 i = 0; i < buckets; start = next[i++])
	{
		if (next[i] - start > INSERTION_LIMIT)
			bucket_sort(sort, items + start, next[i] - start, depth + 1);
		else
			insertion_sort(sort, items + start, next[i] - start);
	}
}

/* Sort by key, and then by tiebreak unless that is NULL. */
void
sort_items(Budget *budget, SortItem *items, uint32 count, SortTiebreak tiebreak,
		   const void *arg)
{
	Sorter sort = {items, count, NULL, tiebreak, arg};

	if (count <= INSERTION_LIMIT)
	{
		insertion_sort(&sort, items, count);
		return;
	}
	sort.scratch = budget_alloc(budget, count * sizeof(SortItem));
	bucket_sort(&sort, items, count, 0);
	budget_free(budget, sort.scratch);
}
