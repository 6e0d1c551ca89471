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
#define GATHER_DISTANCE 32
#define MERGE_BATCH_SIZE 1024
#ifndef FEED_BATCH_SIZE
#define FEED_BATCH_SIZE 32
#endif
#ifndef SIFT_BATCH_SIZE
#define SIFT_BATCH_SIZE 512
#endif
#define SIFT_LOOKAHEAD (8 * SIFT_BATCH_SIZE)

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
	uint32 *order = budget_alloc(starts->budget, count * sizeof(uint32));
	BucketMap map;
	uint16 *slice_of;
	uint32 *next;

	starts->order = order;
	if (!plan_slices(store, slices, &map))
	{
		for (uint32 i = 0; i < count; i++)
		{
			progress_step("sorting", i, count);
			order[i] = i;
		}
		return;
	}

	slice_of = budget_alloc(starts->budget, count * sizeof(uint16));
	next = budget_alloc(starts->budget, (slices + 1) * sizeof(uint32));
	memset(next, 0, (slices + 1) * sizeof(uint32));
	for (uint32 i = 0; i < count; i++)
	{
		progress_step("sorting", i / 2, count);
		slice_of[i] = bucket_of(&map, start_x(store, i));
		next[slice_of[i] + 1]++;
	}
	for (uint32 i = 1; i < slices; i++)
		next[i] += next[i - 1];
	for (uint32 i = 0; i < count; i++)
	{
		progress_step("sorting", (count + i) / 2, count);
		order[next[slice_of[i]]++] = i;
	}
	budget_free(starts->budget, slice_of);
	starts->slice_ends = next;
}

/* Sort items that have the same x by y. */
static void
sort_tie(const Starts *starts, SortItem *items, uint32 count)
{
	for (uint32 i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		items[i].key = store_segment(starts->store, items[i].index)->span.a.y;
	}
	sort_items(starts->budget, items, count, NULL, NULL);
}

/* Sort the next slice that is not empty: by x, then each tie by y. */
static void
sort_next_slice(Starts *starts)
{
	uint32 start = starts->sorted;
	uint32 *slice = starts->order + start;
	uint32 count;
	SortItem *items;

	starts->sorted = starts->store->count;
	if (starts->slice_ends != NULL)
	{
		while (*starts->slice_ends == start)
			starts->slice_ends++;
		starts->sorted = *starts->slice_ends;
	}
	count = starts->sorted - start;
	items = budget_alloc(starts->budget, count * sizeof(SortItem));

	for (uint32 i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		store_prefetch(starts->store,
					   slice[Min(i + GATHER_DISTANCE, count - 1)]);
		items[i] = (SortItem){start_x(starts->store, slice[i]), slice[i]};
	}
	sort_items(starts->budget, items, count, NULL, NULL);
	for (uint32 i = 0, tie_end; i < count;)
	{
		tie_end = sort_run_end(items, i, count);
		if (tie_end - i > 1)
			sort_tie(starts, items + i, tie_end - i);
		for (; i < tie_end; i++)
			slice[i] = items[i].index;
	}
	budget_free(starts->budget, items);
}

/* Make a batch of the next segments that are not loners.  It may be empty. */
static void
sift_next_batch(Starts *starts)
{
	uint32 count = starts->store->count;
	uint32 end = Min(starts->position + SIFT_BATCH_SIZE, count);
	uint32 ahead = Min(end + SIFT_LOOKAHEAD, count);

	while (starts->sorted < ahead)
		sort_next_slice(starts);
	loners_note(&starts->loners, starts->order, ahead);
	starts->batch_end = end;
	starts->taken = starts->position =
		loners_skip(&starts->loners, starts->order, starts->position, end);
}

static void
slice_next_batch(Starts *starts)
{
	if (starts->sorted == starts->position)
		sort_next_slice(starts);
	starts->batch_end = starts->sorted;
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

		starts->order[starts->batch_end++] = head.item;
		push_run_head(starts, head.item + 1, head.owner);
	}
}

static void
take_next_batch(Starts *starts)
{
	Feed *feed = starts->store->feed;

	starts->position = 0;
	starts->batch_end = Min(feed->total - starts->taken, FEED_BATCH_SIZE);
	for (uint32 i = 0; i < starts->batch_end; i++)
		starts->order[i] = feed->take(feed);
}

/* Whether the store is made of sorted runs, which only need merging. */
static bool
has_runs(const Store *store)
{
	return store->run_count > 0 &&
		   store->run_ends[store->run_count - 1] == store->count;
}

void
starts_init(Starts *starts, const Store *store, Budget *budget)
{
	*starts = (Starts){.store = store, .budget = budget};
	if (store->feed != NULL)
		starts->order = budget_alloc(budget, FEED_BATCH_SIZE * sizeof(uint32));
	else if (has_runs(store))
	{
		starts->order = budget_alloc(
			budget, Min(store->count, MERGE_BATCH_SIZE) * sizeof(uint32));
		heap_init(&starts->run_heads, budget, store->run_count);
	}
	else
		deal_into_slices(starts);
	starts_rewind(starts);
}

/* Go to the first segment; with a feed, only once.  Sorted slices stay so. */
void
starts_rewind(Starts *starts)
{
	const Store *store = starts->store;

	starts->taken = starts->position = 0;
	if (has_runs(store))
	{
		starts->batch_end = 0;
		while (starts->run_heads.count > 0)
			heap_pop(&starts->run_heads);
		for (uint32 i = 0; i < store->run_count; i++)
			push_run_head(starts, i > 0 ? store->run_ends[i - 1] : 0,
						  store->run_ends[i]);
	}
	if (starts->batch_end > 0)
		starts_load(starts);
	else
		starts_next_batch(starts);
}

/*
 * Pass over segments that plainly meet no other, where that is cheap to tell.
 * They count as taken.  Call it before any is, and do not rewind afterwards.
 */
void
starts_skip_loners(Starts *starts)
{
	if (starts->sorted == 0)
		return;
	loners_init(&starts->loners, starts->store, starts->budget);
	starts_next_batch(starts);
}

/* The slow path of starts_advance(). */
void
starts_next_batch(Starts *starts)
{
	do
	{
		if (starts->taken == store_total(starts->store))
		{
			starts->next = NULL;
			return;
		}
		if (starts->store->feed != NULL)
			take_next_batch(starts);
		else if (starts->run_heads.count > 0)
			merge_next_batch(starts);
		else if (loners_are_sought(&starts->loners))
			sift_next_batch(starts);
		else
			slice_next_batch(starts);
	} while (starts->position == starts->batch_end);
	starts_load(starts);
}
