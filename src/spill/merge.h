/*
 * merge.h
 *		The runs of one collection, and reading them as one.
 */
#ifndef SEGSWEEP_MERGE_H
#define SEGSWEEP_MERGE_H

#include "base/heap.h"
#include "spill/record.h"

/*
 * Each run on a tape ends with the place of the one before it, so the list
 * takes no memory.  All zeros is an empty list.
 */
typedef struct RunList
{
	uint64 last; /* where the latest run's trailer is */
	uint32 count;
	uint32 segments;
	uint64 bytes; /* of the records */
} RunList;

typedef struct Merge
{
	Budget budget;
	RunReader *readers;
	Heap heads; /* the next left endpoint of each reader that has one */
	ValueRoom room;
} Merge;

extern void run_list_add(RunList *runs, Tape *tape, uint64 start,
						 uint32 segments);
extern Size merge_buffer_size(uint32 runs);
extern void merge_begin(Merge *merge, RunList *runs, const Collection *rows,
						Tape *tape);
extern bool merge_next(Merge *merge, Record *record);
extern uint32 merge_write(Merge *merge, const Collection *rows, Tape *tape);
extern void merge_end(Merge *merge);

#endif
