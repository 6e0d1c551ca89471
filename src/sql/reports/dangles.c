/*
 * dangles.c
 *		segsweep_dangles(): the loose ends among the rows of a query.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/geo_decls.h"
#include "utils/memutils.h"

#include "find/near/dangles.h"
#include "gather/ewkb.h"
#include "input/arguments.h"
#include "input/query.h"
#include "sql/common/result_set.h"

typedef enum DangleColumn
{
	DANGLE_ID,
	DANGLE_LOCATION,
	DANGLE_NEAR_ID,
	DANGLE_DISTANCE,
	DANGLE_GEOM,
	DANGLE_COLUMNS
} DangleColumn;

typedef struct DangleWriter
{
	Collection rows;
	ReturnSetInfo *result;
	MemoryContext row_context;
} DangleWriter;

static Datum
id_as_text(const Collection *rows, const Segment *segment)
{
	return CStringGetTextDatum(
		id_to_cstring(rows->id_type, segment_id(&rows->store, segment)));
}

static void
write_dangle(const Dangle *dangle, void *arg)
{
	DangleWriter *writer = arg;
	MemoryContext caller = MemoryContextSwitchTo(writer->row_context);
	Point point = {dangle->point.x, dangle->point.y};
	Datum values[DANGLE_COLUMNS] = {
		[DANGLE_ID] = id_as_text(&writer->rows, dangle->segment),
		[DANGLE_LOCATION] = PointPGetDatum(&point),
		[DANGLE_GEOM] =
			PointerGetDatum(ewkb_point(dangle->point, writer->rows.srid)),
	};
	bool nulls[DANGLE_COLUMNS] = {[DANGLE_NEAR_ID] = dangle->nearest == NULL,
								  [DANGLE_DISTANCE] = dangle->nearest == NULL};

	if (dangle->nearest != NULL)
	{
		values[DANGLE_NEAR_ID] = id_as_text(&writer->rows, dangle->nearest);
		values[DANGLE_DISTANCE] =
			Float8GetDatum(distance_round(&dangle->distance));
	}
	tuplestore_putvalues(writer->result->setResult, writer->result->setDesc,
						 values, nulls);
	MemoryContextSwitchTo(caller);
	MemoryContextReset(writer->row_context);
}

PG_FUNCTION_INFO_V1(segsweep_dangles);
Datum
segsweep_dangles(PG_FUNCTION_ARGS)
{
	RowQuery query = {.text = query_argument(fcinfo, 0)};
	double within = PG_ARGISNULL(1) ? 0 : checked_within(PG_GETARG_FLOAT8(1));
	DangleWriter writer = {.result = result_set_begin(fcinfo)};

	collection_begin_scratch(&writer.rows);
	queries_collect(&writer.rows, &query, 1, ALLOW_NONE);
	writer.row_context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep row", ALLOCSET_DEFAULT_SIZES);
	if (PG_ARGISNULL(1))
		dangles_visit(&writer.rows.store, write_dangle, &writer);
	else
		dangles_visit_near(&writer.rows.store, within, &query.id_type->order,
						   write_dangle, &writer);
	MemoryContextDelete(writer.row_context);
	collection_end_scratch(&writer.rows);
	return (Datum) 0;
}
