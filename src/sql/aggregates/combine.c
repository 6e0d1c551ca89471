/*
 * combine.c
 *		Adding partial states to a group, each as one sorted run.
 */
#include "postgres.h"

#include "base/progress.h"
#include "input/varlena.h"
#include "sql/aggregates/group.h"
#include "sql/aggregates/partial.h"

/* What deserializing yields: a view of the bytes, which may be unaligned. */
typedef struct Partial
{
	PartialHeader header;
	char *run;
} Partial;

/* Reads a partial state's records, and numbers them on from a group's own. */
typedef struct Unpacker
{
	const PartialHeader *header;
	Budget budget;
	ValueRoom room;
	RunReader reader;
	Vec2 previous;
	uint32 joint_base;
	uint32 row_base;
} Unpacker;

static inline void
require_sound(bool condition)
{
	if (unlikely(!condition))
		ereport(ERROR, (errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
						errmsg("malformed segsweep aggregate state")));
}

/* Checks the header; segsweep_combine() checks the rest as it copies. */
PG_FUNCTION_INFO_V1(segsweep_deserialize);
Datum
segsweep_deserialize(PG_FUNCTION_ARGS)
{
	bytea *bytes = PG_GETARG_BYTEA_PP(0);
	uint64 size = VARSIZE_ANY_EXHDR(bytes);
	Partial *partial = palloc(sizeof(Partial));
	PartialHeader *header = &partial->header;

	aggregate_context(fcinfo);
	require_sound(size >= sizeof(*header));
	memcpy(header, VARDATA_ANY(bytes), sizeof(*header));
	require_sound(
		header->magic == PARTIAL_MAGIC && header->allow < ALLOW_LEVELS &&
		(header->rule == 0 || rule_numbered(header->rule) != NULL) &&
		!(header->disks && header->allow >= ALLOW_OVERLAPS) &&
		size - sizeof(*header) == (header->is_in_file ? 0 : header->run_size));
	partial->run = VARDATA_ANY(bytes) + sizeof(*header);
	PG_RETURN_POINTER(partial);
}

static inline bool
segment_is_sound(const Segment *segment, const PartialHeader *header)
{
	const Span *span = &segment->span;

	return vec2_is_finite(span->a) && vec2_is_finite(span->b) &&
		   (header->disks ? span->b.x >= 0 : !vec2_less(span->b, span->a)) &&
		   segment->tip[0].joint <= header->joints &&
		   segment->tip[1].joint <= header->joints;
}

static inline void
unpack_record(Unpacker *unpacker, const Collection *rows, Record *record)
{
	Segment *segment = &record->segment;

	require_sound(!unpacker->reader.is_used_up);
	run_reader_next(&unpacker->reader, record);
	require_sound(segment_is_sound(segment, unpacker->header) &&
				  !vec2_less(segment->span.a, unpacker->previous));
	unpacker->previous = segment->span.a;
	for (int end = 0; end < 2; end++)
		if (segment->tip[end].joint != 0)
			segment->tip[end].joint += unpacker->joint_base;
	if (rows->has_owners)
		record->owner.row += unpacker->row_base;
}

static inline Datum
keep_id(Collection *rows, RecordValue id)
{
	if (id.size == 0)
		return id.datum;
	return id_copy(id.datum, rows->id_type->length, &rows->ids,
				   &rows->store.budget);
}

/* The number of a record's owner, which is added when it is first met. */
static uint32
keep_owner(Collection *rows, PairMap *by_serial, const Record *record)
{
	bool found;
	PairEntry *entry =
		pair_map_insert(by_serial, 0, segment_owner(&record->segment), &found);

	if (found)
		return entry->value;
	store_add_owner(
		&rows->store,
		record_owner(record, keep_id(rows, record->id), rows, rows->nets));
	return entry->value = rows->store.owner_count - 1;
}

static void
unpack_to_memory(Unpacker *unpacker, Collection *rows)
{
	PairMap by_serial;

	pair_map_init(&by_serial, &unpacker->budget);
	for (uint32 i = 0; i < unpacker->header->segments; i++)
	{
		Record record;

		progress_step("collecting", rows->store.count, 0);
		unpack_record(unpacker, rows, &record);
		record.segment.label =
			rows->has_owners
				? UInt32GetDatum(keep_owner(rows, &by_serial, &record))
				: keep_id(rows, record.id);
		*store_append(&rows->store) = record.segment;
	}
	store_end_run(&rows->store);
}

