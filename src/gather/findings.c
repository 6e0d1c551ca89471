/*
 * findings.c
 *		What the sweeps find, brought together by pair.
 *
 * Each batch is a tuple of its pair and its bytes, in the server's sort.  Two
 * lines that run together have conflicts at every vertex, so those are held
 * back for a while, and go in many to a batch.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "common/hashfn.h"
#include "utils/datum.h"

#include "find/conflict.h"
#include "gather/findings.h"

#define ROWS_COLUMN 2
#define BYTES_COLUMN 3

/* Held ids count against no limit, so longer ones are not held. */
#define MAX_HELD_ID 1024

typedef struct Held
{
	Pair pair;
	Batch batch;
} Held;

void
findings_begin(Findings *findings, IdType *first, IdType *second)
{
	const SorterColumn columns[] = {
		sorter_id_column(first), sorter_id_column(second),
		[ROWS_COLUMN] = {.type = INT8OID}, [BYTES_COLUMN] = {BYTEAOID}};

	*findings = (Findings){.id_type = {first, second}};
	sorter_begin(&findings->sorter, columns, lengthof(columns), BYTES_COLUMN);
}

/* Add up conflicts and sizes.  The first conflict of the gravest kind leads. */
void
finding_merge(Finding *total, const Finding *finding)
{
	total->conflicts += finding->conflicts;
	sum_merge(&total->size, &finding->size);
	if (finding->kind != total->kind ? finding->kind > total->kind
									 : finding->turn < total->turn)
	{
		total->kind = finding->kind;
		total->turn = finding->turn;
		total->location = finding->location;
	}
}

static void
put(Findings *findings, const Pair *pair, const Batch *batch)
{
	PACKED(Batch) room;
	Size size = offsetof(Batch, points) + batch->point_count * sizeof(Vec2);
	const Datum values[] = {pair->id[0], pair->id[1], Int64GetDatum(pair->rows),
							sorter_pack(&room, batch, size)};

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
put_held(Findings *findings, Held *held)
{
	put(findings, &held->pair, &held->batch);
	for (int i = 0; i < 2; i++)
		if (!findings->id_type[i]->by_value)
			pfree(DatumGetPointer(held->pair.id[i]));
}

/* Where a pair is held, if at all. */
static inline Held **
slot_of(Findings *findings, const Pair *pair)
{
	uint32 hash = (uint32) (pair->rows ^ pair->rows >> 24);

	for (int i = 0; i < 2; i++)
	{
		const IdType *type = findings->id_type[i];
		Datum id = pair->id[i];

		if (!type->by_value)
		{
			Size size = datumGetSize(id, false, type->length);

			if (size > MAX_HELD_ID)
				return NULL;
			id = hash_any((const unsigned char *) DatumGetPointer(id),
						  (int) size);
		}
		hash = murmurhash32(hash ^ (uint32) (id ^ (uint64) id >> 32));
	}
	return &findings->held[hash % HELD_PAIRS];
}

static inline bool
is_same_pair(const Findings *findings, const Pair *a, const Pair *b)
{
	for (int i = 0; i < 2; i++)
		if (!datumIsEqual(a->id[i], b->id[i], findings->id_type[i]->by_value,
						  findings->id_type[i]->length))
			return false;
	return a->rows == b->rows;
}

/* Add conflicts to a batch.  Returns false if it has no room for them. */
static inline bool
join_batch(Batch *batch, const Finding *finding)
{
	if (!vec2_equal(batch->points[batch->point_count - 1], finding->location))
	{
		if (batch->point_count == BATCH_POINTS)
			return false;
		batch->points[batch->point_count++] = finding->location;
	}
	finding_merge(&batch->finding, finding);
	return true;
}

/* The ids need not last. */
void
findings_add(Findings *findings, const Pair *pair, const Finding *finding)
{
	bool is_conflict = finding->conflicts > 0;
	Held **slot = is_conflict ? slot_of(findings, pair) : NULL;
	Held *held;

	if (slot == NULL)
	{
		bool is_place = is_conflict || finding->closeness == CLOSENESS_MISMATCH;

		put(findings, pair, &(Batch){*finding, is_place, {finding->location}});
		return;
	}

	held = *slot;
	if (held == NULL)
		held = *slot =
			MemoryContextAlloc(findings->sorter.context, sizeof(Held));
	else if (is_same_pair(findings, pair, &held->pair) &&
			 join_batch(&held->batch, finding))
		return;
	else
		put_held(findings, held);
	held->pair = copy_pair(findings, *pair);
	held->batch = (Batch){*finding, 1, {finding->location}};
}

/* Call after the last finding is added. */
void
findings_sort(Findings *findings)
{
	for (int i = 0; i < HELD_PAIRS; i++)
		if (findings->held[i] != NULL)
		{
			put_held(findings, findings->held[i]);
			pfree(findings->held[i]);
		}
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

/* Take a batch of that pair, in no order.  Returns false at the end. */
bool
findings_next(Findings *findings, const Pair *pair, Batch *batch)
{
	const TupleTableSlot *next = sorter_next(&findings->sorter);

	if (next == NULL || pair_of(next).rows != pair->rows)
		return false;
	for (int i = 0; i < 2; i++)
		if (ids_compare(pair->id[i], next->tts_values[i],
						&findings->id_type[i]->order) != 0)
			return false;
	sorter_unpack(next->tts_values[BYTES_COLUMN], batch);
	sorter_advance(&findings->sorter);
	return true;
}
