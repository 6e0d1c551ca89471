/*
 * snap_guarantees.c
 *		What cleaning by distance promises, checked by brute force.
 *
 * What may move, and how far, is checked on the rings just as snapping leaves
 * them, since overlaps have a say in the result.  The rest is checked on the
 * cleaned rows.  Distances are in long doubles, so each check gives the benefit
 * of a little doubt.
 */
#include "postgres.h"

#include "mend/clean/width.h"
#include "mend/snapping/snapping.h"
#include "sheet_checks.h"
#include "snap_guarantees.h"

/* The search for the largest disc in a gap stops at this share of min_width. */
#define DISC_PRECISION 0x1p-7L
#define MAX_DISC_STEPS 20000

typedef struct Trial
{
	const CleanScenario *scenario;
	SnapTally *tally;
	Sheet given;
	Outline before;    /* the given rings */
	Outline after;     /* the snapped ones */
	long double doubt; /* in any distance */
	long double reach; /* within, with that doubt */
	long double limit; /* how far anything may move, rounding and all */
} Trial;

static bool
has_vertex(const Outline *outline, uint32 rows, Vec2 p)
{
	EACH_SIDE (side, outline)
		if (rows >> side->set & 1 &&
			(vec2_equal(side->end[0], p) || vec2_equal(side->end[1], p)))
			return true;
	return false;
}

/* The rows that have a side, end for end. */
static uint32
rows_with(const Outline *outline, const Side *side)
{
	uint32 rows = 0;

	EACH_SIDE (other, outline)
		if (vec2_equal(other->end[0], side->end[0]) &&
			vec2_equal(other->end[1], side->end[1]))
			rows |= 1U << other->set;
	return rows;
}

static long double
distance_to_row(const Outline *outline, int row, long double x, long double y)
{
	long double least = INFINITY;

	EACH_SIDE (side, outline)
		if (side->set == row)
			least = fminl(least, side_distance(side, x, y));
	return least;
}

/*
 * Whether an end of one free side may miss another.  This leaves out only the
 * sides whose nearest point is plainly a shared vertex.
 */
static bool
may_miss(const Trial *trial, const Side *own, Vec2 p, const Side *side)
{
	const Outline *given = &trial->before;

	if (side_distance(side, p.x, p.y) > trial->reach ||
		has_vertex(given, 1U << side->set, p) ||
		has_several(rows_with(given, own)) ||
		has_several(rows_with(given, side)))
		return false;
	for (int i = 0; i < 2; i++)
	{
		Vec2 q = side->end[i];
		Vec2 far = side->end[1 - i];
		long double x = ((long double) p.x - q.x) * ((long double) far.x - q.x);
		long double y = ((long double) p.y - q.y) * ((long double) far.y - q.y);

		if (x + y < -0x1p-50L * (fabsl(x) + fabsl(y)) &&
			has_vertex(given, 1U << own->set, q))
			return false;
	}
	return true;
}

/* Whether a vertex at a point may miss a row of at least some priority. */
static bool
is_miss(const Trial *trial, Vec2 p, uint32 priority)
{
	EACH_SIDE (own, &trial->before)
		if (vec2_equal(own->end[0], p) || vec2_equal(own->end[1], p))
			EACH_SIDE (side, &trial->before)
				if (trial->scenario->priorities[side->set] >= priority &&
					may_miss(trial, own, p, side))
					return true;
	return false;
}

/*
 * Whether a side may be missed by a vertex of a row of at least some priority.
 */
static bool
is_missed(const Trial *trial, const Side *side, uint32 priority)
{
	EACH_SIDE (own, &trial->before)
		if (trial->scenario->priorities[own->set] >= priority &&
			(may_miss(trial, own, own->end[0], side) ||
			 may_miss(trial, own, own->end[1], side)))
			return true;
	return false;
}

