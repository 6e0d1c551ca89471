/*
 * marks.c
 *		The marks of a sweep, brought together by figure and traced into faults.
 *
 * The server sorts them, so only the figure being traced is ever in memory.
 * Each carries the ids of its owners, which a sweep that spills soon forgets.
 */
#include "postgres.h"

#include "catalog/pg_type.h"

#include "base/progress.h"
#include "find/conflict.h"
#include "find/faces/gaps.h"
#include "find/faces/tracer.h"
#include "gather/marks.h"

typedef enum MarkColumn
{
	COLUMN_KEY,
	COLUMN_PLACE, /* its dimension, above its turn */
	COLUMN_MARK,
	COLUMN_IDS,
	MARK_COLUMNS = COLUMN_IDS + 2
} MarkColumn;

#define TURN_BITS 60

typedef struct Marks
{
	Spool *spool;
	TupleSorter sorter;
	bool is_reversed; /* sorted from the last to the first, not by figure */
	int64 count;
	int64 taken;
} Marks;

/* The ids of the figure being traced, one for each row. */
typedef struct IdList
{
	const Collection *rows;
	IdArena arena;
	PairMap seen;
	Datum *ids;
	uint32 count;
	uint32 capacity;
} IdList;

static void
marks_begin(Marks *marks, Spool *spool, bool is_reversed)
{
	const SorterColumn columns[MARK_COLUMNS] = {
		{.type = INT8OID},
		{.type = INT8OID},
		{.type = BYTEAOID},
		sorter_id_column(collection_id_type_at(&spool->rows, 0)),
		sorter_id_column(spool->rows.id_type)};

	*marks = (Marks){.spool = spool, .is_reversed = is_reversed};
	sorter_begin(&marks->sorter, columns, MARK_COLUMNS,
				 is_reversed ? 1 : COLUMN_MARK);
}

static void
put(Marks *marks, const Mark *mark, const Datum ids[2], const bool no_ids[2])
{
	PACKED(Mark) room;
	Size size =
		span_is_point(&mark->at[0]) ? offsetof(Mark, at[1]) : sizeof(Mark);
	int64 dimension = Min(mark->kind, MARK_OUTLINE);
	const Datum values[MARK_COLUMNS] = {
		Int64GetDatum(marks->is_reversed ? -marks->count : (int64) mark->key),
		Int64GetDatum(dimension << TURN_BITS | (int64) mark->turn),
		sorter_pack(&room, mark, size), ids[0], ids[1]};
	const bool nulls[MARK_COLUMNS] = {[COLUMN_IDS] = no_ids[0], no_ids[1]};

	sorter_add(&marks->sorter, values, nulls);
	marks->count++;
}

static void
add_mark(const Mark *mark, const Owner *a, const Owner *b, void *marks)
{
	const Datum ids[2] = {a ? a->id : 0, b ? b->id : 0};
	const bool no_ids[2] = {a == NULL, b == NULL};

	if (a == NULL || b == NULL || !owners_share_name(a, b))
		put(marks, mark, ids, no_ids);
}

static void
sweep_and_sort(Marks *marks, Marker marker)
{
	Stream stream;

	marker(spool_open(marks->spool, &stream), add_mark, marks);
	stream_end(&stream);
	sorter_sort(&marks->sorter);
}

/* Take the mark in view.  Two marks count as one segment. */
static inline void
unpack(Marks *marks, const char *phase, Mark *mark)
{
	progress_step(phase, marks->taken++ / 2, (marks->count + 1) / 2);
	sorter_unpack(sorter_next(&marks->sorter)->tts_values[COLUMN_MARK], mark);
}

/* Sweep for the gaps, whose marks take a second pass. */
static void
collect_gaps(Marks *marks, Spool *spool)
{
	Marks unsettled;
	Budget budget;
	PairMap joined;

	marks_begin(&unsettled, spool, true);
	sweep_and_sort(&unsettled, gaps_mark);

	marks_begin(marks, spool, false);
	budget_begin_scratch(&budget, &spool->rows.store.budget);
	pair_map_init(&joined, &budget);
	for (const TupleTableSlot *next; (next = sorter_next(&unsettled.sorter));
		 sorter_advance(&unsettled.sorter))
	{
		Mark mark;

		unpack(&unsettled, "sorting", &mark);
		if (gaps_settle(&joined, &mark))
			put(marks, &mark, &next->tts_values[COLUMN_IDS],
				&next->tts_isnull[COLUMN_IDS]);
	}
	budget_end_scratch(&budget);
	sorter_end(&unsettled.sorter);
	sorter_sort(&marks->sorter);
}

