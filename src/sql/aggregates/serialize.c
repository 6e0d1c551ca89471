/*
 * serialize.c
 *		Packing a worker's rows into a partial state.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include "base/block.h"
#include "find/lines/first.h"
#include "input/varlena.h"
#include "sql/aggregates/group.h"
#include "sql/aggregates/partial.h"

/* A run travels in the tuple if it is at most this share of the limit. */
#define INLINE_SHARE 8

/* Leaves room for the rest of the tuple. */
#define MAX_TUPLE_SHARE (MaxAllocSize / 2)

/* A worker looks for an early conflict among this share of its segments. */
#define HORIZON_DIVISOR 64

/* A partial state whose run is being written. */
typedef struct Parcel
{
	RowGroup *group;
	AggState *writer;
	PartialHeader header;
	Budget budget;
	bytea *bytes;
	Tape in_tuple;
	Tape *tape; /* that, or one with a file */
} Parcel;

/* The parcel for a call of a serialization function, which is strict. */
static Parcel
parcel_for(FunctionCallInfo fcinfo)
{
	aggregate_context(fcinfo);
	if (!IsA(fcinfo->context, AggState))
		elog(ERROR, "a window has no partial states");
	return (Parcel){.group = (RowGroup *) PG_GETARG_POINTER(0),
					.writer = (AggState *) fcinfo->context};
}

static PartialHeader
make_header(const RowGroup *group)
{
	const Collection *rows = &group->spool.rows;
	PartialHeader header = {.magic = PARTIAL_MAGIC,
							.rows = rows->row_count,
							.serials = group->spool.first_serial +
									   rows->store.owner_count,
							.joints = rows->store.joints,
							.srid = rows->srid,
							.has_srid = rows->has_srid,
							.disks = rows->store.disks,
							.allow = group->allow,
							.rule = rule_number(group->check.rule),
							.within = group->check.within,
							.min_size = group->check.min_size};

	if (rows->id_type != NULL)
	{
		header.id_type = rows->id_type->oid;
		header.id_collation = rows->id_type->order.ssup_collation;
	}
	if (rows->nets != NULL)
	{
		header.net_type = rows->nets->type.entry->type_id;
		header.net_collation = rows->nets->type.collation;
	}
	return header;
}

/*
 * The states of other aggregates in the same tuple are in the current context.
 */
static bool
fits_inline(const RowGroup *group, uint64 run_size)
{
	return run_size <= budget_limit() / INLINE_SHARE &&
		   group->spool.set->total + run_size <=
			   budget_limit() - budget_limit() / INLINE_SHARE &&
		   run_size + MemoryContextMemAllocated(CurrentMemoryContext, false) <=
			   MAX_TUPLE_SHARE;
}

static void
parcel_begin(Parcel *parcel, uint64 run_size)
{
	const RowGroup *group = parcel->group;
	bool is_inline = fits_inline(group, run_size);
	Size size = VARHDRSZ + sizeof(PartialHeader) + (is_inline ? run_size : 0);

	parcel->header = make_header(group);
	parcel->header.run_size = run_size;
	parcel->header.is_in_file = !is_inline;
	parcel->budget = (Budget){.total = &group->spool.set->total};

	/* The server gets these bytes, so they must be a chunk and not a block. */
	budget_charge(&parcel->budget, size);
	parcel->bytes =
		advise_chunk(MemoryContextAllocHuge(CurrentMemoryContext, size), size);
	SET_VARSIZE(parcel->bytes, size);
	if (is_inline)
	{
		parcel->in_tuple = tape_in_memory(
			VARDATA(parcel->bytes) + sizeof(PartialHeader), run_size, false);
		parcel->tape = &parcel->in_tuple;
	}
	else
		parcel->tape = handover_begin_writing(
			&parcel->header.handover, parcel->writer, parcel->budget.total);
}

/* The bytes are the server's from here on. */
static bytea *
parcel_end(Parcel *parcel, uint32 segments)
{
	Assert(tape_size(parcel->tape) ==
		   parcel->header.handover.start + parcel->header.run_size);
	if (parcel->header.is_in_file)
		handover_end_writing(parcel->tape);
	parcel->header.segments = segments;
	memcpy(VARDATA(parcel->bytes), &parcel->header, sizeof(PartialHeader));
	budget_refund(&parcel->budget, parcel->budget.used);
	return parcel->bytes;
}

/* The size of a run of the segments in memory that start by x = horizon. */
static uint64
run_size(const Collection *rows, double horizon)
{
	uint64 size = 0;

	if (horizon == DBL_MAX && !records_have_details(rows))
		return (uint64) rows->store.count * sizeof(Segment);
	for (uint32 i = 0; i < rows->store.count; i++)
	{
		const Segment *segment = store_segment(&rows->store, i);
		Record record;

		CHECK_FOR_INTERRUPTS();
		if (segment->span.a.x > horizon)
			continue;
		record_of(&record, rows, segment, 0);
		size += record_size(&record, rows);
	}
	return size;
}

/* Pack the segments that start by x = horizon.  starts is at the first. */
static bytea *
pack_starts(Parcel *parcel, Starts *starts, double horizon)
{
	const Spool *spool = &parcel->group->spool;

	parcel_begin(parcel, run_size(&spool->rows, horizon));
	return parcel_end(parcel,
					  spool_write_run(spool, starts, horizon, parcel->tape));
}

static bytea *
pack_store(Parcel *parcel)
{
	const Store *store = &parcel->group->spool.rows.store;
	Budget scratch;
	Starts starts;
	bytea *result;

	budget_begin_scratch(&scratch, &store->budget);
	starts_init(&starts, store, &scratch);
	result = pack_starts(parcel, &starts, DBL_MAX);
	budget_end_scratch(&scratch);
	return result;
}

static bytea *
pack_runs(Parcel *parcel)
{
	Spool *spool = &parcel->group->spool;
	Merge merge;
	uint32 segments;

	spool_flush(spool);
	merge_begin(&merge, &spool->runs, &spool->rows, &spool->set->tape);
	parcel_begin(parcel, spool->runs.bytes);
	segments = merge_write(&merge, &spool->rows, parcel->tape);
	merge_end(&merge);
	return parcel_end(parcel, segments);
}

PG_FUNCTION_INFO_V1(segsweep_serialize);
Datum
segsweep_serialize(PG_FUNCTION_ARGS)
{
	Parcel parcel = parcel_for(fcinfo);

	PG_RETURN_BYTEA_P(spool_has_room(&parcel.group->spool)
						  ? pack_store(&parcel)
						  : pack_runs(&parcel));
}

/*
 * For the least conflict of lines: leave out what starts past one found early.
 */
PG_FUNCTION_INFO_V1(segsweep_serialize_first);
Datum
segsweep_serialize_first(PG_FUNCTION_ARGS)
{
	Parcel parcel = parcel_for(fcinfo);
	const RowGroup *group = parcel.group;
	const Store *store = &group->spool.rows.store;
	uint32 effort = store->count / HORIZON_DIVISOR;
	Sweep sweep;
	double horizon;
	bytea *result;

	if (store->disks || store->owners || effort == 0 ||
		!spool_has_room(&group->spool))
		return segsweep_serialize(fcinfo);

	sweep_begin(&sweep, store);
	horizon = lines_horizon(&sweep, group->allow, effort);
	starts_rewind(&sweep.starts);
	result = pack_starts(&parcel, &sweep.starts, horizon);
	sweep_end(&sweep);
	PG_RETURN_BYTEA_P(result);
}
