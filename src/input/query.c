/*
 * query.c
 *		Collecting the rows of a user's query, or of two.
 *
 * A query runs with the caller's rights, through a cursor whose rows go
 * straight into the collection.
 */
#include "postgres.h"

#include "access/xact.h"
#include "executor/spi.h"
#include "tcop/pquery.h"
#include "utils/memutils.h"
#include "utils/plancache.h"
#include "utils/snapmgr.h"

#include "input/net_names.h"
#include "input/query.h"
#include "input/snapshot.h"
#include "input/source.h"

#define BATCH_ROWS 10000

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

/* Check and plan a query, which locks every table that it names. */
static SPIPlanPtr
prepare_query(const char *query)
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
						errhint(QUERY_FORM)));
	ReleaseCachedPlan(SPI_plan_get_cached_plan(plan), NULL);
	return plan;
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

static void
fetch_rows(Collection *collection, Portal cursor, Columns *columns)
{
	RowReceiver receiver = {.dest = {receive_row, receiver_start, receiver_stop,
									 receiver_stop, DestNone},
							.collection = collection,
							.columns = columns};

	receiver.row_context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep row", ALLOCSET_DEFAULT_SIZES);
	collection->id_type = columns->id_type;
	while (!cursor->atEnd)
		PortalRunFetch(cursor, FETCH_FORWARD, BATCH_ROWS, &receiver.dest);
	SPI_cursor_close(cursor);
}

static void
run_queries(Collection *collection, RowQuery *queries, int count, Allow allow)
{
	SPIPlanPtr plans[MAX_QUERIES];
	Portal cursors[MAX_QUERIES];
	Columns columns[MAX_QUERIES];

	if (SPI_connect() != SPI_OK_CONNECT)
		elog(ERROR, "SPI_connect failed");
	for (int i = 0; i < count; i++)
		plans[i] = prepare_query(source_query(queries[i].text));

	snapshot_push_fresh();
	for (int i = 0; i < count; i++)
	{
		cursors[i] = SPI_cursor_open(NULL, plans[i], NULL, NULL, true);
		snapshot_check_tables(PortalGetPrimaryStmt(cursors[i]));
		columns_plan(&columns[i], cursors[i]->tupDesc, &queries[i], collection);
	}
	check_shapes(columns, count, allow);
	collection->first_id_type = columns[0].id_type;
	for (int i = 0; i < count; i++)
	{
		if (columns[i].has_extra && !columns[i].is_ranked)
			announce_net(cursors[i]->tupDesc, i > 0);
		queries[i].id_type = columns[i].id_type;
		collection->side = i;
		fetch_rows(collection, cursors[i], &columns[i]);
		if (columns[i].is_ranked)
			net_names_rank_owners(collection->nets, &collection->store);
	}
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
