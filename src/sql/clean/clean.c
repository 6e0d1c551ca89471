/*
 * clean.c
 *		segsweep_clean(): the areas of a table or a query, made to fit.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/memutils.h"

#include "gather/ewkb.h"
#include "input/arguments.h"
#include "input/query.h"
#include "mend/clean/clean.h"
#include "sql/common/result_set.h"

/* Tiles, the usual advice, would give a row different shapes in each. */
#define MEMORY_HINT                                                             \
	"Raise segsweep.max_memory, or clean parts of the table that do not touch " \
	"one at a time."

typedef enum CleanColumn
{
	CLEAN_ID,
	CLEAN_CHANGED,
	CLEAN_GAINED,
	CLEAN_LOST,
	CLEAN_GEOM,
	CLEAN_COLUMNS
} CleanColumn;

typedef struct RowWriter
{
	Collection rows;
	ReturnSetInfo *result;
	MemoryContext row_context;
	uint32 erased; /* how many rows snapping has */
	Datum first_erased;
} RowWriter;

static void
write_row(const CleanRow *row, void *arg)
{
	RowWriter *writer = arg;
	MemoryContext caller = MemoryContextSwitchTo(writer->row_context);
	Datum values[CLEAN_COLUMNS];
	bool nulls[CLEAN_COLUMNS] = {false};

	if (row->is_erased && writer->erased++ == 0)
		writer->first_erased = row->id;
	values[CLEAN_ID] =
		CStringGetTextDatum(id_to_cstring(writer->rows.id_type, row->id));
	values[CLEAN_CHANGED] = BoolGetDatum(row->is_changed);
	values[CLEAN_GAINED] = Float8GetDatum(row->change.gained);
	values[CLEAN_LOST] = Float8GetDatum(row->change.lost);
	values[CLEAN_GEOM] =
		PointerGetDatum(ewkb_figure(row->shape, writer->rows.srid));
	tuplestore_putvalues(writer->result->setResult, writer->result->setDesc,
						 values, nulls);
	MemoryContextSwitchTo(caller);
	MemoryContextReset(writer->row_context);
}

/* Fill the layer with a source's rows, in order of id, or raise an error. */
static void
read_layer(Collection *rows, Layer *layer, RowQuery *query)
{
	Store *store = &rows->store;
	const LayerRow *repeated;

	rows->layer = layer;
	rows->has_owners = true;
	rows->rejects_z_and_m = true;
	queries_collect(rows, query, 1, ALLOW_ENDS);

	/* What is no polygon has gone to the store instead. */
	if (store->count > 0)
	{
		rows->row_id = segment_id(store, store_segment(store, 0));
		ereport(ERROR,
				(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				 errmsg("a shape has a line or a point, which would be lost"),
				 errdetail_row(rows),
				 errhint("Keep only polygons, as with ST_CollectionExtract().  "
						 "For lines, use segsweep_split().")));
	}
	for (uint32 i = 0; i < store->owner_count; i++)
	{
		const Owner *owner = store_owner(store, i);

		CHECK_FOR_INTERRUPTS();
		if (owner->name != NO_NAME)
			layer->rows[owner->row].priority = owner->name + 1;
	}
	store_clear(store);

	repeated = layer_sort(layer, &rows->id_type->order);
	if (repeated != NULL)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("more than one row has the id %s",
							   id_to_cstring(rows->id_type, repeated->id)),
						errhint("Give each row an id of its own, or gather "
								"their shapes with ST_Collect().")));
}

static void
warn_of_erased_rows(const RowWriter *writer)
{
	ereport(
		WARNING,
		(errmsg_plural("snapping erased %u row", "snapping erased %u rows",
					   writer->erased, writer->erased),
		 errdetail("Each comes back empty.  The least of their ids is %s.",
				   id_to_cstring(writer->rows.id_type, writer->first_erased)),
		 errhint(
			 "Each was moved, and is too narrow or is covered by other rows.  "
			 "To keep one, raise its priority or lower within.")));
}

/* An optional number.  The released signature has only the first of them. */
static double
size_argument(FunctionCallInfo fcinfo, int argument, double (*check)(double))
{
	if (argument >= PG_NARGS() || PG_ARGISNULL(argument))
		return 0;
	return check(PG_GETARG_FLOAT8(argument));
}

PG_FUNCTION_INFO_V1(segsweep_clean);
Datum
segsweep_clean(PG_FUNCTION_ARGS)
{
	RowQuery query = {.text = query_argument(fcinfo, 0),
					  .ranked_by = "priority"};
	RowWriter writer = {0};
	Layer layer = {.budget = &writer.rows.store.budget};
	CleanRequest request = {
		.first_method = NODING_ROUND, .visitor = write_row, .arg = &writer};

	request.min_size = size_argument(fcinfo, 1, checked_min_size);
	request.within = size_argument(fcinfo, 2, checked_within);
	request.min_width = size_argument(fcinfo, 3, checked_min_width);
	writer.result = result_set_begin(fcinfo);

	/* If either distance is larger than most rows, then the greater one is. */
	query.min_size = (Tolerance){"min_size", request.min_size};
	query.distance = request.min_width > request.within
						 ? (Tolerance){"min_width", request.min_width}
						 : (Tolerance){"within", request.within};
	collection_begin_scratch(&writer.rows);
	layer.budget->hint = MEMORY_HINT;
	read_layer(&writer.rows, &layer, &query);
	writer.row_context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep row", ALLOCSET_DEFAULT_SIZES);
	clean_layer(&layer, &request);
	if (writer.erased > 0)
		warn_of_erased_rows(&writer);
	MemoryContextDelete(writer.row_context);
	collection_end_scratch(&writer.rows);
	return (Datum) 0;
}
