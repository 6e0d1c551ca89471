/*
 * sieve.c
 *		Setting aside, cheaply, the segments that are far from all that matters.
 *
 * Boxes are marked on a grid whose cells are empty, of one group, or mixed.  A
 * segment is kept if its box, widened, covers a cell that another group marked.
 * The grid has no bounds: it wraps round a table, so cells can be as small as
 * the segments however those are clustered.  Wide cells come first, as they
 * are cheap and leave room in the table for narrower ones.
 *
 * Rounding loses nothing, as a greater coordinate never gets a lesser cell.
 * Cells that share an entry of the table only keep more.
 */
#include "postgres.h"

#include "port/pg_bitutils.h"

#include "base/progress.h"
#include "base/sort.h"
#include "find/near/sieve.h"

/* Groups are numbered from 1. */
#define EMPTY 0
#define MIXED PG_UINT32_MAX

#define SAMPLES 255

/* The limits on work: cells marked for each segment, and cells looked at. */
#define MARKS_PER_SEGMENT 8
#define MAX_LOOKS 64

/*
 * The first cells, in typical segments, and how much narrower the second are.
 */
#define FIRST_WIDTH 16
#define REFINEMENT 5

/* In the first cells, so many segments of a line may share one box. */
#define FIRST_STRETCH 8

#define PREFETCH_DISTANCE 32

/* If the first cells prove too narrow, they are widened a few times. */
#define COARSENING 8
#define MAX_COARSENINGS 3

typedef struct Sieve
{
	const Store *source;
	Budget budget;
	uint32 *kept; /* indexes of the segments that are left */
	uint32 count;
	uint32 *cells;
	uint32 mask;    /* the size of the table, less one */
	uint32 stride;  /* from one row of cells to the next */
	double scale;   /* cells to a unit */
	uint32 longest; /* the most segments in a stretch */
} Sieve;

typedef struct CellRange
{
	uint64 first; /* its place in the table, before wrapping */
	uint64 columns;
	uint64 rows;
} CellRange;

/* Segments of one label that are kept or dropped together.  Starts as zeros. */
typedef struct Stretch
{
	uint32 first; /* in kept */
	uint32 end;
	Bounds box;
	Datum label;
	uint32 group; /* a net if there are owners, and else a run of one label */
} Stretch;

/* Move on to the next stretch.  Returns false at the end. */
static pg_attribute_always_inline bool
next_stretch(const Sieve *sieve, Stretch *stretch)
{
	const Store *source = sieve->source;
	uint32 limit = Min(stretch->end + sieve->longest, sieve->count);
	const Segment *segment;

	if (stretch->end == sieve->count)
		return false;
	progress_step("sifting", stretch->end, sieve->count);
	stretch->first = stretch->end++;
	segment = store_segment(source, sieve->kept[stretch->first]);
	if (source->owners != NULL)
		stretch->group = store_owner(source, segment_owner(segment))->net + 1;
	else
		stretch->group +=
			stretch->first == 0 || segment->label != stretch->label;
	stretch->label = segment->label;
	stretch->box = span_bounds(&segment->span);
	for (; stretch->end < limit; stretch->end++)
	{
		Bounds box;

		store_prefetch(source, sieve->kept[Min(stretch->end + PREFETCH_DISTANCE,
											   sieve->count - 1)]);
		segment = store_segment(source, sieve->kept[stretch->end]);
		box = span_bounds(&segment->span);
		if (segment->label != stretch->label ||
			!bounds_overlap(&box, &stretch->box))
			break;
		stretch->box = bounds_union(stretch->box, box);
	}
	return true;
}

/* The median extent of a sample of the segments. */
static double
typical_extent(const Store *store, Budget *budget)
{
	SortItem sample[SAMPLES];

	for (uint32 i = 0; i < SAMPLES; i++)
	{
		uint32 index = (uint64) i * store->count / SAMPLES;
		Bounds box = span_bounds(&store_segment(store, index)->span);
		double extent = Max(box.hi.x - box.lo.x, box.hi.y - box.lo.y);

		sample[i] = (SortItem){Min(extent, DBL_MAX), index};
	}
	sort_items(budget, sample, SAMPLES, NULL, NULL);
	return sample[SAMPLES / 2].key;
}

