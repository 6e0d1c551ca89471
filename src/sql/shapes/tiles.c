/*
 * tiles.c
 *		segsweep_tiles(): the squares of a grid that a shape's segments meet.
 */
#include "postgres.h"

#include "common/hashfn.h"

#include "geom/grid.h"
#include "input/shape.h"
#include "sql/common/result_set.h"

#define MAX_TILES 1000000

typedef struct Tile
{
	int64 column;
	int64 row;
} Tile;

typedef struct TileEntry
{
	Tile tile;
	char status;
} TileEntry;

#define SH_PREFIX tile_set
#define SH_ELEMENT_TYPE TileEntry
#define SH_KEY_TYPE Tile
#define SH_KEY tile
#define SH_HASH_KEY(set, key)                                                  \
	hash_bytes((const unsigned char *) &(key), sizeof(Tile))
#define SH_EQUAL(set, a, b) ((a).column == (b).column && (a).row == (b).row)
#define SH_USE_NONDEFAULT_ALLOCATOR
#define SH_SCOPE static inline
#define SH_DECLARE
#define SH_DEFINE
#include "lib/simplehash.h"

typedef struct Tiling
{
	double size;
	ReturnSetInfo *result;
	tile_set_hash *seen; /* NULL for one segment, which repeats no tile */
	int count;
} Tiling;

static inline void *
tile_set_allocate(tile_set_hash *set, Size size)
{
	return memset(budget_alloc(set->private_data, size), 0, size);
}

static inline void
tile_set_free(tile_set_hash *set, void *block)
{
	budget_free(set->private_data, block);
}

static void
require_bigint(bool fits)
{
	if (!fits)
		ereport(ERROR, (errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
						errmsg("a tile number is out of range for bigint"),
						errhint("Use a larger tile size.")));
}

static void
reject_too_many(void)
{
	ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
					errmsg("a shape meets more than %d tiles", MAX_TILES),
					errhint("Use a larger tile size.")));
}

static Tile
tile_of(Vec2 p, double size)
{
	Tile tile;

	require_bigint(grid_cell(p.x, size, &tile.column));
	require_bigint(grid_cell(p.y, size, &tile.row));
	return tile;
}

static uint64
distance(int64 a, int64 b)
{
	return (uint64) Max(a, b) - (uint64) Min(a, b);
}

static void
add_tile(Tiling *tiling, Tile tile)
{
	Datum values[2] = {Int64GetDatum(tile.column), Int64GetDatum(tile.row)};
	bool nulls[2] = {false, false};
	bool seen = false;

	CHECK_FOR_INTERRUPTS();
	if (tiling->seen != NULL)
		tile_set_insert(tiling->seen, tile, &seen);
	if (seen)
		return;
	if (++tiling->count > MAX_TILES)
		reject_too_many();
	tuplestore_putvalues(tiling->result->setResult, tiling->result->setDesc,
						 values, nulls);
}

/* Add a tile, and those of its column as far as a row. */
static void
add_column(Tiling *tiling, Tile tile, int64 last_row)
{
	add_tile(tiling, tile);
	while (tile.row != last_row)
	{
		tile.row += tile.row < last_row ? 1 : -1;
		add_tile(tiling, tile);
	}
}

static void
add_span(Tiling *tiling, const Span *span)
{
	Tile tile = tile_of(span->a, tiling->size);
	Tile last = tile_of(span->b, tiling->size);

	if (distance(tile.column, last.column) >= MAX_TILES ||
		distance(tile.row, last.row) >= MAX_TILES)
		reject_too_many();

	while (tile.column < last.column)
	{
		Tile next = {.column = tile.column + 1};
		bool on_corner;

		require_bigint(grid_row_at_column(span, next.column, tiling->size,
										  &next.row, &on_corner));

		/* Rising through a corner, it reaches that row only past the edge. */
		add_column(tiling, tile,
				   next.row - (on_corner && span->a.y < span->b.y));
		tile = next;
	}
	add_column(tiling, tile, last.row);
}

PG_FUNCTION_INFO_V1(segsweep_tiles);
Datum
segsweep_tiles(PG_FUNCTION_ARGS)
{
	ShapeType *type = shape_type_of_lines(fcinfo);
	Tiling tiling = {.size = PG_GETARG_FLOAT8(1)};
	Collection shape;
	Store *store = &shape.store;

	if (!isfinite(tiling.size) || tiling.size <= 0)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("the tile size must be positive and finite")));
	tiling.result = result_set_begin(fcinfo);

	collection_begin_scratch(&shape);
	shape_read(&shape, type, PG_GETARG_DATUM(0));
	if (store->count > 1)
		tiling.seen = tile_set_create(store->budget.context, 8, &store->budget);
	for (uint32 i = 0; i < store->count; i++)
		add_span(&tiling, &store_segment(store, i)->span);
	collection_end_scratch(&shape);
	return (Datum) 0;
}