/* The rows that have to do with a miss, to or from a row of some priority. */
static uint32
rows_with_misses(const Trial *trial, uint32 priority)
{
	uint32 rows = 0;

	EACH_SIDE (side, &trial->before)
		if (!(rows >> side->set & 1) &&
			(is_miss(trial, side->end[0], priority) ||
			 is_miss(trial, side->end[1], priority) ||
			 is_missed(trial, side, priority)))
			rows |= 1U << side->set;
	return rows;
}

static Outline
snap_outline(const Outline *given, const CleanScenario *scenario,
			 bool *is_moved)
{
	Outline snapped = {0};
	Store store;

	store_begin_scratch(&store, NULL);
	for (int row = 0; row < CLEAN_ROWS; row++)
		store_add_owner(&store, polygon_owner(row));
	EACH_SIDE (side, given)
		segment_set(store_append(&store), UInt32GetDatum(side->set),
					side->end[0], (Tip){0}, side->end[1], (Tip){0});
	snap_borders(&store, &(SnapRequest){.within = scenario->within,
										.priorities = scenario->priorities,
										.is_moved = is_moved});
	snapped.sides = calloc(store.count + 1, sizeof(Side));
	for (uint32 i = 0; i < store.count; i++)
	{
		const Segment *segment = store_segment(&store, i);

		snapped.sides[snapped.count++] =
			(Side){.end = {segment->span.a, segment->span.b},
				   .set = (int) segment_owner(segment)};
	}
	budget_end_scratch(&store.budget);
	return snapped;
}

/* Whether both ends of a side are near to one given side of its row. */
static bool
stays_near(const Trial *trial, const Side *side, long double limit)
{
	EACH_SIDE (given, &trial->before)
		if (given->set == side->set &&
			side_distance(given, side->end[0].x, side->end[0].y) <= limit &&
			side_distance(given, side->end[1].x, side->end[1].y) <= limit)
			return true;
	return false;
}

/*
 * A row that may not move keeps its vertices, and gains only some on its
 * sides.
 */
static bool
is_held(const Trial *trial, int row)
{
	EACH_SIDE (side, &trial->after)
		if (side->set == row && !stays_near(trial, side, trial->doubt))
			return false;
	EACH_SIDE (side, &trial->before)
		if (side->set == row &&
			!(has_vertex(&trial->after, 1U << row, side->end[0]) &&
			  has_vertex(&trial->after, 1U << row, side->end[1])))
			return false;
	return true;
}

static const char *
check_moves(const Trial *trial, const bool *is_moved)
{
	const uint32 *priorities = trial->scenario->priorities;
	uint32 lowest = PG_UINT32_MAX;
	uint32 highest = 0;
	uint32 with_misses = rows_with_misses(trial, 0);
	uint32 with_high_misses;

	for (int row = 0; row < trial->given.count; row++)
	{
		lowest = Min(lowest, priorities[row]);
		highest = Max(highest, priorities[row]);
	}
	with_high_misses = rows_with_misses(trial, highest);
	EACH_SIDE (side, &trial->after)
	{
		if (!stays_near(trial, side, trial->reach + trial->reach))
			return "an outline moves further than twice within";
		if (lowest == highest &&
			!(has_vertex(&trial->before, FIRST_SHEET, side->end[0]) &&
			  has_vertex(&trial->before, FIRST_SHEET, side->end[1])))
			return "among equals, a vertex is not of the input";
	}
	EACH_SIDE (side, &trial->before)
		if (has_several(rows_with(&trial->before, side)) &&
			!is_miss(trial, side->end[0], 0) &&
			!is_miss(trial, side->end[1], 0))
		{
			if (!(rows_with(&trial->after, side) >> side->set & 1))
				return "a border that matches moves, though it ends at no miss";
			trial->tally->matched += is_moved[side->set];
		}
	for (int row = 0; row < trial->given.count; row++)
	{
		bool has_miss = with_misses >> row & 1;
		bool must_stay = !has_miss || (priorities[row] == highest &&
									   !(with_high_misses >> row & 1));

		if ((must_stay || !is_moved[row]) && !is_held(trial, row))
			return has_miss ? "a row moves for a lower one, or without a word"
							: "a row moves that has no miss";
		trial->tally->moved += is_moved[row];
		trial->tally->held += must_stay && has_miss;
		trial->tally->spared += !has_miss && with_misses != 0;
	}
	return NULL;
}