/* Take the ids of a mark's owners, unless the first is of a known row. */
static void
note_ids(IdList *list, const TupleTableSlot *tuple, const Mark *mark)
{
	if (tuple->tts_isnull[COLUMN_IDS] ||
		!pair_map_add(&list->seen, mark->other, 0))
		return;
	for (int i = 0; i < 2 && !tuple->tts_isnull[COLUMN_IDS + i]; i++)
	{
		const IdType *type = collection_id_type_at(list->rows, i);
		Datum id = tuple->tts_values[COLUMN_IDS + i];

		BUDGET_RESERVE(list->seen.budget, list->ids, list->capacity,
					   list->count, PG_UINT32_MAX);
		list->ids[list->count++] =
			type->by_value
				? id
				: id_copy(id, type->length, &list->arena, list->seen.budget);
	}
}

static int
compare_ids(uint32 a, uint32 b, const void *arg)
{
	const IdList *list = arg;

	return ids_compare(list->ids[a], list->ids[b], &list->rows->id_type->order);
}

/* Hand over a figure with the ids in order, and empty the list. */
static void
add_fault(IdList *list, const char *kind, const Figure *figure, Faults *faults)
{
	Budget *budget = list->seen.budget;
	SortList order = {0};
	Datum *ids = budget_alloc(budget, list->count * sizeof(Datum));

	for (uint32 i = 0; i < list->count; i++)
		sort_list_add(&order, budget, list->rows->has_sides ? i : 0, i);
	sort_items(budget, order.items, order.count, compare_ids, list);
	for (uint32 i = 0; i < order.count; i++)
		ids[i] = list->ids[order.items[i].index];
	faults_add(faults, ids, list->count, kind, figure);

	budget_free(budget, ids);
	budget_free(budget, order.items);
	pair_map_clear(&list->seen);
	id_arena_free(&list->arena, budget);
	list->count = 0;
}

static inline int64
dimension_of(const TupleTableSlot *tuple)
{
	return DatumGetInt64(tuple->tts_values[COLUMN_PLACE]) >> TURN_BITS;
}

/* Add each figure as a fault of one kind, and free the marks. */
static void
trace_figures(Marks *marks, const char *kind, Faults *faults)
{
	IdList list = {.rows = &marks->spool->rows};
	const TupleTableSlot *next = sorter_next(&marks->sorter);
	Budget budget;
	Tracer tracer;

	if (next == NULL)
		return;
	if (!spool_can_spare(marks->spool,
						 (uint32) Min(marks->count, PG_UINT32_MAX),
						 TRACER_BYTES_PER_MARK))
		spool_flush(marks->spool);
	budget_begin_scratch(&budget, &list.rows->store.budget);
	pair_map_init(&list.seen, &budget);
	tracer_init(&tracer, &budget);
	while (next != NULL)
	{
		int64 dimension = dimension_of(next);
		Mark mark;

		unpack(marks, "tracing", &mark);
		note_ids(&list, next, &mark);
		if (mark.kind != MARK_RIM)
			tracer_add(&tracer, &mark);

		sorter_advance(&marks->sorter);
		next = sorter_next(&marks->sorter);
		if (next == NULL || dimension_of(next) != dimension ||
			DatumGetInt64(next->tts_values[COLUMN_KEY]) != (int64) mark.key)
			add_fault(&list, kind, tracer_finish(&tracer), faults);
	}
	budget_end_scratch(&budget);
	sorter_end(&marks->sorter);
}

/* Sweep rows that have owners, and add each figure as a fault of one kind. */
void
marks_find_faults(Spool *spool, Marker marker, const char *kind, Faults *faults)
{
	Marks marks;

	marks_begin(&marks, spool, false);
	sweep_and_sort(&marks, marker);
	trace_figures(&marks, kind, faults);
}

/* The same for the gaps. */
void
marks_find_gaps(Spool *spool, const char *kind, Faults *faults)
{
	Marks marks;

	collect_gaps(&marks, spool);
	trace_figures(&marks, kind, faults);
}