/* Start with all of a source that is not empty. */
static void
sieve_begin(Sieve *sieve, const Store *source)
{
	uint32 size = pg_nextpower2_32(Max(source->count / 2, 1024));

	*sieve =
		(Sieve){.source = source, .mask = size - 1, .longest = FIRST_STRETCH};
	budget_begin_scratch(&sieve->budget, &source->budget);
	sieve->kept = budget_alloc(&sieve->budget, source->count * sizeof(uint32));
	sieve->cells = budget_alloc(&sieve->budget, size * sizeof(uint32));

	/* By the golden ratio, nearby rows fall far apart in the table. */
	sieve->stride = (uint32) (size * 0.6180339887) | 1;
	for (; sieve->count < source->count; sieve->count++)
	{
		CHECK_FOR_INTERRUPTS();
		sieve->kept[sieve->count] = sieve->count;
	}
}

/* Copy what is left, unless that is nearly all, and free the sieve. */
static const Store *
sieve_end(Sieve *sieve, Store *scratch)
{
	const Store *source = sieve->source;
	bool pays = sieve->count <= source->count - source->count / 4;

	for (uint32 i = 0; pays && i < sieve->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		*store_append(scratch) = *store_segment(source, sieve->kept[i]);
	}
	budget_end_scratch(&sieve->budget);
	return pays ? scratch : source;
}

/* Lay out empty cells of about a width. */
static void
sieve_clear(Sieve *sieve, double width)
{
	const uint32 batch = Min(sieve->mask + 1, 1 << 16);

	sieve->scale = 1 / Max(0x1p-1000, Min(width, 0x1p1000));
	for (uint32 i = 0; i <= sieve->mask; i += batch)
	{
		CHECK_FOR_INTERRUPTS();
		memset(&sieve->cells[i], EMPTY, batch * sizeof(uint32));
	}
}

static inline int64
cell_of(const Sieve *sieve, double coordinate)
{
	double place = coordinate * sieve->scale;

	place = Max(place, -0x1p60);
	return (int64) Min(place, 0x1p60);
}

static inline CellRange
cells_near(const Sieve *sieve, Bounds box, double margin)
{
	int64 left = cell_of(sieve, box.lo.x - margin);
	int64 bottom = cell_of(sieve, box.lo.y - margin);

	return (CellRange){(uint64) bottom * sieve->stride + (uint64) left,
					   cell_of(sieve, box.hi.x + margin) - left + 1,
					   cell_of(sieve, box.hi.y + margin) - bottom + 1};
}

static inline double
range_size(CellRange range)
{
	return (double) (int64) range.columns * (double) (int64) range.rows;
}

static inline uint32 *
range_cell(const Sieve *sieve, CellRange range, uint64 row, uint64 column)
{
	return &sieve->cells[(range.first + row * sieve->stride + column) &
						 sieve->mask];
}

static inline void
mark(Sieve *sieve, CellRange range, uint32 group)
{
	for (uint64 row = 0; row < range.rows; row++)
		for (uint64 column = 0; column < range.columns; column++)
		{
			uint32 *cell = range_cell(sieve, range, row, column);

			CHECK_FOR_INTERRUPTS();

			/* MIXED is all ones, so a mask makes it without a branch. */
			*cell = group | -(uint32) ((*cell != EMPTY) & (*cell != group));
		}
}

static inline bool
may_hold_others(const Sieve *sieve, CellRange range, uint32 group)
{
	if (range_size(range) > MAX_LOOKS)
		return true;
	for (uint64 row = 0; row < range.rows; row++)
		for (uint64 column = 0; column < range.columns; column++)
		{
			uint32 cell = *range_cell(sieve, range, row, column);

			if (cell != EMPTY && cell != group)
				return true;
		}
	return false;
}

/* Mark what is left, in new cells.  Returns false if that takes too many. */
static bool
mark_segments(Sieve *sieve, double width)
{
	double allowance = (double) MARKS_PER_SEGMENT * sieve->count;
	Stretch stretch = {0};

	sieve_clear(sieve, width);
	while (next_stretch(sieve, &stretch))
	{
		CellRange range = cells_near(sieve, stretch.box, 0);

		allowance -= range_size(range);
		if (allowance < 0)
			return false;
		mark(sieve, range, stretch.group);
	}
	return true;
}