/* The area of the band in which a row's outline may be rounded. */
static long double
slack_of(const Trial *trial, const Outline *result, int row)
{
	long double slack = 0;

	for (int i = 0; i < 2; i++)
		EACH_SIDE (side, i == 0 ? &trial->before : result)
			if (side->set == row)
				slack +=
					(hypotl((long double) side->end[1].x - side->end[0].x,
							(long double) side->end[1].y - side->end[0].y) +
					 4 * trial->doubt) *
					trial->doubt;
	return slack;
}

/*
 * Only a gap that is filled may be far from the outline of the row that gets
 * it.
 */
static const char *
check_areas(const Trial *trial, const Sheet *result, bool fills)
{
	Overlay overlay = overlay_sheets(&trial->given, result);
	long double gained[CLEAN_ROWS] = {0};
	long double lost[CLEAN_ROWS] = {0};
	const char *problem = NULL;
	Outline outline = {0};

	add_sheet(&outline, result, 0);
	for (const Trapezoid *cell = overlay.cells;
		 cell < overlay.cells + overlay.count; cell++)
		for (int row = 0; row < result->count; row++)
		{
			bool was_in = BEFORE(cell) >> row & 1;

			if (was_in == (AFTER(cell) >> row & 1))
				continue;
			*(was_in ? &lost[row] : &gained[row]) += cell->area;
			if ((was_in ? AFTER(cell) == 0 : !fills) &&
				distance_to_row(&trial->before, row, cell->center[0],
								cell->center[1]) > trial->limit)
				problem =
					"a row gains or drops an area that is far from its outline";
		}
	for (int row = 0; row < result->count; row++)
	{
		const Parcel *parcel = &result->rows[row];
		long double slack = slack_of(trial, &outline, row);

		if (!is_about(parcel->lost, lost[row], slack) ||
			!is_about(parcel->gained, gained[row], slack))
			problem = "lost and gained are not the areas that differ";
		if (parcel->is_erased &&
			(parcel->shape.point_count > 0 || lost[row] == 0))
			problem = "a row is said to be erased, but is not";
		trial->tally->erased += parcel->is_erased;
	}
	free(outline.sides);
	overlay_free(&overlay);
	return problem;
}

/* The distance to the outline: positive inside it, and negative outside. */
static long double
depth_at(const Outline *outline, long double x, long double y)
{
	bool is_in = false;

	EACH_SIDE (side, outline)
	{
		Vec2 a = side->end[0];
		Vec2 b = side->end[1];

		is_in ^= a.x <= x && x < b.x &&
				 ((long double) b.x - a.x) * (y - a.y) >
					 ((long double) b.y - a.y) * (x - a.x);
	}
	return distance_to_row(outline, 0, x, y) * (is_in ? 1 : -1);
}

/*
 * 1 if a square has a point that is plainly deeper than a radius, and -1 if it
 * plainly has none.  0 if that is too close to call, or takes too many steps.
 */
static int
search_square(const Outline *outline, long double x, long double y,
			  long double half, long double radius, int *steps)
{
	long double depth = depth_at(outline, x, y);
	int found = -1;

	if (depth > radius * (1 + DISC_PRECISION))
		return 1;
	if (depth + 1.5L * half < radius * (1 - DISC_PRECISION))
		return -1;
	if (half < radius * DISC_PRECISION || ++*steps > MAX_DISC_STEPS)
		return 0;
	for (int i = 0; i < 4 && found < 1; i++)
	{
		int here = search_square(outline, x + (i % 2 - 0.5L) * half,
								 y + (i < 2 ? -0.5L : 0.5L) * half, half / 2,
								 radius, steps);

		found = Max(found, here);
	}
	return found;
}

/*
 * Whether a disc fits into the area of an outline, as search_square() says it.
 */
