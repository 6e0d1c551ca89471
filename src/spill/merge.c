/*
 * merge.c
 *		The runs of one collection, and reading them as one.
 *
 * The readers get a fixed share of the memory.  If that is too little for one
 * each, the runs are first merged into fewer.
 */
#include "postgres.h"

#include "port/pg_bitutils.h"

#include "base/progress.h"
#include "spill/merge.h"
#include "sweep/point_key.h"

#define READERS_SHARE 8 /* of the limit */
#define MIN_BUFFER_SIZE 512
#define MAX_BUFFER_SIZE ((Size) 128 * 1024)
#define MAX_READERS 1024

typedef struct Trailer
{
	uint64 start;
	uint64 previous;
} Trailer;

/* End a run that was written from start on, and add it to a list. */
void
run_list_add(RunList *runs, Tape *tape, uint64 start, uint32 segments)
{
	Trailer trailer = {start, runs->last};

	store_require_countable((uint64) runs->segments + segments);
	runs->last = tape_size(tape);
	runs->count++;
	runs->segments += segments;
	runs->bytes += runs->last - start;
	tape_write(tape, &trailer, sizeof(trailer));
}

/* The buffer for each of so many readers. */
Size
merge_buffer_size(uint32 runs)
{
	Size size = budget_limit() / READERS_SHARE / Max(runs, 1);

	return Min(pg_prevpower2_size_t(size), MAX_BUFFER_SIZE);
}

static inline void
queue_head(Merge *merge, uint32 index)
{
	const RunReader *reader = &merge->readers[index];

	if (!reader->is_used_up)
		heap_push(&merge->heads,
				  (HeapEntry){heap_key_of(reader->next.span.a), 0, index});
}

/* Start to merge so many of the latest runs, which leave the list. */
static void
open_runs(Merge *merge, RunList *runs, uint32 count, const Collection *rows,
		  const Tape *tape)
{
	*merge = (Merge){.room.budget = &merge->budget};
	budget_begin_scratch(&merge->budget, &rows->store.budget);
	merge->readers = budget_alloc(&merge->budget, count * sizeof(RunReader));
	heap_init(&merge->heads, &merge->budget, count);
	for (uint32 i = 0; i < count; i++)
	{
		Trailer trailer;

		tape_read(tape, runs->last, &trailer, sizeof(trailer));
		run_reader_init(&merge->readers[i], rows, tape,
						(Run){trailer.start, runs->last},
						merge_buffer_size(count), &merge->room);
		queue_head(merge, i);
		runs->last = trailer.previous;
		runs->count--;
	}
}

/* Merge the runs so many at a time. */
static void
shorten(RunList *runs, uint32 width, const Collection *rows, Tape *tape)
{
	RunList unmerged = *runs;
	RunList merged = {0};

	while (unmerged.count > 0)
	{
		uint64 start = tape_size(tape);
		Merge merge;

		open_runs(&merge, &unmerged, Min(unmerged.count, width), rows, tape);
		run_list_add(&merged, tape, start, merge_write(&merge, rows, tape));
		merge_end(&merge);
	}
	*runs = merged;
}

/* The list keeps all its records.  The merge must not move until it ends. */
void
merge_begin(Merge *merge, RunList *runs, const Collection *rows, Tape *tape)
{
	uint32 width =
		Min(budget_limit() / READERS_SHARE / MIN_BUFFER_SIZE, MAX_READERS);
	RunList unmerged;

	while (runs->count > width)
		shorten(runs, width, rows, tape);
	unmerged = *runs;
	open_runs(merge, &unmerged, runs->count, rows, tape);
}

/*
 * Read the next record, whose values last until the next call.  False at the
 * end.
 */
bool
merge_next(Merge *merge, Record *record)
{
	uint32 index;

	if (merge->heads.count == 0)
		return false;
	index = heap_pop(&merge->heads).owner;
	run_reader_next(&merge->readers[index], record);
	queue_head(merge, index);
	return true;
}

/* Write all the records that are left, and return their number. */
uint32
merge_write(Merge *merge, const Collection *rows, Tape *tape)
{
	uint32 count = 0;
	Record record;

	for (; merge_next(merge, &record); count++)
	{
		progress_step("merging", count, 0);
		record_write(&record, rows, tape);
	}
	return count;
}

void
merge_end(Merge *merge)
{
	budget_end_scratch(&merge->budget);
}
