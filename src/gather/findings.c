/*
 * findings.c
 *		What the sweeps find, brought together by pair.
 *
 * Each finding is a tuple of its pair and its bytes, in the server's sort.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/datum.h"

#include "find/conflict.h"
#include "gather/findings.h"

#define ROWS_COLUMN 2
#define BYTES_COLUMN 3

void
findings_begin(Findings *findings, IdType *first, IdType *second)
{
	const SorterColumn columns[] = {
		sorter_id_column(first), sorter_id_column(second),
		[ROWS_COLUMN] = {.type = INT8OID}, [BYTES_COLUMN] = {BYTEAOID}};

	*findings = (Findings){.id_type = {first, second}};
	sorter_begin(&findings->sorter, columns, lengthof(columns), BYTES_COLUMN);
}

static void
put(Findings *findings, const Pair *pair, const Finding *finding)
{
	PACKED(Finding) room;
	const Datum values[] = {pair->id[0], pair->id[1], Int64GetDatum(pair->rows),
							sorter_pack(&room, finding, sizeof(Finding))};

	sorter_add(&findings->sorter, values, NULL);
}

/* A copy whose ids last as long as the current context. */
static Pair
copy_pair(const Findings *findings, Pair pair)
{
	for (int i = 0; i < 2; i++)
		pair.id[i] = datumCopy(pair.id[i], findings->id_type[i]->by_value,
							   findings->id_type[i]->length);
	return pair;
}

static void
put_held(Findings *findings)
{
	if (findings->held.conflicts == 0)
		return;
	put(findings, &findings->held_pair, &findings->held);
	for (int i = 0; i < 2; i++)
		if (!findings->id_type[i]->by_value)
			pfree(DatumGetPointer(findings->held_pair.id[i]));
}

static bool
is_held_pair(const Findings *findings, const Pair *pair)
{
	for (int i = 0; i < 2; i++)
		if (!datumIsEqual(pair->id[i], findings->held_pair.id[i],
						  findings->id_type[i]->by_value,
						  findings->id_type[i]->length))
			return false;
	return pair->rows == findings->held_pair.rows;
}

/*
 * The ids need not last.  Two lines that share a vertex have several conflicts
 * there, which go in as one finding.
 */
void
findings_add(Findings *findings, const Pair *pair, const Finding *finding)
{
	Finding *held = &findings->held;

	if (finding->conflicts == 0)
		put(findings, pair, finding);
	else if (held->conflicts > 0 &&
			 vec2_equal(finding->location, held->location) &&
			 is_held_pair(findings, pair))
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
		findings->held_pair = copy_pair(findings, *pair);
		*held = *finding;
	}
}

/* Call after the last finding is added. */
void
findings_sort(Findings *findings)
{
	put_held(findings);
	sorter_sort(&findings->sorter);
}

static inline Pair
pair_of(const TupleTableSlot *tuple)
{
	return (Pair){{tuple->tts_values[0], tuple->tts_values[1]},
				  DatumGetInt64(tuple->tts_values[ROWS_COLUMN])};
}

/*
 * Go to the next pair, once all findings of the last are taken.  Its ids are
 * copied to the current context.  Returns false at the end.
 */
bool
findings_next_pair(Findings *findings, Pair *pair)
{
	const TupleTableSlot *next = sorter_next(&findings->sorter);

	if (next != NULL)
		*pair = copy_pair(findings, pair_of(next));
	return next != NULL;
}

/* Take a finding of that pair, in no order.  Returns false at the end. */
bool
findings_next(Findings *findings, const Pair *pair, Finding *finding)
{
	const TupleTableSlot *next = sorter_next(&findings->sorter);

	if (next == NULL || pair_of(next).rows != pair->rows)
		return false;
	for (int i = 0; i < 2; i++)
		if (ids_compare(pair->id[i], next->tts_values[i],
						&findings->id_type[i]->order) != 0)
			return false;
	sorter_unpack(next->tts_values[BYTES_COLUMN], finding);
	sorter_advance(&findings->sorter);
	return true;
}
