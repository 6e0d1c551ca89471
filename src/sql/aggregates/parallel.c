/*
 * parallel.c
 *		Partial aggregation: a worker sorts its rows, and the leader merges.
 *
 * A partial state is a header, the segments in sweep order, and then the ids if
 * those are passed by reference; a segment's id is then an offset among them.
 * It only ever passes between processes of one server.
 */
#include "postgres.h"

#include "utils/datum.h"
#include "utils/memutils.h"

#include "input/varlena.h"
#include "sql/aggregates/group.h"
#include "find/conflicts.h"
#include "base/progress.h"
#include "sweep/starts.h"

#define PARTIAL_MAGIC 0x53535031

/* Leaves room for the rest of the tuple that carries it. */
#define MAX_PARTIAL_SIZE (MaxAllocSize - (Size) 1024 * 1024)

/* A worker looks for an early conflict among this share of its segments. */
#define HORIZON_DIVISOR 64

typedef struct PartialHeader
{
	uint32 magic;
	uint32 segments;
	uint32 id_bytes;
	uint32 joints;
	Oid id_type; /* InvalidOid if rows have no ids */
	Oid id_collation;
	int32 srid;
	uint8 has_srid;
	uint8 disks;
	uint8 allow;
	uint8 unused;
} PartialHeader;

/* What deserializing yields: a view of the bytes, which may be unaligned. */
typedef struct Partial
{
	PartialHeader header;
	const char *segments;
} Partial;

static inline bool
ids_are_pointers(const IdType *type)
{
	return type != NULL && !type->by_value;
}

/*
 * Count the segments that start by x = horizon, and lay out their ids, each
 * row's once.  Copies the ids too, unless to is NULL.  Returns their size.
 */
static Size
pack_ids(const Collection *rows, double horizon, uint32 *kept, char *to,
		 uint32 *offsets)
{
	Datum previous = (Datum) 0;
	Size start = 0;
	Size end = 0;

	*kept = 0;
	for (uint32 i = 0; i < rows->store.count; i++)
	{
		const Segment *segment = store_segment(&rows->store, i);

		CHECK_FOR_INTERRUPTS();
		if (segment->span.a.x > horizon)
			continue;
		(*kept)++;
		if (ids_are_pointers(rows->id_type) && segment->id != previous)
		{
			Size size = datumGetSize(segment->id, false, rows->id_type->length);

			previous = segment->id;
			start = end;
			end += MAXALIGN(size);
			if (to != NULL)
			{
				memcpy(to + start, DatumGetPointer(previous), size);
				memset(to + start + size, 0, end - start - size);
			}
		}
		if (offsets != NULL)
			offsets[i] = start;
	}
	return end;
}

/* Write the first count segments in sweep order. */
static void
pack_segments(const Store *store, uint32 count, const uint32 *id_offsets,
			  Budget *budget, char *to)
{
	Starts starts;

	starts_init(&starts, store, budget);
	for (uint32 i = 0; i < count; i++, starts_advance(&starts))
	{
		Segment segment = *starts.next;

		progress_step("sorting", i, count);
		if (id_offsets != NULL)
			segment.id = UInt32GetDatum(id_offsets[starts.next_index]);
		memcpy(to + i * sizeof(Segment), &segment, sizeof(Segment));
	}
}

static bytea *
serialize(const RowGroup *group, double horizon)
{
	const Collection *rows = &group->rows;
	PartialHeader header = {.magic = PARTIAL_MAGIC,
							.segments = rows->store.count,
							.joints = rows->store.joints,
							.srid = rows->srid,
							.has_srid = rows->has_srid,
							.disks = rows->store.disks,
							.allow = group->allow};
	Budget output = {CurrentMemoryContext, rows->store.budget.used};
	Budget scratch;
	uint32 *id_offsets = NULL;
	Size id_bytes = 0;
	Size size;
	bytea *result;

	if (ids_are_pointers(rows->id_type) || horizon < DBL_MAX)
		id_bytes = pack_ids(rows, horizon, &header.segments, NULL, NULL);
	size = VARHDRSZ + sizeof(header) + header.segments * sizeof(Segment) +
		   id_bytes;

	/* The states of other aggregates in the same tuple are in this context. */
	if (size + MemoryContextMemAllocated(CurrentMemoryContext, false) >
		MAX_PARTIAL_SIZE)
		ereport(ERROR,
				(errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				 errmsg("a partial segsweep aggregate is past the 1 GB that "
						"the server can pass on"),
				 errhint("Set max_parallel_workers_per_gather = 0 and "
						 "enable_partitionwise_aggregate = off.")));
	header.id_bytes = id_bytes;
	if (rows->id_type != NULL)
	{
		header.id_type = rows->id_type->oid;
		header.id_collation = rows->id_type->order.ssup_collation;
	}

	result = budget_alloc(&output, size);
	SET_VARSIZE(result, size);
	memcpy(VARDATA(result), &header, sizeof(header));

	budget_begin_scratch(&scratch, &output);
	if (id_bytes > 0)
	{
		id_offsets = budget_alloc(&scratch, rows->store.count * sizeof(uint32));
		pack_ids(rows, horizon, &header.segments,
				 (char *) result + size - id_bytes, id_offsets);
	}
	pack_segments(&rows->store, header.segments, id_offsets, &scratch,
				  VARDATA(result) + sizeof(header));
	budget_end_scratch(&scratch);
	return result;
}

