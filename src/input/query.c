/*
 * query.c
 *		Collecting the rows of a user's query.
 *
 * The query runs with the caller's rights and snapshot, through a cursor whose
 * rows go straight into the collection.
 */
#include "postgres.h"

#include "access/xact.h"
#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "parser/parse_coerce.h"
#include "tcop/pquery.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/plancache.h"

#include "input/query.h"
#include "input/shape.h"

#define BATCH_ROWS 10000

#define COLUMNS "(id, shape) or (id, x1, y1, x2, y2)"
#define EXPECTED_FORM "The query must be one SELECT that returns " COLUMNS "."

typedef struct RowReceiver
{
	DestReceiver dest; /* must be first */
	Collection *collection;
	MemoryContext row_context;
	ShapeType shape;
	int columns;
	bool widen_id;
	Oid id_type;
	PGFunction to_float8[COORDINATES]; /* NULL where not needed */
} RowReceiver;

static bool
receive_row(TupleTableSlot *slot, DestReceiver *dest)
{
	RowReceiver *receiver = (RowReceiver *) dest;
	MemoryContext caller = MemoryContextSwitchTo(receiver->row_context);
	NullableDatum row[1 + COORDINATES] = {{0}};

	slot_getallattrs(slot);
	for (int i = 0; i < receiver->columns; i++)
	{
		row[i] = (NullableDatum){slot->tts_values[i], slot->tts_isnull[i]};
		if (i > 0 && receiver->to_float8[i - 1] && !row[i].isnull)
			row[i].value =
				DirectFunctionCall1(receiver->to_float8[i - 1], row[i].value);
	}
	if (receiver->widen_id && !row[0].isnull)
		row[0].value = Int64GetDatum(receiver->id_type == INT2OID
										 ? DatumGetInt16(row[0].value)
										 : DatumGetInt32(row[0].value));
	if (!shape_is_null(&receiver->shape, &row[1]))
		shape_read_row(receiver->collection, &receiver->shape, &row[0],
					   &row[1]);

	MemoryContextSwitchTo(caller);
	if (!receiver->row_context->isReset)
		MemoryContextReset(receiver->row_context);
	return true;
}

static void
receiver_start(DestReceiver *dest, int operation, TupleDesc columns)
{
}

static void
receiver_stop(DestReceiver *dest)
{
}

/* The conversion that the aggregates would get by an implicit cast. */
static PGFunction
coordinate_conversion(Form_pg_attribute column)
{
	switch (getBaseType(column->atttypid))
	{
		case FLOAT8OID:
			return NULL;
		case FLOAT4OID:
			return ftod;
		case INT2OID:
			return i2tod;
		case INT4OID:
			return i4tod;
		case INT8OID:
			return i8tod;
		case NUMERICOID:
			return numeric_float8;
		default:
			ereport(ERROR,
					(errcode(ERRCODE_DATATYPE_MISMATCH),
					 errmsg("coordinate column \"%s\" has type %s, which is "
							"not a number",
							NameStr(column->attname),
							format_type_be(column->atttypid)),
					 errdetail(EXPECTED_FORM),
					 errhint("Cast it to double precision.")));
	}
}

static void
plan_ids(RowReceiver *receiver, Form_pg_attribute column, Oid result_type)
{
	Collection *collection = receiver->collection;
	Oid type = column->atttypid;

	receiver->id_type = getBaseType(type);
	receiver->widen_id =
		result_type == INT8OID &&
		(receiver->id_type == INT2OID || receiver->id_type == INT4OID);
	if (receiver->widen_id)
		type = INT8OID;
	collection->id_type = id_type_create(type, column->attcollation,
										 collection->store.budget.context);

	if (OidIsValid(result_type) && !IsBinaryCoercible(type, result_type))
		ereport(
			ERROR,
			(errcode(ERRCODE_DATATYPE_MISMATCH),
			 errmsg("the query's ids have type %s, not %s",
					format_type_be(type), format_type_be(result_type)),
			 errdetail(EXPECTED_FORM),
			 errhint("Add id_type => NULL::%s by name, as the last argument.",
					 format_type_be(type))));
}

static void
show_expected_form(void *arg)
{
	errcontext("second column of a query that must return " COLUMNS);
}

static void
plan_columns(RowReceiver *receiver, TupleDesc columns, Oid result_id_type)
{
	receiver->columns = columns->natts;
	if (columns->natts == 2)
	{
		ErrorContextCallback context = {error_context_stack, show_expected_form,
										NULL};

		error_context_stack = &context;
		shape_type_init(&receiver->shape, TupleDescAttr(columns, 1)->atttypid,
						CurrentMemoryContext);
		error_context_stack = context.previous;
		shape_require_lines(receiver->shape.kind == SHAPE_CIRCLE);
	}
	else if (columns->natts == 1 + COORDINATES)
	{
		receiver->shape.kind = SHAPE_COORDINATES;
		for (int i = 0; i < COORDINATES; i++)
			receiver->to_float8[i] =
				coordinate_conversion(TupleDescAttr(columns, i + 1));
	}
	else
		ereport(ERROR, (errcode(ERRCODE_DATATYPE_MISMATCH),
						errmsg_plural("the query returns %d column",
									  "the query returns %d columns",
									  columns->natts, columns->natts),
						errhint(EXPECTED_FORM)));
	plan_ids(receiver, TupleDescAttr(columns, 0), result_id_type);
}

static Portal
open_cursor(const char *query)
{
	SPIPlanPtr plan = SPI_prepare_cursor(query, 0, NULL, CURSOR_OPT_NO_SCROLL);

	if (plan == NULL)
		elog(ERROR, "SPI_prepare_cursor failed: %s",
			 SPI_result_code_string(SPI_result));
	if (!SPI_is_cursor_plan(plan) ||
		((CachedPlanSource *) linitial(SPI_plan_get_plan_sources(plan)))
				->commandTag != CMDTAG_SELECT)
		ereport(ERROR, (errcode(ERRCODE_SYNTAX_ERROR),
						errmsg("the query is not a single, read-only SELECT"),
						errhint(EXPECTED_FORM)));
	return SPI_cursor_open(NULL, plan, NULL, NULL, true);
}

static void
run_query(Collection *collection, const char *query, Oid result_id_type)
{
	RowReceiver receiver = {.dest = {receive_row, receiver_start, receiver_stop,
									 receiver_stop, DestNone},
							.collection = collection};
	Portal cursor;

	if (SPI_connect() != SPI_OK_CONNECT)
		elog(ERROR, "SPI_connect failed");
	receiver.row_context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep row", ALLOCSET_DEFAULT_SIZES);
	cursor = open_cursor(query);
	plan_columns(&receiver, cursor->tupDesc, result_id_type);
	while (!cursor->atEnd)
		PortalRunFetch(cursor, FETCH_FORWARD, BATCH_ROWS, &receiver.dest);
	SPI_cursor_close(cursor);
	SPI_finish();
}

/*
 * Fill an empty collection, and set its id type.  The ids will be fit to return
 * as result_id_type, unless that is InvalidOid.
 */
void
query_collect(Collection *collection, const char *query, Oid result_id_type)
{
	bool was_read_only = XactReadOnly;

	/* SPI's own read-only mode would let functions in the query write. */
	XactReadOnly = true;
	PG_TRY();
	{
		run_query(collection, query, result_id_type);
	}
	PG_FINALLY();
	{
		XactReadOnly = was_read_only;
	}
	PG_END_TRY();
}
