/*
 * spool.c
 *		Collections that go to tape when they outgrow segsweep.max_memory.
 *
 * This is an external merge sort.  Whenever the rows in memory fill half of the
 * limit, they are sorted, with the other half, and written as a run.  The sweep
 * then reads the runs merged.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include "base/progress.h"
#include "spill/clear.h"
#include "spill/spool.h"

/*
 * The most that a sweep takes for each segment, and each that its line meets.
 */
#define BYTES_TO_SORT (sizeof(uint32) + 2 * sizeof(SortItem) + LONERS_BYTES)
#define BYTES_WHILE_MET 512

#define SLICES 256

static void make_room(Collection *rows, Size extra);

/* The set must not move.  Close its tape when the context is done with. */
void
spool_set_init(SpoolSet *set, MemoryContext context)
{
	*set = (SpoolSet){.budget = {.context = context, .total = &set->total}};
	tape_init(&set->tape, &set->budget);
	dlist_init(&set->in_memory);
}

/* Start an empty collection without ids.  It must not move. */
void
spool_init(Spool *spool, SpoolSet *set)
{
	*spool = (Spool){.rows.make_room = make_room, .set = set};
	store_init(&spool->rows.store,
			   (Budget){.context = set->budget.context, .total = &set->total});
}

/* The same, in a set of its own that lasts for one function call. */
void
spool_begin_scratch(Spool *spool)
{
	MemoryContext context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep spool", ALLOCSET_DEFAULT_SIZES);
	SpoolSet *set = MemoryContextAlloc(context, sizeof(SpoolSet));

	spool_set_init(set, context);
	spool_init(spool, set);
}

void
spool_end_scratch(Spool *spool)
{
	tape_close(&spool->set->tape);
	MemoryContextDelete(spool->set->budget.context);
}

/*
 * Write the segments in memory that start by x = horizon, in order, and return
 * their number.  starts is at the first.
 */
uint32
spool_write_run(const Spool *spool, Starts *starts, double horizon, Tape *tape)
{
	const Collection *rows = &spool->rows;
	uint32 count = 0;

	for (; starts->next != NULL && starts->next->span.a.x <= horizon;
		 starts_advance(starts))
	{
		Record record;

		progress_step("sorting", starts->taken, rows->store.count);
		if (starts->next_index + 1 == rows->line_head)
			continue;
		record_of(&record, rows, starts->next, spool->first_serial);
		record_write(&record, rows, tape);
		count++;
	}
	return count;
}

/* Move all that is in memory to tape, but for what the row being read needs. */
void
spool_flush(Spool *spool)
{
	Collection *rows = &spool->rows;
	Tape *tape = &spool->set->tape;

	if (rows->store.count > 0)
	{
		uint64 start = tape_size(tape);
		Budget scratch;
		Starts starts;

		budget_begin_scratch(&scratch, &rows->store.budget);
		starts_init(&starts, &rows->store, &scratch);
		run_list_add(&spool->runs, tape, start,
					 spool_write_run(spool, &starts, DBL_MAX, tape));
		budget_end_scratch(&scratch);
	}

	/* The owner that is kept, being the last, keeps its serial. */
	store_require_countable((uint64) spool->first_serial +
							rows->store.owner_count);
	spool->first_serial += rows->store.owner_count;
	collection_clear(rows);
	spool->first_serial -= rows->store.owner_count;
}

/* Flush all the spools of a set but one. */
static void
flush_others(const Spool *spool)
{
	dlist_mutable_iter iter;

	dlist_foreach_modify (iter, &spool->set->in_memory)
	{
		Spool *other = dlist_container(Spool, node, iter.cur);

		CHECK_FOR_INTERRUPTS();
		if (other == spool)
			continue;
		spool_flush(other);
		dlist_delete(&other->node);
		other->node = (dlist_node){0};
	}
}

/* Whether the store can grow, and extra bytes be taken, with room to sort. */
bool
spool_can_grow(const Spool *spool, Size extra)
{
	const Collection *rows = &spool->rows;
	uint64 held =
		spool->set->total - rows->borrowed + store_next_growth(&rows->store);

	return 2 * held + rows->borrowed + extra <= budget_limit();
}

