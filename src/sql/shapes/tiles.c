/*
 * tiles.c
 *		segsweep_tiles(): the squares of a grid that a shape is in or near.
 *
 * A tile that no ring meets is wholly in or out of a polygon.  It is in if the
 * rings cross the left edge of its column an odd number of times below it.  So
 * the tiles that hold an odd number of such crossings pair up, from the bottom,
 * as the ends of runs to fill.  Runs are only noted at their ends, and filled
 * once for all polygons, so nested parts do not fill a tile again and again.
 */
#include "postgres.h"

#include "common/hashfn.h"

#include "base/sort.h"
#include "geom/grid.h"
#include "input/shape.h"
#include "sql/common/result_set.h"

#define MAX_TILES 1000000

/* A disk with a radius of so many tiles has an area well past MAX_TILES. */
#define MAX_REACH 600

typedef struct TileEntry
{
	Tile tile;
	int32 runs;   /* how many start here, less how many end */
	bool crossed; /* by the current polygon, on its left edge */
	bool odd;     /* an odd number of times */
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
	double margin;
	ReturnSetInfo *result;
	tile_set_hash *seen; /* NULL if no tile can come twice */
	int count;
	Budget *budget;

	/* Tiles that may be the ends of runs, each once. */
	Tile *ends;
	uint32 end_capacity;
	SortList end_order;
} Tiling;

static inline void *
tile_set_allocate(tile_set_hash *set, Size size)
{
	return budget_alloc_zero(set->private_data, size);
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

/* The tile of a point that is moved right and up by an offset. */
static Tile
tile_of(Vec2 p, double offset, double size)
{
	Tile tile;

	require_bigint(grid_cell(p.x, offset, size, &tile.column));
	require_bigint(grid_cell(p.y, offset, size, &tile.row));
	return tile;
}

static uint64
distance(int64 a, int64 b)
{
	return (uint64) Max(a, b) - (uint64) Min(a, b);
}

/* Returns the tile's entry, if there is a set, valid until the next call. */
static TileEntry *
add_tile(Tiling *tiling, Tile tile)
{
	Datum values[2] = {Int64GetDatum(tile.column), Int64GetDatum(tile.row)};
	bool nulls[2] = {false, false};
	bool seen = false;
	TileEntry *entry = NULL;

	CHECK_FOR_INTERRUPTS();
	if (tiling->seen != NULL)
		entry = tile_set_insert(tiling->seen, tile, &seen);
	if (seen)
		return entry;
	if (entry != NULL)
		*entry = (TileEntry){.tile = tile, .status = entry->status};
	if (++tiling->count > MAX_TILES)
		reject_too_many();
	tuplestore_putvalues(tiling->result->setResult, tiling->result->setDesc,
						 values, nulls);
	return entry;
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
list_end(Tiling *tiling, Tile tile)
{
	uint32 index = tiling->end_order.count;

	BUDGET_RESERVE(tiling->budget, tiling->ends, tiling->end_capacity, index,
				   MAX_TILES);
	tiling->ends[index] = tile;
	sort_list_add(&tiling->end_order, tiling->budget, (double) tile.column,
				  index);
}

/* The sort key is rounded, so tiles that tie may be of different columns. */
static int
compare_ends(uint32 a, uint32 b, const void *arg)
{
	const Tile *ends = arg;

	if (ends[a].column != ends[b].column)
		return ends[a].column < ends[b].column ? -1 : 1;
	return (ends[a].row > ends[b].row) - (ends[a].row < ends[b].row);
}

static void
sort_ends(Tiling *tiling)
{
	sort_items(tiling->budget, tiling->end_order.items, tiling->end_order.count,
			   compare_ends, tiling->ends);
}

static Tile
sorted_end(const Tiling *tiling, uint32 place)
{
	return tiling->ends[tiling->end_order.items[place].index];
}

/* Note that a ring of the current polygon crosses a tile's left edge. */
static void
note_crossing(Tiling *tiling, Tile tile)
{
	TileEntry *entry = add_tile(tiling, tile);

	if (!entry->crossed)
		list_end(tiling, tile);
	entry->crossed = true;
	entry->odd = !entry->odd;
}

/* Turn the crossings of the current polygon into runs, and forget them. */
static void
end_polygon(Tiling *tiling)
{
	bool inside = false;

	sort_ends(tiling);
	for (uint32 i = 0; i < tiling->end_order.count; i++)
	{
		TileEntry *entry = tile_set_lookup(tiling->seen, sorted_end(tiling, i));

		CHECK_FOR_INTERRUPTS();
		if (entry->odd)
		{
			inside = !inside;
			entry->runs += inside ? 1 : -1;
		}
		entry->crossed = entry->odd = false;
	}
	tiling->end_order.count = 0;
}

/* Add the tiles that lie in any run. */
static void
fill_runs(Tiling *tiling)
{
	tile_set_iterator iterator;
	const TileEntry *entry;
	int32 depth = 0;

	tile_set_start_iterate(tiling->seen, &iterator);
	while ((entry = tile_set_iterate(tiling->seen, &iterator)) != NULL)
		if (entry->runs != 0)
			list_end(tiling, entry->tile);
	sort_ends(tiling);
	for (uint32 i = 0; i + 1 < tiling->end_order.count; i++)
	{
		Tile tile = sorted_end(tiling, i);

		depth += tile_set_lookup(tiling->seen, tile)->runs;
		if (depth > 0)
			add_column(tiling, tile, sorted_end(tiling, i + 1).row);
	}
}

static void
add_span(Tiling *tiling, const Span *span, bool bounds_area)
{
	Tile tile = tile_of(span->a, 0, tiling->size);
	Tile last = tile_of(span->b, 0, tiling->size);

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
		if (bounds_area)
			note_crossing(tiling, next);
		tile = next;
	}
	add_column(tiling, tile, last.row);
}

/* Add the outlines and areas of a store that has owners. */
static void
add_filled(Tiling *tiling, const Store *store)
{
	for (uint32 i = 0; i < store->count; i++)
	{
		const Segment *segment = store_segment(store, i);
		uint32 owner = segment_owner(segment);

		add_span(tiling, &segment->span, store_owner(store, owner)->is_polygon);
		if (i + 1 == store->count ||
			segment_owner(store_segment(store, i + 1)) != owner)
			end_polygon(tiling);
	}
	fill_runs(tiling);
}

/* A number moved towards a limit by a step, and no further than the limit. */
static int64
step_towards(int64 from, int64 limit, int64 step)
{
	if (distance(from, limit) <= (uint64) step)
		return limit;
	return from < limit ? from + step : from - step;
}

/* The row of a span at a column's left edge, or of its end if it is short. */
static int64
row_at_edge(const Span *span, int64 column, double size)
{
	Tile first = tile_of(span->a, 0, size);
	Tile last = tile_of(span->b, 0, size);
	int64 row;
	bool on_corner;

	if (column <= first.column)
		return first.row;
	if (column > last.column)
		return last.row;
	require_bigint(grid_row_at_column(span, column, size, &row, &on_corner));
	return row;
}

/* The first row near a span, on the way from a tile to a row of its column. */
static bool
find_near_row(const Tiling *tiling, const Span *span, Tile *tile,
			  int64 last_row)
{
	while (!grid_tile_is_near(*tile, tiling->size, span, tiling->margin))
	{
		CHECK_FOR_INTERRUPTS();
		if (tile->row == last_row)
			return false;
		tile->row = step_towards(tile->row, last_row, 1);
	}
	return true;
}

/*
 * Add the tiles within the margin of a span, whose own tiles are there already.
 * Those of one column are a run.  It is cut from the rows that are within reach
 * of what the span does in the columns within reach.
 */
static void
add_margin(Tiling *tiling, const Span *span)
{
	double size = tiling->size;
	Bounds box = span_bounds(span);
	Tile low;
	Tile high;
	int64 reach;

	CHECK_FOR_INTERRUPTS();
	if (tiling->margin / size > MAX_REACH)
		reject_too_many();
	low = tile_of(box.lo, -tiling->margin, size);
	high = tile_of(box.hi, tiling->margin, size);
	if (low.column == high.column && low.row == high.row)
		return;

	/* Never too few tiles, as rounding cannot pass an integer. */
	reach = (int64) (tiling->margin / size) + 1;
	for (int64 column = low.column;; column++)
	{
		int64 left =
			row_at_edge(span, step_towards(column, low.column, reach), size);
		int64 right = distance(column, high.column) <= (uint64) reach
						  ? tile_of(span->b, 0, size).row
						  : row_at_edge(span, column + reach + 1, size);
		Tile bottom = {column, step_towards(Min(left, right), low.row, reach)};
		Tile top = {column, step_towards(Max(left, right), high.row, reach)};

		if (find_near_row(tiling, span, &bottom, top.row) &&
			find_near_row(tiling, span, &top, bottom.row))
			add_column(tiling, bottom, top.row);
		if (column == high.column)
			break;
	}
}

static double
margin_argument(FunctionCallInfo fcinfo)
{
	double margin =
		PG_NARGS() > 3 && !PG_ARGISNULL(3) ? PG_GETARG_FLOAT8(3) : 0;

	if (!isfinite(margin) || margin < 0)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("margin must be finite and not negative")));
	return margin;
}

