/*
 * pairs.c
 *		segsweep_pairs() and segsweep_assert(), which run a query of their own.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/geo_decls.h"
#include "utils/lsyscache.h"

#include "find/conflicts.h"
#include "input/allow.h"
#include "input/arguments.h"
#include "input/query.h"
#include "spill/spool.h"
#include "sql/common/describe.h"
#include "sql/common/result_set.h"

typedef enum PairColumn
{
	PAIR_ID1,
	PAIR_ID2,
	PAIR_KIND,
	PAIR_LOCATION,
	PAIR_SHARED,
	PAIR_SEG1,
	PAIR_SEG2,
	PAIR_COLUMNS
} PairColumn;

typedef struct PairWriter
{
	ReturnSetInfo *result;
	int64 remaining;
	Datum kind_names[CONTACT_KINDS];
} PairWriter;

static LSEG
make_lseg(Vec2 from, Vec2 to)
{
	return (LSEG){{{from.x, from.y}, {to.x, to.y}}};
}

static bool
write_pair(const Conflict *conflict, void *arg)
{
	PairWriter *writer = arg;
	const Segment *first = conflict->segment[0];
	const Segment *second = conflict->segment[1];
	Point location = {conflict->location.x, conflict->location.y};
	LSEG shared;
	LSEG seg1;
	LSEG seg2;
	Datum values[PAIR_COLUMNS] = {
		[PAIR_ID1] = conflict->id[0],
		[PAIR_ID2] = conflict->id[1],
		[PAIR_KIND] = writer->kind_names[conflict->kind],
		[PAIR_LOCATION] = PointPGetDatum(&location),
		[PAIR_SHARED] = LsegPGetDatum(&shared),
		[PAIR_SEG1] = LsegPGetDatum(&seg1),
		[PAIR_SEG2] = LsegPGetDatum(&seg2),
	};
	bool nulls[PAIR_COLUMNS] = {
		[PAIR_SHARED] = conflict->kind != CONTACT_OVERLAP,
		[PAIR_SEG1] = conflict->kind == CONTACT_INSIDE,
		[PAIR_SEG2] = conflict->kind == CONTACT_INSIDE,
	};

	if (conflict->kind != CONTACT_INSIDE)
	{
		Span common = contact_shared_span(&first->span, &second->span);

		shared = make_lseg(common.a, common.b);
		seg1 = make_lseg(segment_start(first), segment_finish(first));
		seg2 = make_lseg(segment_start(second), segment_finish(second));
	}
	tuplestore_putvalues(writer->result->setResult, writer->result->setDesc,
						 values, nulls);
	return --writer->remaining > 0;
}

/*
 * Only the type of id_type matters, so a value there is likely a misplaced
 * limit.  After allow it is just a warning, as such calls have always run.
 */
static void
complain_of_id_type(bool in_place_of_allow)
{
	ereport(
		in_place_of_allow ? ERROR : WARNING,
		(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		 in_place_of_allow
			 ? errmsg("the second argument is neither allow nor a null id_type")
			 : errmsg(
				   "the last argument is taken for id_type, and its value is ignored"),
		 errhint("For a limit, write max_pairs => 100.")));
}

/* Read allow and max_pairs, from whichever form of segsweep_pairs() this is. */
static void
read_options(FunctionCallInfo fcinfo, Allow *allow, int64 *max_pairs)
{
	Oid *declared;
	int count;

	*allow = ALLOW_NONE;
	*max_pairs = PG_INT64_MAX;
	get_func_signature(fcinfo->flinfo->fn_oid, &declared, &count);
	for (int i = 1; i < count; i++)
	{
		if (i == 1 && declared[i] == TEXTOID)
			*allow = allow_from_datum(fcinfo->args[i], NULL);
		else if (declared[i] == INT8OID && !PG_ARGISNULL(i))
			*max_pairs = PG_GETARG_INT64(i);
		else if (declared[i] == TEXTOID && !PG_ARGISNULL(i))
			*max_pairs = DatumGetInt64(DirectFunctionCall1(
				int8in,
				CStringGetDatum(TextDatumGetCString(PG_GETARG_DATUM(i)))));
	}
	if (declared[count - 1] == ANYELEMENTOID && !PG_ARGISNULL(count - 1))
		complain_of_id_type(count == 2);
	if (*max_pairs < 0)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("max_pairs must not be negative"),
						errhint("Leave it null for no limit.")));
}