static void
make_room(Collection *rows, Size extra)
{
	Spool *spool = (Spool *) rows;

	if (spool->node.next == NULL)
		dlist_push_tail(&spool->set->in_memory, &spool->node);
	if (spool_can_grow(spool, extra))
		return;
	flush_others(spool);
	spool_flush(spool);
}

/* No fewer than the most segments that one vertical line meets. */
static uint32
most_met(const Store *store)
{
	Bounds box = store_bounds(store, 0, store->count);
	int32 change[SLICES + 1] = {0};
	int32 met = 0;
	int32 most = 0;
	BucketMap map;

	if (!bucket_map_init(&map, box.lo.x, box.hi.x, SLICES))
		return store->count;
	for (uint32 i = 0; i < store->count; i++)
	{
		const Span *span = &store_segment(store, i)->span;

		CHECK_FOR_INTERRUPTS();
		change[bucket_of(&map, span->a.x)]++;
		change[bucket_of(&map, span->b.x) + 1]--;
	}
	for (int i = 0; i < SLICES; i++)
	{
		met += change[i];
		most = Max(most, met);
	}
	return most;
}

/*
 * Whether the segments in memory can be swept there, if so many are met at
 * once.
 */
static bool
can_sweep(const Spool *spool, uint32 met)
{
	return spool->set->total +
			   (uint64) spool->rows.store.count * BYTES_TO_SORT +
			   (uint64) met * BYTES_WHILE_MET <=
		   budget_limit();
}

/*
 * Whether all the segments are in memory, with room to spare.  Makes more room
 * if not.
 */
bool
spool_has_room(const Spool *spool)
{
	if (spool->runs.count == 0 && can_sweep(spool, spool->rows.store.count))
		return true;
	flush_others(spool);
	return false;
}

/* Whether all segments are in memory, with so many bytes free for so many. */
bool
spool_can_spare(const Spool *spool, uint32 segments, Size bytes_each)
{
	return spool->runs.count == 0 &&
		   spool->set->total + (uint64) segments * bytes_each <= budget_limit();
}

/* A store with a feed, which is good for one pass, and until stream_end(). */
const Store *
spool_open_stream(Spool *spool, Stream *stream)
{
	spool_flush(spool);
	return stream_begin(stream, &spool->runs, &spool->rows, &spool->set->tape);
}

/*
 * A store that is good for one sweep, and until stream_end().  It has a feed if
 * memory is short.  The spool can be added to and opened again afterwards.
 */
const Store *
spool_open(Spool *spool, Stream *stream)
{
	const Store *store = &spool->rows.store;

	if (store->disks)
		return spool_open_whole(spool, stream);
	stream->rows = NULL;
	if (spool_has_room(spool) ||
		(spool->runs.count == 0 &&
		 (store->count == 0 || can_sweep(spool, most_met(store)))))
		return store;
	return spool_open_stream(spool, stream);
}

/* The same for a store with no feed, or an error if that does not fit. */
const Store *
spool_open_whole(Spool *spool, Stream *stream)
{
	stream->rows = NULL;
	if (spool_has_room(spool) || spool->runs.count == 0)
		return &spool->rows.store;
	spool_open_stream(spool, stream);
	tape_free_buffer(&spool->set->tape);
	stream_take_all(stream);
	return &stream->store;
}

/* Visit each segment of rows that have owners, in no order, wherever it is. */
void
spool_visit(Spool *spool, SegmentVisitor visitor, void *arg)
{
	const Store *store = &spool->rows.store;
	Merge merge;
	Record record;

	if (spool->runs.count > 0)
	{
		spool_flush(spool);
		flush_others(spool);
		merge_begin(&merge, &spool->runs, &spool->rows, &spool->set->tape);
		while (merge_next(&merge, &record))
		{
			CHECK_FOR_INTERRUPTS();
			record.owner.id = record.id.datum;
			visitor(&record.segment, &record.owner, arg);
		}
		merge_end(&merge);
	}
	for (uint32 i = 0; i < store->count; i++)
	{
		const Segment *segment = store_segment(store, i);

		CHECK_FOR_INTERRUPTS();
		visitor(segment, segment_find_owner(store, segment), arg);
	}
}
