/*
 * sorter.c
 *		The server's sort, which spills past work_mem, with one tuple in view.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/typcache.h"

#include "gather/sorter.h"
#include "input/varlena.h"

/*
 * The first columns are the keys, in their types' orders with NULLs first.  It
 * costs nothing until a tuple is added, as most groups of an aggregate add
 * none.
 */
void
sorter_begin(TupleSorter *sorter, const SorterColumn *columns, int column_count,
			 int key_count)
{
	Assert(key_count <= column_count && column_count <= SORTER_MAX_COLUMNS);
	*sorter = (TupleSorter){.column_count = column_count,
							.key_count = key_count,
							.context = CurrentMemoryContext};
	memcpy(sorter->columns, columns, column_count * sizeof(SorterColumn));
}

static pg_noinline void
start_sort(TupleSorter *sorter)
{
	MemoryContext caller = MemoryContextSwitchTo(sorter->context);
	TupleDesc description = CreateTemplateTupleDesc(sorter->column_count);
	AttrNumber keys[SORTER_MAX_COLUMNS];
	Oid operators[SORTER_MAX_COLUMNS];
	Oid collations[SORTER_MAX_COLUMNS];
	bool nulls_first[SORTER_MAX_COLUMNS];

	for (int i = 0; i < sorter->column_count; i++)
	{
		Oid type = sorter->columns[i].type;

		keys[i] = (AttrNumber) (i + 1);
		operators[i] = lookup_type_cache(type, TYPECACHE_LT_OPR)->lt_opr;
		collations[i] = sorter->columns[i].collation;
		nulls_first[i] = true;
		TupleDescInitEntry(description, keys[i], NULL, type, -1, 0);
	}
	sorter->sort =
		tuplesort_begin_heap(description, sorter->key_count, keys, operators,
							 collations, nulls_first, work_mem, NULL, 0);
	sorter->added = MakeSingleTupleTableSlot(description, &TTSOpsVirtual);
	sorter->next = MakeSingleTupleTableSlot(description, &TTSOpsMinimalTuple);
	MemoryContextSwitchTo(caller);
}

/* The values are copied.  nulls may be NULL if there are none. */
void
sorter_add(TupleSorter *sorter, const Datum *values, const bool *nulls)
{
	TupleTableSlot *slot;

	if (sorter->sort == NULL)
		start_sort(sorter);
	slot = ExecClearTuple(sorter->added);
	for (int i = 0; i < sorter->column_count; i++)
	{
		slot->tts_values[i] = values[i];
		slot->tts_isnull[i] = nulls != NULL && nulls[i];
	}
	tuplesort_puttupleslot(sorter->sort, ExecStoreVirtualTuple(slot));
}

/* Call after the last tuple is added.  The least comes into view. */
void
sorter_sort(TupleSorter *sorter)
{
	if (sorter->sort == NULL)
		return;
	tuplesort_performsort(sorter->sort);
	sorter_advance(sorter);
}

void
sorter_advance(TupleSorter *sorter)
{
	CHECK_FOR_INTERRUPTS();
	if (tuplesort_gettupleslot(sorter->sort, true, false, sorter->next, NULL))
		slot_getallattrs(sorter->next);
}

void
sorter_end(TupleSorter *sorter)
{
	if (sorter->sort == NULL)
		return;
	ExecDropSingleTupleTableSlot(sorter->added);
	ExecDropSingleTupleTableSlot(sorter->next);
	tuplesort_end(sorter->sort);
}

/* Make a bytea in a PACKED() room. */
Datum
sorter_pack(void *room, const void *bytes, Size size)
{
	SET_VARSIZE(room, VARHDRSZ + size);
	memcpy(VARDATA(room), bytes, size);
	return PointerGetDatum(room);
}

void
sorter_unpack(Datum packed, void *bytes)
{
	memcpy(bytes, VARDATA_ANY(DatumGetPointer(packed)),
		   VARSIZE_ANY_EXHDR(DatumGetPointer(packed)));
}
