/*
 * split.c
 *		segsweep_split(): the lines of a query, cut wherever they meet.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/geo_decls.h"
#include "utils/memutils.h"

#include "gather/ewkb.h"
#include "input/arguments.h"
#include "input/query.h"
#include "mend/split/split.h"
#include "sql/common/result_set.h"

/* A row holds each vertex twice, and cannot be larger than 1 GB. */
#define MAX_PIECE_VERTICES 33000000

typedef enum PieceColumn
{
	PIECE_ID,
	PIECE_NUMBER,
	PIECE_DUPLICATE,
	PIECE_LINE,
	PIECE_GEOM,
	PIECE_COLUMNS
} PieceColumn;

typedef struct PieceWriter
{
	Collection rows;
	ReturnSetInfo *result;
	MemoryContext row_context;
} PieceWriter;

static PATH *
piece_path(const Piece *piece)
{
	Size size = offsetof(PATH, p) + piece->count * sizeof(Point);
	PATH *path = palloc(size);

	SET_VARSIZE(path, size);
	path->npts = (int32) piece->count;
	path->closed = false;
	path->dummy = 0;
	for (uint32 i = 0; i < piece->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		path->p[i] = (Point){piece->vertices[i].x, piece->vertices[i].y};
	}
	return path;
}

static void
write_piece(const Piece *piece, void *arg)
{
	PieceWriter *writer = arg;
	Budget *budget = &writer->rows.store.budget;
	MemoryContext caller = MemoryContextSwitchTo(writer->row_context);
	char *id = id_to_cstring(writer->rows.id_type, piece->id);
	Datum values[PIECE_COLUMNS];
	bool nulls[PIECE_COLUMNS] = {false};

	/* The two columns, and the row that is made of them. */
	Size copies = 4 * sizeof(Vec2) * piece->count;

	if (piece->count > MAX_PIECE_VERTICES)
		ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
						errmsg("a piece has more than %d vertices",
							   MAX_PIECE_VERTICES),
						errdetail("The row's id is %s.", id),
						errhint("Divide that line first.")));
	budget_charge(budget, copies);
	values[PIECE_ID] = CStringGetTextDatum(id);
	values[PIECE_NUMBER] = Int32GetDatum((int32) piece->number);
	values[PIECE_DUPLICATE] = BoolGetDatum(piece->is_duplicate);
	values[PIECE_LINE] = PathPGetDatum(piece_path(piece));
	values[PIECE_GEOM] = PointerGetDatum(
		ewkb_linestring(piece->vertices, piece->count, writer->rows.srid));
	tuplestore_putvalues(writer->result->setResult, writer->result->setDesc,
						 values, nulls);
	budget_refund(budget, copies);
	MemoryContextSwitchTo(caller);
	MemoryContextReset(writer->row_context);
}

PG_FUNCTION_INFO_V1(segsweep_split);
Datum
segsweep_split(PG_FUNCTION_ARGS)
{
	RowQuery query = {.text = query_argument(fcinfo, 0), .ranked_by = "level"};
	double within = PG_ARGISNULL(1) ? 0 : checked_within(PG_GETARG_FLOAT8(1));
	PieceWriter writer = {.result = result_set_begin(fcinfo)};

	query.distance = (Tolerance){"within", within};
	collection_begin_scratch(&writer.rows);
	writer.rows.has_owners = true;
	writer.rows.rejects_z_and_m = true;
	queries_collect(&writer.rows, &query, 1, ALLOW_ENDS);
	writer.row_context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep row", ALLOCSET_DEFAULT_SIZES);
	split_lines(&writer.rows.store,
				&(SplitRequest){.within = within,
								.first_method = NODING_ROUND,
								.id_order = &query.id_type->order,
								.visitor = write_piece,
								.arg = &writer});
	MemoryContextDelete(writer.row_context);
	collection_end_scratch(&writer.rows);
	return (Datum) 0;
}