static int
disc_verdict(const Trial *trial, const Outline *outline)
{
	long double radius = trial->scenario->min_width / 2.0L;
	Bounds box = BOUNDS_NOWHERE;

	if (radius * DISC_PRECISION < 16 * trial->doubt)
		return 0;
	EACH_SIDE (side, outline)
		box =
			bounds_union(box, span_bounds(&(Span){side->end[0], side->end[1]}));
	return search_square(outline, ((long double) box.lo.x + box.hi.x) / 2,
						 ((long double) box.lo.y + box.hi.y) / 2,
						 fmaxl((long double) box.hi.x - box.lo.x,
							   (long double) box.hi.y - box.lo.y) /
							 2,
						 radius, &(int){0});
}

/*
 * The polygons of a cleaned row are traced just as gaps are, and have all kinds
 * of shapes and holes.  So they serve to try the test of width on.
 */
static const char *
check_widths(const Trial *trial, const Figure *shape)
{
	for (uint32 polygon = 0; polygon < shape->polygon_ends.count; polygon++)
	{
		uint32 first_ring = figure_start(&shape->polygon_ends, polygon);
		Figure gap = {.dimension = 2};
		Outline outline = {0};
		int verdict;

		for (uint32 ring = first_ring;
			 ring < shape->polygon_ends.items[polygon]; ring++)
		{
			for (uint32 i = figure_start(&shape->path_ends, ring);
				 i < shape->path_ends.items[ring]; i++)
				figure_add_point(&gap, trial->given.budget, shape->points[i]);
			index_list_add(&gap.path_ends, trial->given.budget,
						   gap.point_count);
		}
		outline_add_part(&outline, 0, &gap, 0, gap.path_ends.count);
		verdict = disc_verdict(trial, &outline);
		free(outline.sides);
		if (disc_fits(&gap, trial->scenario->min_width, trial->given.budget)
				? verdict < 0
				: verdict > 0)
			return verdict < 0 ? "a disc is said to fit, but does not"
							   : "a disc fits, but is said not to";
		trial->tally->narrow += verdict < 0;
		trial->tally->wide += verdict > 0;
	}
	return NULL;
}

static const char *
check_result(const Trial *trial, CleanRequest options)
{
	Sheet result = sheet_clean(&trial->given, options, false);
	const char *problem = check_shapes(&trial->given, &result);

	if (problem == NULL)
		problem = check_faults(&result, options.min_size);
	if (problem == NULL)
		problem = check_areas(trial, &result,
							  options.min_size > 0 || options.min_width > 0);
	for (int i = 0;
		 problem == NULL && options.min_width > 0 && i < result.count; i++)
		if (result.rows[i].is_changed)
			problem = check_widths(trial, &result.rows[i].shape);
	return problem != NULL ? problem
						   : check_repeats(&trial->given, &result, options);
}

const char *
broken_snap_guarantee(const CleanScenario *scenario, SnapTally *tally)
{
	Trial trial = {.scenario = scenario, .tally = tally};
	bool is_moved[CLEAN_ROWS] = {false};
	const char *problem;
	Budget budget;

	budget_begin_scratch(&budget, NULL);
	trial.given = sheet_of(scenario, &budget);
	add_sheet(&trial.before, &trial.given, 0);
	trial.after = snap_outline(&trial.before, scenario, is_moved);
	trial.doubt = JOINED_ROUNDINGS * rounding_of(&trial.before);
	trial.reach = scenario->within * (1 + 0x1p-55L) + trial.doubt / 256;
	trial.limit = 2 * trial.reach + trial.doubt;

	problem = check_moves(&trial, is_moved);
	if (problem == NULL)
		problem = check_result(
			&trial,
			(CleanRequest){.min_size =
							   scenario->min_width > 0 ? scenario->min_size : 0,
						   .within = scenario->within,
						   .min_width = scenario->min_width,
						   .first_method = scenario->first_method});
	free(trial.before.sides);
	free(trial.after.sides);
	budget_end_scratch(&budget);
	return problem;
}
