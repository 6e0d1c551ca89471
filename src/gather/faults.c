/*
 * faults.c
 *		The faults that a rule finds, put in order.
 *
 * Faults are sorted by their ids in the ids' own types.  Not every type has
 * arrays, but there are arrays of records, so those past the second go in one.
 */
#include "postgres.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

#include "find/conflict.h"
#include "gather/ewkb.h"
#include "gather/faults.h"

/* All are keys, so that the order owes nothing to that of the rows. */
typedef enum SortedColumn
{
	SORTED_FIRST_ID,
	SORTED_SECOND_ID,
	SORTED_MORE_IDS,
	SORTED_NEGATED_DIMENSION,
	SORTED_X,
	SORTED_Y,
	SORTED_SIZE,
	SORTED_KIND,
	SORTED_GEOM,
	SORTED_TEXT_IDS,
	SORTED_COLUMNS
} SortedColumn;

void
faults_begin(Faults *faults, const Collection *rows, double min_size)
{
	const SorterColumn columns[SORTED_COLUMNS] = {
		[SORTED_FIRST_ID] = sorter_id_column(collection_id_type_at(rows, 0)),
		[SORTED_SECOND_ID] = sorter_id_column(rows->id_type),
		[SORTED_MORE_IDS] = {.type = RECORDARRAYOID},
		[SORTED_NEGATED_DIMENSION] = {.type = INT4OID},
		[SORTED_X] = {.type = FLOAT8OID},
		[SORTED_Y] = {.type = FLOAT8OID},
		[SORTED_SIZE] = {.type = FLOAT8OID},
		[SORTED_KIND] = {TEXTOID, C_COLLATION_OID},
		[SORTED_GEOM] = {.type = BYTEAOID},
		[SORTED_TEXT_IDS] = {TEXTARRAYOID, C_COLLATION_OID}};

	*faults = (Faults){.rows = rows, .min_size = min_size};
	faults->row_context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep row", ALLOCSET_DEFAULT_SIZES);
	sorter_begin(&faults->sorter, columns, SORTED_COLUMNS, SORTED_COLUMNS);
}

static TupleDesc
describe_id_record(const Faults *faults)
{
	MemoryContext caller = MemoryContextSwitchTo(faults->sorter.context);
	const IdType *type = faults->rows->id_type;
	TupleDesc record = CreateTemplateTupleDesc(1);

	TupleDescInitEntry(record, 1, "id", type->oid, -1, 0);
	TupleDescInitEntryCollation(record, 1, type->order.ssup_collation);
	BlessTupleDesc(record);
	MemoryContextSwitchTo(caller);
	return record;
}

static Datum
ids_as_records(Faults *faults, const Datum *ids, uint32 count)
{
	Datum *records = palloc(count * sizeof(Datum));

	if (faults->id_record == NULL)
		faults->id_record = describe_id_record(faults);
	for (uint32 i = 0; i < count; i++)
	{
		Datum id = ids[i];
		bool is_null = false;

		CHECK_FOR_INTERRUPTS();
		records[i] = HeapTupleGetDatum(
			heap_form_tuple(faults->id_record, &id, &is_null));
	}
	return PointerGetDatum(construct_array(records, (int) count, RECORDOID, -1,
										   false, TYPALIGN_DOUBLE));
}

/* Equal ids can be spelt differently, as 1.0 and 1.00 are: order those too. */
static Datum
ids_as_text(const Collection *rows, const Datum *ids, uint32 count)
{
	char **spellings = palloc(count * sizeof(char *));
	Datum *texts = palloc(count * sizeof(Datum));

	for (uint32 i = 0, run = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		spellings[i] = id_to_cstring(collection_id_type_at(rows, i), ids[i]);
		if (i + 1 < count && !rows->has_sides &&
			ids_compare(ids[i], ids[i + 1], &rows->id_type->order) == 0)
			continue;
		qsort(&spellings[run], i + 1 - run, sizeof(char *), pg_qsort_strcmp);
		for (; run <= i; run++)
			texts[run] = CStringGetTextDatum(spellings[run]);
	}
	return PointerGetDatum(
		construct_array(texts, (int) count, TEXTOID, -1, false, TYPALIGN_INT));
}

/* Add a fault, unless it is too small.  None of the arguments need last. */
void
faults_add(Faults *faults, const Datum *ids, uint32 id_count, const char *kind,
		   const Figure *figure)
{
	MemoryContext caller;
	Datum values[SORTED_COLUMNS] = {0};
	bool nulls[SORTED_COLUMNS] = {
		[SORTED_SECOND_ID] = id_count < 2, [SORTED_MORE_IDS] = id_count < 3};

	Assert(id_count > 0);
	if (!figure_counts(figure, faults->min_size))
		return;
	caller = MemoryContextSwitchTo(faults->row_context);
	memcpy(values, ids, Min(id_count, 2) * sizeof(Datum));
	if (id_count > 2)
		values[SORTED_MORE_IDS] = ids_as_records(faults, ids + 2, id_count - 2);
	values[SORTED_NEGATED_DIMENSION] = Int32GetDatum(-figure->dimension);
	values[SORTED_X] = Float8GetDatum(figure->location.x);
	values[SORTED_Y] = Float8GetDatum(figure->location.y);
	values[SORTED_SIZE] = Float8GetDatum(figure->size);
	values[SORTED_KIND] = CStringGetTextDatum(kind);
	values[SORTED_GEOM] =
		PointerGetDatum(ewkb_figure(figure, faults->rows->srid));
	values[SORTED_TEXT_IDS] = ids_as_text(faults->rows, ids, id_count);
	sorter_add(&faults->sorter, values, nulls);
	MemoryContextSwitchTo(caller);
	MemoryContextReset(faults->row_context);
}

static void
visit_fault(const Datum *sorted, FaultVisitor visitor, void *arg)
{
	Point location = {DatumGetFloat8(sorted[SORTED_X]),
					  DatumGetFloat8(sorted[SORTED_Y])};
	Datum values[FAULT_COLUMNS] = {
		[FAULT_IDS] = sorted[SORTED_TEXT_IDS],
		[FAULT_KIND] = sorted[SORTED_KIND],
		[FAULT_DIMENSION] =
			Int32GetDatum(-DatumGetInt32(sorted[SORTED_NEGATED_DIMENSION])),
		[FAULT_SIZE] = sorted[SORTED_SIZE],
		[FAULT_LOCATION] = PointPGetDatum(&location),
		[FAULT_GEOM] = sorted[SORTED_GEOM]};

	visitor(values, arg);
}

/* Visit the faults by ids, falling dimension and location, and free them. */
void
faults_finish(Faults *faults, FaultVisitor visitor, void *arg)
{
	TupleSorter *sorter = &faults->sorter;

	for (sorter_sort(sorter); sorter_next(sorter); sorter_advance(sorter))
	{
		MemoryContext caller = MemoryContextSwitchTo(faults->row_context);

		visit_fault(sorter_next(sorter)->tts_values, visitor, arg);
		MemoryContextSwitchTo(caller);
		MemoryContextReset(faults->row_context);
	}
	sorter_end(sorter);
	MemoryContextDelete(faults->row_context);
}