/* Mark the ends among what is left, in new cells, as foreign to all. */
static void
mark_ends(Sieve *sieve, double width)
{
	sieve_clear(sieve, width);
	for (uint32 i = 0; i < sieve->count; i++)
	{
		const Segment *segment = store_segment(sieve->source, sieve->kept[i]);

		CHECK_FOR_INTERRUPTS();
		for (int tip = 0; tip < 2; tip++)
			if (segment->tip[tip].is_end)
			{
				Vec2 end = span_endpoint(&segment->span, tip);

				mark(sieve, cells_near(sieve, (Bounds){end, end}, 0), MIXED);
			}
	}
}

/* Leave only what is within a margin of others' marks, to be judged singly. */
static void
sift(Sieve *sieve, double margin)
{
	uint32 count = 0;
	Stretch stretch = {0};

	while (next_stretch(sieve, &stretch))
		if (may_hold_others(sieve, cells_near(sieve, stretch.box, margin),
							stretch.group))
			for (uint32 i = stretch.first; i < stretch.end; i++)
				sieve->kept[count++] = sieve->kept[i];
	sieve->count = count;
	sieve->longest = 1;
}

/* Begin a sieve, and leave what is near another group. */
static void
sift_near_others(Sieve *sieve, const Store *source, double within)
{
	double width;

	sieve_begin(sieve, source);
	width = FIRST_WIDTH * typical_extent(source, &sieve->budget);
	width = Max(width, within);
	for (int tries = 0; !mark_segments(sieve, width); tries++)
	{
		if (tries == MAX_COARSENINGS)
			return;
		width *= COARSENING;
	}
	sift(sieve, within);
	width /= REFINEMENT;
	if (width >= within / 2 && mark_segments(sieve, width))
		sift(sieve, within);
}

/*
 * Keep the segments that come within a distance of a segment of another net,
 * or of another label if there are no owners.
 */
const Store *
sieve_near_others(Store *scratch, const Store *source, double within)
{
	Sieve sieve;

	store_begin_scratch(scratch, source);
	if (source->count == 0)
		return source;
	sift_near_others(&sieve, source, within);
	return sieve_end(&sieve, scratch);
}

/* The same, but return the indexes of those segments in a new list. */
IndexList
sieve_list_near_others(const Store *source, double within, Budget *budget)
{
	IndexList kept = {0};
	Sieve sieve;

	if (source->count == 0)
		return kept;
	sift_near_others(&sieve, source, within);
	kept.count = kept.capacity = sieve.count;
	kept.items = budget_alloc(budget, sieve.count * sizeof(uint32));
	memcpy(kept.items, sieve.kept, sieve.count * sizeof(uint32));
	budget_end_scratch(&sieve.budget);
	return kept;
}

/* Keep the segments that come within a distance of an end of any line. */
const Store *
sieve_near_ends(Store *scratch, const Store *source, double within)
{
	Sieve sieve;
	double width;

	store_begin_scratch(scratch, source);
	if (source->count == 0 || source->joints == 0)
		return source;
	sieve_begin(&sieve, source);
	width = typical_extent(source, &sieve.budget);
	mark_ends(&sieve, Max(FIRST_WIDTH * width / 2, within));
	sift(&sieve, within);
	mark_ends(&sieve, Max(width, within / 2));
	sift(&sieve, within);
	return sieve_end(&sieve, scratch);
}

/* Mark some segments, in new cells.  Returns false if that takes too many. */
static bool
mark_some(Sieve *sieve, const uint32 *some, uint32 count, double width)
{
	double allowance = (double) sieve->mask / 2;

	sieve_clear(sieve, width);
	for (uint32 i = 0; i < count; i++)
	{
		const Segment *segment = store_segment(sieve->source, some[i]);
		CellRange range = cells_near(sieve, span_bounds(&segment->span), 0);

		allowance -= range_size(range);
		if (allowance < 0)
			return false;
		mark(sieve, range, MIXED);
	}
	return true;
}

/* Keep the segments within a distance of one or more, given by index. */
const Store *
sieve_near_some(Store *scratch, const Store *source, const uint32 *some,
				uint32 count, double within)
{
	Sieve sieve;
	double width;

	store_begin_scratch(scratch, source);
	sieve_begin(&sieve, source);
	width = 2 * typical_extent(source, &sieve.budget);
	width = Max(width, within);
	for (int tries = 0; !mark_some(&sieve, some, count, width); tries++)
	{
		if (tries == MAX_COARSENINGS)
			return sieve_end(&sieve, scratch);
		width *= COARSENING;
	}
	sift(&sieve, within);
	return sieve_end(&sieve, scratch);
}