PG_FUNCTION_INFO_V1(segsweep_tiles);
Datum
segsweep_tiles(PG_FUNCTION_ARGS)
{
	ShapeType *type = shape_type_of_lines(fcinfo);
	bool filled = PG_NARGS() > 2 && PG_GETARG_BOOL(2);
	Collection shape;
	Store *store = &shape.store;
	Tiling tiling = {.margin = margin_argument(fcinfo),
					 .result = result_set_begin(fcinfo),
					 .budget = &store->budget};

	/* The form with a margin is strict in its other arguments. */
	if (PG_ARGISNULL(0) || PG_ARGISNULL(1) ||
		(PG_NARGS() > 2 && PG_ARGISNULL(2)))
		return (Datum) 0;
	tiling.size = PG_GETARG_FLOAT8(1);
	if (!isfinite(tiling.size) || tiling.size <= 0)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("the tile size must be positive and finite")));

	collection_begin_scratch(&shape);
	shape.has_owners = filled;
	collection_begin_row(&shape, (Datum) 0);
	shape_read(&shape, type, PG_GETARG_DATUM(0));
	if (store->count > 1 || tiling.margin > 0)
		tiling.seen = tile_set_create(store->budget.context, 8, &store->budget);
	if (filled && store->count > 1)
		add_filled(&tiling, store);
	else
		for (uint32 i = 0; i < store->count; i++)
			add_span(&tiling, &store_segment(store, i)->span, false);
	for (uint32 i = 0; tiling.margin > 0 && i < store->count; i++)
		add_margin(&tiling, &store_segment(store, i)->span);
	collection_end_scratch(&shape);
	return (Datum) 0;
}