/* The spool must have nothing in memory. */
static void
unpack_to_tape(Unpacker *unpacker, Spool *spool)
{
	Tape *tape = &spool->set->tape;
	uint64 start = tape_size(tape);

	store_require_countable((uint64) spool->first_serial +
							unpacker->header->serials);
	for (uint32 i = 0; i < unpacker->header->segments; i++)
	{
		Record record;

		progress_step("collecting", spool->runs.segments + i, 0);
		unpack_record(unpacker, &spool->rows, &record);
		if (spool->rows.has_owners)
			record.segment.label = UInt32GetDatum(
				spool->first_serial + segment_owner(&record.segment));
		record_write(&record, &spool->rows, tape);
	}
	run_list_add(&spool->runs, tape, start, unpacker->header->segments);
	spool->first_serial += unpacker->header->serials;
}

static void
unpack_run(Spool *spool, const PartialHeader *header, const Tape *tape,
		   uint64 start)
{
	Collection *rows = &spool->rows;
	Unpacker unpacker = {.header = header,
						 .room.budget = &unpacker.budget,
						 .previous = {-DBL_MAX, -DBL_MAX},
						 .joint_base =
							 store_take_joints(&rows->store, header->joints),
						 .row_base = collection_take_rows(rows, header->rows)};

	/*
	 * In memory a run may take twice its size, and as much again to be sorted.
	 */
	Size room = Min(4 * header->run_size, budget_limit());

	collection_make_room(rows, room);
	budget_begin_scratch(&unpacker.budget, &rows->store.budget);
	run_reader_init(&unpacker.reader, rows, tape,
					(Run){start, start + header->run_size},
					merge_buffer_size(2), &unpacker.room);
	if (rows->store.count > 0 || spool_can_grow(spool, room))
		unpack_to_memory(&unpacker, rows);
	else
		unpack_to_tape(&unpacker, spool);
	budget_end_scratch(&unpacker.budget);
}

/* What a call site's partial states are like, as the first of them tells. */
static Aggregation *
aggregation_of(FmgrInfo *site, const PartialHeader *header)
{
	Aggregation *aggregation = site->fn_extra;

	if (aggregation == NULL)
	{
		aggregation =
			MemoryContextAllocZero(site->fn_mcxt, sizeof(Aggregation));
		if (OidIsValid(header->id_type))
			aggregation->id_type = id_type_create(
				header->id_type, header->id_collation, site->fn_mcxt);
		if (OidIsValid(header->net_type))
			aggregation->net_type =
				net_type_of(header->net_type, header->net_collation);
		site->fn_extra = aggregation;
	}
	require_sound(
		header->id_type ==
			(aggregation->id_type ? aggregation->id_type->oid : InvalidOid) &&
		header->net_type == (aggregation->net_type.entry
								 ? aggregation->net_type.entry->type_id
								 : InvalidOid));
	return aggregation;
}

/*
 * Add a partial state to a group.  The second argument always comes from our
 * deserializer, as the server serializes every partial state.
 */
PG_FUNCTION_INFO_V1(segsweep_combine);
Datum
segsweep_combine(PG_FUNCTION_ARGS)
{
	const Partial *partial;
	const PartialHeader *header;
	RowGroup *group;
	Tape tape;

	if (PG_ARGISNULL(1))
		return group_unchanged(fcinfo);
	partial = (const Partial *) PG_GETARG_POINTER(1);
	header = &partial->header;
	group = group_for_rows(fcinfo, aggregation_of(fcinfo->flinfo, header),
						   (Allow) header->allow);
	if (header->rule != 0)
		group_set_check(group, &(Check){rule_numbered(header->rule),
										header->within, header->min_size});
	if (header->has_srid)
		collection_note_srid(&group->spool.rows, header->srid);
	if (header->segments == 0)
		PG_RETURN_POINTER(group);

	group->spool.rows.store.disks = header->disks;
	if (header->is_in_file)
	{
		tape = handover_begin_reading(header->handover, header->run_size);
		unpack_run(&group->spool, header, &tape, header->handover.start);
		handover_end_reading(header->handover, &tape);
	}
	else
	{
		tape = tape_in_memory(partial->run, header->run_size, true);
		unpack_run(&group->spool, header, &tape, 0);
	}
	PG_RETURN_POINTER(group);
}
