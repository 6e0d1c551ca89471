/*
 * query.c
 *		Collecting the rows of a user's query, or of two.
 *
 * A query runs with the caller's rights, and its rows go straight into the
 * collection.  We drive the executor ourselves.  A cursor would have a name, by
 * which a function in the query could close it or take rows from it.
 */
#include "postgres.h"

#include "access/xact.h"
#include "executor/executor.h"
#include "executor/spi.h"
#include "storage/sinval.h"
#include "tcop/utility.h"
#include "utils/inval.h"
#include "utils/memutils.h"
#include "utils/plancache.h"
#include "utils/snapmgr.h"

#include "input/net_names.h"
#include "input/query.h"
#include "input/snapshot.h"
#include "input/source.h"

#if PG_VERSION_NUM < 180000
#define ExecutorRun(query, direction, count)                                   \
	ExecutorRun(query, direction, count, true)
#endif

typedef struct RowReceiver
{
	DestReceiver dest; /* must be first */
	Collection *collection;
	Columns *columns;
	MemoryContext row_context;
} RowReceiver;

static bool
receive_row(TupleTableSlot *slot, DestReceiver *dest)
{
	RowReceiver *receiver = (RowReceiver *) dest;
	MemoryContext caller = MemoryContextSwitchTo(receiver->row_context);

	columns_read_row(receiver->columns, slot, receiver->collection);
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

/*
 * Check and plan a query, which locks every table that it names.  The plan
 * lasts until SPI_finish().
 */
static PlannedStmt *
plan_query(const char *query)
{
	SPIPlanPtr prepared = SPI_prepare(query, 0, NULL);
	PlannedStmt *plan;

	if (prepared == NULL)
		elog(ERROR, "SPI_prepare failed: %s",
			 SPI_result_code_string(SPI_result));
	if (!SPI_is_cursor_plan(prepared) ||
		((CachedPlanSource *) linitial(SPI_plan_get_plan_sources(prepared)))
				->commandTag != CMDTAG_SELECT)
		ereport(ERROR, (errcode(ERRCODE_SYNTAX_ERROR),
						errmsg("the query is not a single, read-only SELECT"),
						errhint(QUERY_FORM)));
	plan = linitial(SPI_plan_get_cached_plan(prepared)->stmt_list);
	if (!CommandIsReadOnly(plan))
		ereport(ERROR, (errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
						errmsg("the query must not change or lock rows")));
	return plan;
}

/*
 * Plan the queries, and push the snapshot that they are to share.
 *
 * The snapshot must follow the plans, as planning waits for the locks.  But
 * while we wait for one table, another can gain a partition or a child, whose
 * rows the snapshot would see and the plan would skip.  So if any catalog has
 * changed meanwhile, we plan again, now with all that the snapshot knows.
 */
static void
plan_queries(const RowQuery *queries, int count, const char **texts,
			 PlannedStmt **plans)
{
	uint64 changes_before;

	AcceptInvalidationMessages();
	changes_before = SharedInvalidMessageCounter;
	for (int i = 0; i < count; i++)
	{
		texts[i] = source_query(queries[i].text);
		plans[i] = plan_query(texts[i]);
	}
	snapshot_push_fresh();
	AcceptInvalidationMessages();
	if (SharedInvalidMessageCounter != changes_before)
		for (int i = 0; i < count; i++)
			plans[i] = plan_query(texts[i]);
}

/* Raise an error unless the queries' shapes suit a level. */
static void
check_shapes(const Columns *columns, int count, Allow allow)
{
	bool has_polygons = false;
	bool has_disks = false;

	for (int i = 0; i < count; i++)
	{
		has_polygons |= shape_can_be_polygon(columns[i].shape.kind);
		has_disks |= columns[i].shape.kind == SHAPE_CIRCLE;
	}
	if (allow == ALLOW_BORDERS && (has_disks || !has_polygons))
		shape_reject_borders(has_disks ? SHAPE_CIRCLE : columns[0].shape.kind);
	shape_require_lines(has_disks);
}

/* A column that is a net by accident would hide conflicts. */
static void
announce_net(TupleDesc description, bool is_against)
{
	const char *name =
		NameStr(TupleDescAttr(description, description->natts - 1)->attname);

	if (strcmp(name, NET_COLUMN) != 0)
		ereport(
			NOTICE,
			(is_against
				 ? errmsg("column \"%s\" of against is taken for the net", name)
				 : errmsg("column \"%s\" of the query is taken for the net",
						  name),
			 errdetail("Rows with equal nets never conflict."),
			 errhint(
				 "Leave the column out, or write AS net if that is meant.")));
}

static void
warn_of_no_polygons(void)
{
	ereport(
		WARNING,
		(errmsg("no shape is a polygon, so nothing can conflict at 'borders'"),
		 errdetail("At that level, lines may cross and overlap."),
		 errhint("For lines, use another level, such as 'ends'.")));
}

/*
 * Start a query.  Its tables are in use from here on, so the server lets no
 * function truncate, alter or drop them.
 */
static QueryDesc *
start_query(PlannedStmt *plan, const char *text)
{
	QueryDesc *run =
		CreateQueryDesc(plan, text, GetActiveSnapshot(), InvalidSnapshot,
						None_Receiver, NULL, NULL, 0);

	ExecutorStart(run, 0);
	return run;
}

static void
fetch_rows(Collection *collection, QueryDesc *run, Columns *columns)
{
	RowReceiver receiver = {.dest = {receive_row, receiver_start, receiver_stop,
									 receiver_stop, DestNone},
							.collection = collection,
							.columns = columns};

	receiver.row_context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep row", ALLOCSET_DEFAULT_SIZES);
	collection->id_type = columns->id_type;
	collection->survey = columns->survey;
	run->dest = &receiver.dest;
	ExecutorRun(run, ForwardScanDirection, 0);
	run->dest = None_Receiver;
	collection->survey = NULL;
}

static void
end_query(QueryDesc *run)
{
	ExecutorFinish(run);
	ExecutorEnd(run);
	FreeQueryDesc(run);
}

static void
run_queries(Collection *collection, RowQuery *queries, int count, Allow allow)
{
	const char *texts[MAX_QUERIES];
	PlannedStmt *plans[MAX_QUERIES];
	QueryDesc *runs[MAX_QUERIES];
	Columns columns[MAX_QUERIES];
	Survey *surveys[MAX_QUERIES];

	if (SPI_connect() != SPI_OK_CONNECT)
		elog(ERROR, "SPI_connect failed");
	plan_queries(queries, count, texts, plans);
	for (int i = 0; i < count; i++)
	{
		runs[i] = start_query(plans[i], texts[i]);
		if (!queries[i].is_for_warnings)
			snapshot_check_tables(plans[i]);
		columns_plan(&columns[i], runs[i]->tupDesc, &queries[i], collection);
		surveys[i] = columns[i].survey;
	}
	check_shapes(columns, count, allow);
	collection->first_id_type = columns[0].id_type;
	for (int i = 0; i < count; i++)
	{
		if (columns[i].has_extra && !columns[i].is_ranked)
			announce_net(runs[i]->tupDesc, i > 0);
		queries[i].id_type = columns[i].id_type;
		collection->side = i;
		if (!queries[i].is_for_warnings || surveys[i] != NULL)
			fetch_rows(collection, runs[i], &columns[i]);
		end_query(runs[i]);
		if (columns[i].is_ranked)
			net_names_rank_owners(collection->nets, &collection->store);
	}
	surveys_warn(surveys, count);
	PopActiveSnapshot();
	SPI_finish();
}

/*
 * Fill an empty collection for a level, from queries that all see one snapshot.
 * It gets owners if the level, a net or a second query calls for them.
 */
void
queries_collect(Collection *collection, RowQuery *queries, int count,
				Allow allow)
{
	bool was_read_only = XactReadOnly;

	Assert(count > 0 && count <= MAX_QUERIES);
	collection->has_sides = count > 1;
	collection->has_owners |= allow == ALLOW_BORDERS || count > 1;

	/* SPI's own read-only mode would let functions in the query write. */
	XactReadOnly = true;
	PG_TRY();
	{
		run_queries(collection, queries, count, allow);
	}
	PG_FINALLY();
	{
		XactReadOnly = was_read_only;
	}
	PG_END_TRY();

	if (allow == ALLOW_BORDERS && collection->row_count > 0 &&
		!collection->has_polygons)
		warn_of_no_polygons();
}