PG_FUNCTION_INFO_V1(segsweep_serialize);
Datum
segsweep_serialize(PG_FUNCTION_ARGS)
{
	aggregate_context(fcinfo);
	PG_RETURN_BYTEA_P(serialize(group_argument(fcinfo), DBL_MAX));
}

/* For the least conflict: leave out what starts past one already found. */
PG_FUNCTION_INFO_V1(segsweep_serialize_first);
Datum
segsweep_serialize_first(PG_FUNCTION_ARGS)
{
	const RowGroup *group = group_argument(fcinfo);
	const Store *store = &group->rows.store;
	uint32 effort = store->count / HORIZON_DIVISOR;
	double horizon = DBL_MAX;

	aggregate_context(fcinfo);
	if (!store->disks && effort > 0)
		horizon = conflicts_horizon(store, group->allow, effort);
	PG_RETURN_BYTEA_P(serialize(group, horizon));
}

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
	const bytea *bytes = PG_GETARG_BYTEA_PP(0);
	uint64 size = VARSIZE_ANY_EXHDR(bytes);
	Partial *partial = palloc(sizeof(Partial));
	PartialHeader *header = &partial->header;

	aggregate_context(fcinfo);
	require_sound(size >= sizeof(*header));
	memcpy(header, VARDATA_ANY(bytes), sizeof(*header));
	require_sound(header->magic == PARTIAL_MAGIC &&
				  header->allow < ALLOW_LEVELS &&
				  !(header->disks && header->allow == ALLOW_OVERLAPS) &&
				  size == sizeof(*header) + header->id_bytes +
							  (uint64) header->segments * sizeof(Segment));
	partial->segments = VARDATA_ANY(bytes) + sizeof(*header);
	PG_RETURN_POINTER(partial);
}

/* The id at an offset, which must lie whole among the ids. */
static Datum
unpack_id(const IdType *type, const char *ids, Size id_bytes, Size offset)
{
	const char *id;
	Size room;

	require_sound(offset < id_bytes && offset == MAXALIGN(offset));
	id = ids + offset;
	room = id_bytes - offset;
	if (type->length == -1)
		require_sound(room >= VARHDRSZ && !VARATT_IS_EXTENDED(id) &&
					  VARSIZE(id) >= VARHDRSZ && VARSIZE(id) <= room);
	else
		require_sound(type->length > 0 && (Size) type->length <= room);
	return PointerGetDatum(id);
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

/* Append a partial state as one sorted run, with its joints renumbered. */
static void
unpack_run(Collection *rows, const Partial *partial)
{
	const PartialHeader *header = &partial->header;
	Store *store = &rows->store;
	uint32 joint_base = store_take_joints(store, header->joints);
	Vec2 previous = {-DBL_MAX, -DBL_MAX};
	char *ids = NULL;

	if (ids_are_pointers(rows->id_type))
	{
		ids = budget_alloc(&store->budget, header->id_bytes);
		memcpy(ids, partial->segments + header->segments * sizeof(Segment),
			   header->id_bytes);
	}
	for (uint32 i = 0; i < header->segments; i++)
	{
		Segment *segment = store_append(store);

		progress_step("collecting", store->count, 0);
		memcpy(segment, partial->segments + i * sizeof(Segment),
			   sizeof(Segment));
		require_sound(segment_is_sound(segment, header) &&
					  !vec2_less(segment->span.a, previous));
		previous = segment->span.a;
		for (int end = 0; end < 2; end++)
			if (segment->tip[end].joint != 0)
				segment->tip[end].joint += joint_base;
		if (ids != NULL)
			segment->id = unpack_id(rows->id_type, ids, header->id_bytes,
									DatumGetUInt32(segment->id));
	}
	store_end_run(store);
}

/* The server serializes every partial state, so the second is a Partial. */
PG_FUNCTION_INFO_V1(segsweep_combine);
Datum
segsweep_combine(PG_FUNCTION_ARGS)
{
	FmgrInfo *site = fcinfo->flinfo;
	const Partial *partial;
	const PartialHeader *header;
	RowGroup *group;
	Store *store;

	if (PG_ARGISNULL(1))
		return group_unchanged(fcinfo);
	partial = (const Partial *) PG_GETARG_POINTER(1);
	header = &partial->header;
	if (site->fn_extra == NULL && OidIsValid(header->id_type))
		site->fn_extra = id_type_create(header->id_type, header->id_collation,
										site->fn_mcxt);

	group = group_for_rows(fcinfo, site->fn_extra, (Allow) header->allow);
	store = &group->rows.store;
	require_sound(
		header->id_type ==
		(group->rows.id_type ? group->rows.id_type->oid : InvalidOid));
	if (header->has_srid)
		collection_note_srid(&group->rows, header->srid);
	if (header->segments > 0)
	{
		require_sound(store->count == 0 || store->disks == header->disks);
		store->disks = header->disks;
		unpack_run(&group->rows, partial);
	}
	PG_RETURN_POINTER(group);
}
