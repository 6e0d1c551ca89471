/*
 * reports.c
 *		segsweep_pairs() and segsweep_assert(), which run a query of their own.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/geo_decls.h"
#include "utils/lsyscache.h"

#include "input/allow.h"
#include "input/query.h"
#include "sql/common/describe.h"
#include "sql/common/result_set.h"
#include "find/conflicts.h"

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

static char *
query_argument(FunctionCallInfo fcinfo)
{
	if (PG_ARGISNULL(0))
		ereport(ERROR, (errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
						errmsg("the query must not be null")));
	return text_to_cstring(PG_GETARG_TEXT_PP(0));
}

static LSEG
make_lseg(Vec2 from, Vec2 to)
{
	return (LSEG){{{from.x, from.y}, {to.x, to.y}}};
}

static bool
write_pair(const Conflict *conflict, void *arg)
{
	PairWriter *writer = arg;
	const Segment *first = conflict->first;
	const Segment *second = conflict->second;
	Span common = contact_shared_span(&first->span, &second->span);
	Point location = {conflict->location.x, conflict->location.y};
	LSEG shared = make_lseg(common.a, common.b);
	LSEG seg1 = make_lseg(segment_start(first), segment_finish(first));
	LSEG seg2 = make_lseg(segment_start(second), segment_finish(second));
	Datum values[PAIR_COLUMNS] = {
		[PAIR_ID1] = first->id,
		[PAIR_ID2] = second->id,
		[PAIR_KIND] = writer->kind_names[conflict->kind],
		[PAIR_LOCATION] = PointPGetDatum(&location),
		[PAIR_SHARED] = LsegPGetDatum(&shared),
		[PAIR_SEG1] = LsegPGetDatum(&seg1),
		[PAIR_SEG2] = LsegPGetDatum(&seg2),
	};
	bool nulls[PAIR_COLUMNS] = {
		[PAIR_SHARED] = conflict->kind != CONTACT_OVERLAP,
	};

	tuplestore_putvalues(writer->result->setResult, writer->result->setDesc,
						 values, nulls);
	return --writer->remaining > 0;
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
	if (count == 2 && declared[1] == ANYELEMENTOID && !PG_ARGISNULL(1))
		ereport(
			ERROR,
			(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			 errmsg("the second argument is neither allow nor a null id_type"),
			 errhint("For a limit, write max_pairs => 100.")));
	if (*max_pairs < 0)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("max_pairs must not be negative"),
						errhint("Leave it null for no limit.")));
}

PG_FUNCTION_INFO_V1(segsweep_pairs);
Datum
segsweep_pairs(PG_FUNCTION_ARGS)
{
	const char *query = query_argument(fcinfo);
	PairWriter writer = {.result = result_set_begin(fcinfo)};
	Allow allow;
	Collection rows;

	read_options(fcinfo, &allow, &writer.remaining);
	for (int kind = CONTACT_END; kind < CONTACT_KINDS; kind++)
		writer.kind_names[kind] =
			CStringGetTextDatum(contact_name((ContactKind) kind));

	collection_begin_scratch(&rows);
	query_collect(&rows, query,
				  TupleDescAttr(writer.result->setDesc, PAIR_ID1)->atttypid);
	if (writer.remaining > 0)
		conflicts_visit(&rows.store, allow, &rows.id_type->order, write_pair,
						&writer);
	collection_end_scratch(&rows);
	return (Datum) 0;
}

static void
report_violation(const Conflict *conflict, const IdType *id_type, Allow allow)
{
	const char *id1 = id_to_cstring(id_type, conflict->first->id);
	const char *id2 = id_to_cstring(id_type, conflict->second->id);

	ereport(ERROR,
			(errcode(ERRCODE_EXCLUSION_VIOLATION),
			 errmsg("rows %s and %s conflict: %s at %s", id1, id2,
					contact_name(conflict->kind),
					describe_point(conflict->location)),
			 errdetail("Row %s has the segment %s, and row %s has %s.", id1,
					   describe_segment(conflict->first), id2,
					   describe_segment(conflict->second)),
			 errhint("segsweep_pairs() with allow '%s' lists every conflict.",
					 allow_name(allow))));
}

PG_FUNCTION_INFO_V1(segsweep_assert);
Datum
segsweep_assert(PG_FUNCTION_ARGS)
{
	const char *query = query_argument(fcinfo);
	Allow allow = allow_from_datum(fcinfo->args[1], NULL);
	Collection rows;
	Conflict first;

	collection_begin_scratch(&rows);
	query_collect(&rows, query, InvalidOid);
	if (conflicts_first(&rows.store, allow, &rows.id_type->order, &first))
		report_violation(&first, rows.id_type, allow);
	collection_end_scratch(&rows);
	PG_RETURN_VOID();
}