PG_FUNCTION_INFO_V1(segsweep_pairs);
Datum
segsweep_pairs(PG_FUNCTION_ARGS)
{
	RowQuery query = {.text = query_argument(fcinfo, 0), .takes_net = true};
	PairWriter writer = {.result = result_set_begin(fcinfo)};
	Allow allow;
	Spool spool;
	Stream stream;

	read_options(fcinfo, &allow, &writer.remaining);
	for (int kind = CONTACT_END; kind < CONTACT_KINDS; kind++)
		writer.kind_names[kind] =
			CStringGetTextDatum(contact_name((ContactKind) kind));

	query.result_id_type =
		TupleDescAttr(writer.result->setDesc, PAIR_ID1)->atttypid;
	spool_begin_scratch(&spool);
	queries_collect(&spool.rows, &query, 1, allow);
	if (writer.remaining > 0)
	{
		conflicts_visit(spool_open(&spool, &stream), allow,
						&query.id_type->order, write_pair, &writer);
		stream_end(&stream);
	}
	spool_end_scratch(&spool);
	return (Datum) 0;
}

/*
 * Whether a conflict of outlines may be between two polygons.  A segment shows
 * only that it has no end, as is also true of the middle of a line.
 */
static bool
may_join_polygons(const Conflict *conflict, const Collection *rows)
{
	if (!rows->has_polygons || conflict->kind == CONTACT_INSIDE)
		return false;
	for (int i = 0; i < 2; i++)
		if (conflict->segment[i]->tip[0].is_end ||
			conflict->segment[i]->tip[1].is_end)
			return false;
	return ids_compare(conflict->id[0], conflict->id[1],
					   &rows->id_type->order) != 0;
}

static void
report_violation(const Conflict *conflict, const Collection *rows, Allow allow)
{
	const char *advice =
		may_join_polygons(conflict, rows)
			? "  For polygons that may share borders but not area, use 'borders'."
			: "";
	const char *id1 = id_to_cstring(rows->id_type, conflict->id[0]);
	const char *id2 = id_to_cstring(rows->id_type, conflict->id[1]);

	ereport(
		ERROR,
		(errcode(ERRCODE_EXCLUSION_VIOLATION),
		 errmsg("rows %s and %s conflict: %s at %s", id1, id2,
				contact_name(conflict->kind),
				describe_point(conflict->location)),
		 conflict->kind == CONTACT_INSIDE
			 ? errdetail(
				   "From that point on, a part of one lies in the area of the other.")
			 : errdetail("Row %s has the segment %s, and row %s has %s.", id1,
						 describe_segment(conflict->segment[0]), id2,
						 describe_segment(conflict->segment[1])),
		 errhint("segsweep_pairs() with allow '%s' lists every conflict.%s",
				 allow_name(allow), advice)));
}

PG_FUNCTION_INFO_V1(segsweep_assert);
Datum
segsweep_assert(PG_FUNCTION_ARGS)
{
	RowQuery query = {.text = query_argument(fcinfo, 0), .takes_net = true};
	Allow allow = allow_from_datum(fcinfo->args[1], NULL);
	Spool spool;
	Stream stream;
	Conflict first;

	spool_begin_scratch(&spool);
	queries_collect(&spool.rows, &query, 1, allow);
	if (conflicts_first(spool_open(&spool, &stream), allow,
						&query.id_type->order, &first))
		report_violation(&first, &spool.rows, allow);
	stream_end(&stream);
	spool_end_scratch(&spool);
	PG_RETURN_VOID();
}
