/*
 * sorter.h
 *		The server's sort, which spills past work_mem, with one tuple in view.
 */
#ifndef SEGSWEEP_SORTER_H
#define SEGSWEEP_SORTER_H

#include "utils/tuplesort.h"

#include "input/ids.h"

#define SORTER_MAX_COLUMNS 10

typedef struct SorterColumn
{
	Oid type;
	Oid collation;
} SorterColumn;

typedef struct TupleSorter
{
	SorterColumn columns[SORTER_MAX_COLUMNS];
	int column_count;
	int key_count;
	MemoryContext context;
	Tuplesortstate *sort; /* NULL until a tuple is added */
	TupleTableSlot *added;
	TupleTableSlot *next;
} TupleSorter;

extern void sorter_begin(TupleSorter *sorter, const SorterColumn *columns,
						 int column_count, int key_count);
extern void sorter_add(TupleSorter *sorter, const Datum *values,
					   const bool *nulls);
extern void sorter_sort(TupleSorter *sorter);
extern void sorter_advance(TupleSorter *sorter);
extern void sorter_end(TupleSorter *sorter);

static inline SorterColumn
sorter_id_column(const IdType *type)
{
	return (SorterColumn){type->oid, type->order.ssup_collation};
}

/* The tuple in view, which lasts until the sorter advances; NULL at the end. */
static inline const TupleTableSlot *
sorter_next(const TupleSorter *sorter)
{
	return TupIsNull(sorter->next) ? NULL : sorter->next;
}

/* Room for a struct as a bytea, on the stack. */
#define PACKED(type)                                                           \
	union                                                                      \
	{                                                                          \
		int32 header;                                                          \
		char bytes[VARHDRSZ + sizeof(type)];                                   \
	}

extern Datum sorter_pack(void *room, const void *bytes, Size size);
extern void sorter_unpack(Datum packed, void *bytes);

#endif
