/*
 * starts.c
 *		A store's segments in the order of their left endpoints.
 */
#include "postgres.h"

#include "base/progress.h"
#include "sweep/starts.h"

#define SLICE_SIZE 512 /* on average */
#define MAX_SLICES 8192
#define SAMPLE_SIZE 1024
#define MERGE_BATCH_SIZE 1024

static inline double
start_x(const Store *store, uint32 index)
{
	return store_segment(store, index)->span.a.x;
}

/* Slice the x range of a sample.  Returns false if one slice will do. */
static bool
plan_slices(const Store *store, uint32 slices, BucketMap *map)
{
	double lo = DBL_MAX;
	double hi = -DBL_MAX;

	if (slices < 2)
		return false;
	for (uint64 i = 0; i < SAMPLE_SIZE; i++)
	{
		double x = start_x(store, i * store->count / SAMPLE_SIZE);

		lo = Min(lo, x);
		hi = Max(hi, x);
	}
	return bucket_map_init(map, lo, hi, slices);
}

/* Deal the segments into slices of the x range, unsorted within each. */
static void
deal_into_slices(Starts *starts)
{
	const Store *store = starts->store;
	uint32 count = store->count;
	uint32 slices = Min(count / SLICE_SIZE, MAX_SLICES);
	SortItem *items = budget_alloc(starts->budget, count * sizeof(SortItem));
	BucketMap map;
	uint32 *next;

	starts->items = items;
	if (!plan_slices(store, slices, &map))
	{
		for (uint32 i = 0; i < count; i++)
		{
			progress_step("sorting", i, count);
			items[i] = (SortItem){start_x(store, i), i};
		}
		return;
	}

	next = budget_alloc(starts->budget, (slices + 1) * sizeof(uint32));
	memset(next, 0, (slices + 1) * sizeof(uint32));
	for (uint32 i = 0; i < count; i++)
	{
		progress_step("sorting", i / 2, count);
		next[bucket_of(&map, start_x(store, i)) + 1]++;
	}
	for (uint32 i = 1; i < slices; i++)
		next[i] += next[i - 1];
	for (uint32 i = 0; i < count; i++)
	{
		double x = start_x(store, i);

		progress_step("sorting", (count + i) / 2, count);
		items[next[bucket_of(&map, x)]++] = (SortItem){x, i};
	}
	starts->slice_ends = next;
}

/* Sort the next slice that is not empty: by x, then each tie by y. */
static void
sort_next_slice(Starts *starts)
{
	SortItem *items = starts->items;
	uint32 start = starts->position;
	uint32 end = starts->store->count;

	if (starts->slice_ends != NULL)
	{
		while (*starts->slice_ends == start)
			starts->slice_ends++;
		end = *starts->slice_ends;
	}
	starts->batch_end = end;

	sort_items(starts->budget, items + start, end - start, NULL, NULL);
	for (uint32 tie_end; start < end; start = tie_end)
	{
		tie_end = sort_run_end(items, start, end);
		if (tie_end - start == 1)
			continue;
		for (uint32 i = start; i < tie_end; i++)
		{
			CHECK_FOR_INTERRUPTS();
			items[i].key =
				store_segment(starts->store, items[i].index)->span.a.y;
		}
		sort_items(starts->budget, items + start, tie_end - start, NULL, NULL);
	}
}

/* Queue the head of a run, unless the run is used up. */
static inline void
push_run_head(Starts *starts, uint32 head, uint32 run_end)
{
	if (head < run_end)
		heap_push(
			&starts->run_heads,
			(HeapEntry){heap_key_of(store_segment(starts->store, head)->span.a),
						head, run_end});
}

static void
merge_next_batch(Starts *starts)
{
	starts->position = starts->batch_end = 0;
	while (starts->run_heads.count > 0 && starts->batch_end < MERGE_BATCH_SIZE)
	{
		HeapEntry head = heap_pop(&starts->run_heads);

		starts->items[starts->batch_end++].index = head.segment;
		push_run_head(starts, head.segment + 1, head.owner);
	}
}

void
starts_init(Starts *starts, const Store *store, Budget *budget)
{
	uint32 runs = store->run_count;

	*starts = (Starts){.store = store, .budget = budget};
	if (runs > 0 && store->run_ends[runs - 1] == store->count)
	{
		starts->items = budget_alloc(
			budget, Min(store->count, MERGE_BATCH_SIZE) * sizeof(SortItem));
		heap_init(&starts->run_heads, budget, runs);
		for (uint32 i = 0; i < runs; i++)
			push_run_head(starts, i > 0 ? store->run_ends[i - 1] : 0,
						  store->run_ends[i]);
	}
	else
		deal_into_slices(starts);
	starts_next_batch(starts);
}

/* The slow path of starts_advance(). */
void
starts_next_batch(Starts *starts)
{
	if (starts->taken == starts->store->count)
	{
		starts->next = NULL;
		return;
	}
	if (starts->run_heads.count > 0)
		merge_next_batch(starts);
	else
		sort_next_slice(starts);
	starts_load(starts);
}
