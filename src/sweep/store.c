/*
 * store.c
 *		The segments of one group.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "sweep/store.h"

/* Fills a 512-byte allocation. */
#define FIRST_CAPACITY 10

/* Start an empty store, which takes over the budget.  It must not move. */
void
store_init(Store *store, Budget budget)
{
	*store = (Store){.budget = budget};
	store->chunks = &store->first_chunk;
}

/*
 * Start a temporary store, fit for copies of the source's segments unless that
 * is NULL.  It borrows the source's owners, and can add none.  End it with
 * budget_end_scratch().
 */
void
store_begin_scratch(Store *store, const Store *source)
{
	Budget budget;

	budget_begin_scratch(&budget, source ? &source->budget : NULL);
	store_init(store, budget);
	if (source != NULL)
	{
		store->joints = source->joints;
		store->owners = source->owners;
		store->owner_count = source->owner_count;
	}
}

void
store_reject_count(void)
{
	ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
					errmsg("segsweep cannot take more than %llu segments "
						   "at once",
						   (unsigned long long) STORE_MAX_SEGMENTS),
					errhint("Split the work with segsweep_tiles().")));
}

/* Roughly, the bytes that appending one segment would allocate. */
Size
store_next_growth(const Store *store)
{
	if (store->count < store->capacity)
		return 0;
	return Min(Max(store->capacity, FIRST_CAPACITY), STORE_CHUNK_SIZE) *
		   sizeof(Segment);
}

void
store_grow(Store *store)
{
	uint32 full = store->capacity / STORE_CHUNK_SIZE;

	if (full == 0)
	{
		uint32 capacity = Max(store->capacity * 2, FIRST_CAPACITY);

		capacity = Min(capacity, STORE_CHUNK_SIZE);
		store->first_chunk = budget_resize(&store->budget, store->first_chunk,
										   store->capacity * sizeof(Segment),
										   capacity * sizeof(Segment));
		store->capacity = capacity;
		return;
	}

	store_require_countable((uint64) store->count + 1);
	store->chunks =
		budget_resize(&store->budget, full > 1 ? store->chunks : NULL,
					  full * sizeof(Segment *), (full + 1) * sizeof(Segment *));
	store->chunks[0] = store->first_chunk;
	store->chunks[full] =
		budget_alloc(&store->budget, STORE_CHUNK_SIZE * sizeof(Segment));
	store->capacity =
		Min(store->capacity + STORE_CHUNK_SIZE, STORE_MAX_SEGMENTS);
}

/* Free all segments and owners.  Joint numbers go on from where they were. */
void
store_clear(Store *store)
{
	Store old = *store;

	store_init(store, old.budget);
	store->joints = old.joints;
	store->disks = old.disks;
	for (uint32 i = 1; i * (uint64) STORE_CHUNK_SIZE < old.capacity; i++)
		budget_free(&store->budget, old.chunks[i]);
	if (old.capacity > STORE_CHUNK_SIZE)
		budget_free(&store->budget, old.chunks);
	budget_free(&store->budget, old.first_chunk);
	budget_free(&store->budget, old.owners);
	budget_free(&store->budget, old.run_ends);
}

/* Earlier owners may move. */
void
store_add_owner(Store *store, Owner owner)
{
	Assert(store->owner_count <= store->owner_capacity);
	store_require_countable((uint64) store->owner_count + 1);
	BUDGET_RESERVE(&store->budget, store->owners, store->owner_capacity,
				   store->owner_count, STORE_MAX_SEGMENTS);
	store->owners[store->owner_count++] = owner;
}

/* Declare that the segments since the last run, if any, are sorted. */
void
store_end_run(Store *store)
{
	uint32 runs = store->run_count;

	if (store->count == (runs > 0 ? store->run_ends[runs - 1] : 0))
		return;
	BUDGET_RESERVE(&store->budget, store->run_ends, store->run_capacity, runs,
				   PG_UINT32_MAX);
	store->run_ends[store->run_count++] = store->count;
}

/* The box around a range of segments, which must not be empty. */
Bounds
store_bounds(const Store *store, uint32 from, uint32 to)
{
	Bounds box = span_bounds(&store_segment(store, from)->span);

	for (uint32 i = from + 1; i < to; i++)
	{
		CHECK_FOR_INTERRUPTS();
		box = bounds_union(box, span_bounds(&store_segment(store, i)->span));
	}
	return box;
}

static int
tip_flags(const Segment *segment)
{
	return segment->tip[0].is_start * 4 + segment->tip[0].is_end * 2 +
		   segment->tip[1].is_end;
}

/* An order of segments that owes nothing to the order of rows. */
int
segment_compare_geometry(const Segment *a, const Segment *b)
{
	int order = vec2_compare(a->span.a, b->span.a);

	if (order == 0)
		order = vec2_compare(a->span.b, b->span.b);
	return order != 0 ? order : tip_flags(a) - tip_flags(b);
}
