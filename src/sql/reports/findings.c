/*
 * findings.c
 *		What the sweeps find, brought together by pair of ids.
 *
 * Each finding is a tuple of the two ids and its bytes, in the server's sort.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/datum.h"

#include "find/conflict.h"
#include "input/varlena.h"
#include "sql/reports/findings.h"

#define BYTES_COLUMN 2

void
findings_begin(Findings *findings, IdType *first, IdType *second)
{
	TupleDesc columns = CreateTemplateTupleDesc(BYTES_COLUMN + 1);
	AttrNumber keys[2] = {1, 2};
	Oid operators[2] = {first->less_than, second->less_than};
	Oid collations[2] = {first->order.ssup_collation,
						 second->order.ssup_collation};
	bool nulls_first[2] = {false, false};

	TupleDescInitEntry(columns, 1, NULL, first->oid, -1, 0);
	TupleDescInitEntry(columns, 2, NULL, second->oid, -1, 0);
	TupleDescInitEntry(columns, BYTES_COLUMN + 1, NULL, BYTEAOID, -1, 0);
	*findings = (Findings){
		.id_type = {first, second},
		.sort = tuplesort_begin_heap(columns, 2, keys, operators, collations,
									 nulls_first, work_mem, NULL, 0),
		.added = MakeSingleTupleTableSlot(columns, &TTSOpsVirtual),
		.next = MakeSingleTupleTableSlot(columns, &TTSOpsMinimalTuple),
		.pair = MakeSingleTupleTableSlot(columns, &TTSOpsMinimalTuple)};
}

static void
put(Findings *findings, Datum id1, Datum id2, const Finding *finding)
{
	TupleTableSlot *slot = ExecClearTuple(findings->added);
	union
	{
		int32 header;
		char data[VARHDRSZ + sizeof(Finding)];
	} bytes;

	SET_VARSIZE(&bytes, sizeof(bytes));
	memcpy(bytes.data + VARHDRSZ, finding, sizeof(Finding));
	slot->tts_values[0] = id1;
	slot->tts_values[1] = id2;
	slot->tts_values[BYTES_COLUMN] = PointerGetDatum(&bytes);
	memset(slot->tts_isnull, false, (BYTES_COLUMN + 1) * sizeof(bool));
	tuplesort_puttupleslot(findings->sort, ExecStoreVirtualTuple(slot));
}

static void
put_held(Findings *findings)
{
	if (findings->held.conflicts == 0)
		return;
	put(findings, findings->held_ids[0], findings->held_ids[1],
		&findings->held);
	for (int i = 0; i < 2; i++)
		if (!findings->id_type[i]->by_value)
			pfree(DatumGetPointer(findings->held_ids[i]));
}

static void
hold_id(Findings *findings, int which, Datum id)
{
	const IdType *type = findings->id_type[which];

	findings->held_ids[which] = datumCopy(id, type->by_value, type->length);
}

static bool
is_held_id(const Findings *findings, int which, Datum id)
{
	const IdType *type = findings->id_type[which];

	return datumIsEqual(id, findings->held_ids[which], type->by_value,
						type->length);
}

/*
 * The ids need not last.  Two lines that share a vertex have several conflicts
 * there, which go in as one finding.
 */
void
findings_add(Findings *findings, Datum id1, Datum id2, const Finding *finding)
{
	Finding *held = &findings->held;

	if (finding->conflicts == 0)
		put(findings, id1, id2, finding);
	else if (held->conflicts > 0 &&
			 vec2_equal(finding->location, held->location) &&
			 is_held_id(findings, 0, id1) && is_held_id(findings, 1, id2))
	{
		held->conflicts += finding->conflicts;
		sum_merge(&held->size, &finding->size);
		if (finding_outranks(finding, held))
		{
			held->kind = finding->kind;
			held->turn = finding->turn;
		}
	}
	else
	{
		put_held(findings);
		hold_id(findings, 0, id1);
		hold_id(findings, 1, id2);
		*held = *finding;
	}
}

static void
advance(Findings *findings)
{
	CHECK_FOR_INTERRUPTS();
	if (tuplesort_gettupleslot(findings->sort, true, false, findings->next,
							   NULL))
		slot_getallattrs(findings->next);
}

/* Call after the last finding is added. */
void
findings_sort(Findings *findings)
{
	put_held(findings);
	tuplesort_performsort(findings->sort);
	advance(findings);
}

/*
 * Go to the next pair of ids, once all findings of the last are taken.  The ids
 * last until the next call.  Returns false at the end.
 */
bool
findings_next_pair(Findings *findings, Datum id[2])
{
	if (TupIsNull(findings->next))
		return false;
	slot_getallattrs(ExecCopySlot(findings->pair, findings->next));
	memcpy(id, findings->pair->tts_values, 2 * sizeof(Datum));
	return true;
}

/*
 * Take a finding of the pair at hand, in no order.  Returns false at the end.
 */
bool
findings_next(Findings *findings, Finding *finding)
{
	if (TupIsNull(findings->next))
		return false;
	for (int i = 0; i < 2; i++)
		if (ids_compare(findings->pair->tts_values[i],
						findings->next->tts_values[i],
						&findings->id_type[i]->order) != 0)
			return false;
	memcpy(
		finding,
		VARDATA_ANY(DatumGetPointer(findings->next->tts_values[BYTES_COLUMN])),
		sizeof(Finding));
	advance(findings);
	return true;
}

void
findings_end(Findings *findings)
{
	ExecDropSingleTupleTableSlot(findings->added);
	ExecDropSingleTupleTableSlot(findings->next);
	ExecDropSingleTupleTableSlot(findings->pair);
	tuplesort_end(findings->sort);
}
