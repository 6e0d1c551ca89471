/*
 * clean_guarantees.c
 *		What cleaning promises, checked by brute force.
 *
 * Rounding can open or close a gap, so there are two steps.  The rows that
 * min_size 0 gives must agree with the input but for rounding.  Those that
 * the scenario's min_size gives must agree with these exactly.  But a spike
 * bounds a gap, and is gone from the first: then only what is left is checked.
 * And where there is rounding, borders may be joined after gaps are filled.
 * Then the second step starts from the result of the first.
 */
#include "postgres.h"

#include "area_oracle.h"
#include "clean_guarantees.h"
#include "ogc.h"
#include "sheet_checks.h"

typedef struct Trial
{
	const CleanScenario *scenario;
	CleanTally *tally;
	Sheet given;
	Sheet settled; /* with min_size 0 */
	Sheet filled;
	const Sheet *refilled; /* those that must agree exactly with the settled */
	Outline outline;       /* of the given rows */
	long double bound;     /* how far anything may move */
	long double slack[CLEAN_ROWS]; /* how much area that may add or take */
	uint32 beats[CLEAN_ROWS]; /* the rows that one is sure to win against */
	uint32 self_crossing;
	uint32 disturbed;
	bool may_have_spikes;
} Trial;

typedef struct Gap
{
	long double area;
	long double borders[CLEAN_ROWS];
	int seams;
	bool is_rounded; /* otherwise its sums are exact in any order */
} Gap;

/* Whether an end of t is within reach of s; one of both counts if told to. */
static bool
comes_near(const Side *s, const Side *t, long double reach, bool shared_counts)
{
	for (const Vec2 *p = t->end; p < t->end + 2; p++)
		if ((shared_counts ||
			 !(vec2_equal(*p, s->end[0]) || vec2_equal(*p, s->end[1]))) &&
			side_distance(s, p->x, p->y) < reach)
			return true;
	return false;
}

/* Whether a vertex is within reach of a side, but not on it. */
static bool
is_crowded(const Outline *outline, long double reach)
{
	for (int i = 0; i < outline->count; i++)
		for (int j = 0; j < 2 * outline->count; j++)
		{
			Vec2 p = outline->sides[j / 2].end[j % 2];

			if (side_distance(&outline->sides[i], p.x, p.y) <=
					reach * (1 + 0x1p-10L) &&
				sides_contact(&outline->sides[i], &(Side){.end = {p, p}}) ==
					CONTACT_NONE)
				return true;
		}
	return false;
}

/* Set the bound, which is 0 if there is nothing to round, and the slack. */
static void
survey_crossings(Trial *trial)
{
	const Side *sides = trial->outline.sides;
	int count = trial->outline.count;
	bool rounds = false;
	long double rounding = rounding_of(&trial->outline);

	for (const Side *s = sides; count > 0 && s < sides + count; s++)
	{
		for (const Side *t = sides; t < s; t++)
			if (sides_contact(s, t) == CONTACT_CROSS)
			{
				trial->disturbed |= 1U << s->set | 1U << t->set;
				trial->self_crossing |= (uint32) (s->set == t->set) << s->set;
				rounds = rounds || trial->settled.method != NODING_ROUND ||
						 !sides_cross_at_doubles(s, t);
			}
	}
	rounds = rounds || is_crowded(&trial->outline, rounding);
	trial->bound = rounds ? JOINED_ROUNDINGS * rounding : 0;
	for (int i = 0; i < count; i++)
	{
		const Vec2 *end = sides[i].end;
		long double length = hypotl((long double) end[1].x - end[0].x,
									(long double) end[1].y - end[0].y);

		trial->slack[sides[i].set] +=
			(length + 4 * trial->bound) * trial->bound;
	}
}

/*
 * Rounding may move a side that crosses or nearly meets another, and so disturb
 * what is near it.  A valid row does not disturb itself, short of the very last
 * resort.
 */
static void
survey_near_misses(Trial *trial)
{
	const Side *sides = trial->outline.sides;
	const Side *end = sides + trial->outline.count;

	for (const Side *s = sides; s < end; s++)
	{
		uint32 spared = FIRST_SHEET;

		for (const Side *t = sides; t < end; t++)
			if (comes_near(s, t, trial->bound, false) ||
				comes_near(t, s, trial->bound, false) ||
				sides_contact(s, t) == CONTACT_CROSS)
				spared &=
					s->set == t->set && trial->settled.method != NODING_SNAP_ALL
						? 1U << s->set
						: 0;
		for (const Side *t = sides; t < end; t++)
			if (comes_near(s, t, trial->bound, true) ||
				comes_near(t, s, trial->bound, true))
				trial->disturbed |= ~spared & 1U << t->set;
	}
}

/* Whether two sides of a polygon coincide, or rounding may pinch a corner. */
static bool
may_have_spikes(const Trial *trial)
{
	const Side *sides = trial->outline.sides;
	int count = trial->outline.count;

	for (int i = 0; i < count; i++)
		for (int j = 0; j < count; j++)
		{
			const Side *s = &sides[i];
			const Side *t = &sides[j];
			ContactKind kind = s != t && s->part == t->part
								   ? sides_contact(s, t)
								   : CONTACT_NONE;

			if (kind == CONTACT_OVERLAP ||
				(kind == CONTACT_CROSS && trial->bound > 0) ||
				comes_near(s, t, 2 * trial->bound, false))
				return true;
		}
	return false;
}

/* The area of a row that crosses itself is known only to within its slack. */
static void
rank_rows(Trial *trial)
{
	const Row *rows = trial->scenario->areas.rows;
	const uint32 *priorities = trial->scenario->priorities;
	int count = trial->given.count;
	mpq_t range[CLEAN_ROWS][2];

	for (int i = 0; i < count; i++)
	{
		int exponent;
		double doubt = (double) frexpl(
			(trial->self_crossing >> i & 1) * trial->slack[i], &exponent);
		mpq_t area;

		mpq_inits(area, range[i][0], range[i][1], NULL);
		area_oracle_size(&rows[i], &rows[i], area);
		mpq_set_d(range[i][1], doubt);
		mpq_mul_2exp(range[i][1], range[i][1], Max(exponent, 0));
		mpq_div_2exp(range[i][1], range[i][1], Max(-exponent, 0));
		mpq_sub(range[i][0], area, range[i][1]);
		mpq_add(range[i][1], area, range[i][1]);
		mpq_clear(area);
	}
	for (int i = 0; i < count; i++)
		for (int j = 0; j < count; j++)
		{
			int order = mpq_cmp(range[i][1], range[j][0]);

			if (priorities[i] != priorities[j]
					? priorities[i] > priorities[j]
					: order < 0 || (order == 0 && i < j))
				trial->beats[i] |= 1U << j;
		}
	for (int i = 0; i < count; i++)
		mpq_clears(range[i][0], range[i][1], NULL);
}

static bool
is_near_outline(const Trial *trial, const Trapezoid *cell)
{
	for (int i = 0; i < trial->outline.count; i++)
		if (side_distance(&trial->outline.sides[i], cell->center[0],
						  cell->center[1]) < trial->bound)
			return true;
	return false;
}

static const char *
check_overlaps(Trial *trial, const Overlay *overlay)
{
	long double lost[CLEAN_ROWS] = {0};

	for (int i = 0; i < overlay->count; i++)
	{
		const Trapezoid *cell = &overlay->cells[i];
		uint32 winners = BEFORE(cell);

		for (int row = 0; row < CLEAN_ROWS; row++)
			if (BEFORE(cell) >> row & 1)
			{
				winners &= ~trial->beats[row];
				lost[row] += AFTER(cell) >> row & 1 ? 0 : cell->area;
			}
		if (has_several(BEFORE(cell)))
			trial->disturbed |= BEFORE(cell);
		if (has_several(AFTER(cell)))
			return "rows overlap";
		if (cell->sets != 0 && (AFTER(cell) & winners) == 0 &&
			!is_near_outline(trial, cell))
			return "a face goes to the wrong row, or to none";
	}
	for (int i = 0; i < trial->given.count; i++)
	{
		const Parcel *row = &trial->settled.rows[i];

		if (!is_about(row->lost, lost[i], trial->slack[i]) ||
			!is_about(trial->filled.rows[i].lost, row->lost, trial->slack[i]) ||
			(trial->bound == 0 && trial->filled.rows[i].lost != row->lost))
			return "lost is not the area that a row lost";
		if (row->gained != 0)
			return "a row gains with min_size 0";
		trial->tally->losers += row->lost > 0;
		trial->tally->emptied += row->lost > 0 && row->shape.point_count == 0;
	}
	return NULL;
}

/* By region. */
static Gap *
measure_gaps(const Overlay *overlay)
{
	const Trapezoid *cells = overlay->cells;
	Gap *gaps = calloc(overlay->count, sizeof(Gap));

	for (int i = 0; i < overlay->count; i++)
		gaps[cells[i].region].area += cells[i].area;
	for (int i = 0; i < 2 * overlay->seam_count; i++)
	{
		const Seam *seam = &overlay->seams[i / 2];
		Gap *gap = &gaps[cells[seam->between[i % 2]].region];
		uint32 beyond = BEFORE(&cells[seam->between[1 - i % 2]]);

		if (beyond == 0)
			continue;
		gap->borders[ffs((int) beyond) - 1] += seam->length;
		gap->seams++;
		gap->is_rounded |=
			seam->length > 1024 || seam->length != floorl(seam->length);
	}
	return gaps;
}

/* owner has the bit of the row that got the gap, if one did. */
static const char *
check_gap(const Trial *trial, const Gap *gap, uint32 owner)
{
	long double min_size = trial->scenario->min_size;
	long double share = gap->is_rounded ? ROUNDING : 0;
	long double least = gap->is_rounded ? gap->seams * 0x1p-1074L : 0;
	int row = ffs((int) owner) - 1;
	bool is_tied = false;

	trial->tally->at_min_size += !gap->is_rounded && gap->area == min_size;
	if (owner == 0)
		return gap->area * (1 + share) + fminl(least, 0x1p-1075L) < min_size
				   ? "a small gap is left"
				   : NULL;
	if (min_size == 0 || gap->area * (1 - share) >= min_size)
		return "a large gap is filled";
	if (gap->borders[row] == 0)
		return "a gap goes to a row that is not on it";
	for (int other = 0; other < CLEAN_ROWS; other++)
	{
		bool ties = !gap->is_rounded && other != row &&
					gap->borders[other] == gap->borders[row];

		if (fminl(gap->borders[other], DBL_MAX) * (1 - share) - least >
				gap->borders[row] ||
			(ties && other < row))
			return "a gap does not go to the longest border, or the least id";
		is_tied |= ties;
	}
	trial->tally->filled++;
	trial->tally->tied += is_tied;
	return NULL;
}

static const char *
check_gaps(Trial *trial, Overlay *overlay)
{
	long double gained[CLEAN_ROWS] = {0};
	const char *problem = NULL;
	Gap *gaps;

	overlay_join(overlay, trial->may_have_spikes ? ~FIRST_SHEET : FIRST_SHEET);
	gaps = measure_gaps(overlay);
	for (int i = 0; problem == NULL && i < overlay->count; i++)
	{
		const Trapezoid *cell = &overlay->cells[i];

		if (has_several(AFTER(cell)))
			problem = "rows overlap in a gap";
		else if (trial->may_have_spikes && BEFORE(cell) == 0 &&
				 AFTER(cell) != 0)
			problem = trial->scenario->min_size > 0 ? NULL : "a gap is filled";
		else if (BEFORE(cell) != 0 || cell->region == OUTSIDE)
			problem = AFTER(cell) == BEFORE(cell)
						  ? NULL
						  : "min_size changes what is no gap";
		else if (AFTER(cell) != AFTER(&overlay->cells[cell->region]))
			problem = "a gap is divided";
		else if (cell->region == i)
			problem = check_gap(trial, &gaps[i], AFTER(cell));
		if (BEFORE(cell) == 0 && AFTER(cell) != 0)
			gained[ffs((int) AFTER(cell)) - 1] += cell->area;
	}
	for (int i = 0; problem == NULL && i < trial->given.count; i++)
	{
		if (!is_about(trial->refilled->rows[i].gained, gained[i], 0))
			problem = "gained is not the area of a row's gaps";
		trial->disturbed |= (uint32) (gained[i] > 0) << i;
	}
	free(gaps);
	return problem;
}

/* A row that takes a gap brings its vertices to the rows around that. */
static const char *
check_undisturbed(Trial *trial)
{
	Outline filled = {0};

	add_sheet(&filled, &trial->filled, 0);
	trial->disturbed |= rows_cut(&trial->outline, &trial->outline) |
						rows_cut(&trial->outline, &filled);
	free(filled.sides);
	if (trial->bound > 0)
		survey_near_misses(trial);
	for (int i = 0; i < trial->given.count; i++)
		if (ogc_problem(&trial->given.rows[i].shape) != NULL)
			trial->tally->mended++;
		else if (trial->disturbed >> i & 1)
			continue;
		else if (trial->settled.rows[i].is_changed ||
				 trial->filled.rows[i].is_changed)
			return "a row that nothing disturbs is changed";
		else
			trial->tally->undisturbed[trial->settled.method] +=
				trial->given.rows[i].shape.point_count > 0;
	return NULL;
}

static Sheet
clean_at(const Trial *trial, const Sheet *sheet, double min_size)
{
	return sheet_clean(
		sheet,
		(CleanRequest){.min_size = min_size,
					   .first_method = trial->scenario->first_method},
		false);
}

static const char *
check_filling(Trial *trial)
{
	Outline settled = {0};
	Sheet refilled;
	Overlay overlay;
	const char *problem;
	bool may_be_joined;

	trial->refilled = &trial->filled;
	if (trial->bound > 0)
	{
		add_sheet(&settled, &trial->settled, 0);
		may_be_joined = is_crowded(&settled, rounding_of(&settled));
		free(settled.sides);
		for (int i = 0; i < trial->given.count; i++)
			trial->disturbed |=
				(uint32) (trial->filled.rows[i].gained > 0 ||
						  (may_be_joined &&
						   trial->filled.rows[i].is_changed !=
							   trial->settled.rows[i].is_changed))
				<< i;
		if (may_be_joined)
			return NULL;
		refilled = clean_at(trial, &trial->settled, trial->scenario->min_size);
		trial->refilled = &refilled;
		trial->may_have_spikes = false;
	}
	overlay = overlay_sheets(&trial->settled, trial->refilled);
	problem = check_gaps(trial, &overlay);
	overlay_free(&overlay);
	trial->refilled = NULL;
	return problem;
}

static const char *
check_areas(Trial *trial)
{
	Overlay overlay = overlay_sheets(&trial->given, &trial->settled);
	const char *problem;

	survey_crossings(trial);
	trial->may_have_spikes = may_have_spikes(trial);
	rank_rows(trial);
	problem = check_overlaps(trial, &overlay);
	overlay_free(&overlay);
	if (problem == NULL && trial->bound > 0)
		problem = check_faults(&trial->filled, trial->scenario->min_size);
	return problem != NULL ? problem : check_filling(trial);
}

/*
 * Whether a vertex is within reach of a side of its own row that it is not of.
 */
static bool
has_thin_row(const Outline *outline, long double reach)
{
	EACH_SIDE (s, outline)
		EACH_SIDE (t, outline)
			if (s->set == t->set && comes_near(s, t, reach, false))
				return true;
	return false;
}

static bool
are_close(Vec2 p, Vec2 q, long double reach)
{
	return hypotl((long double) p.x - q.x, (long double) p.y - q.y) < reach;
}

/*
 * Whether a polygon is a mere speck, or a vertex is within reach of the middle
 * of another row's side, as at a needle or a crack.  A short edge alone is
 * neither.
 */
static bool
has_hairline(const Outline *outline, long double reach)
{
	EACH_SIDE (s, outline)
	{
		bool is_speck = true;

		EACH_SIDE (t, outline)
			for (const Vec2 *p = t->end; p < t->end + 2; p++)
			{
				is_speck &=
					s->part != t->part || are_close(*p, s->end[0], reach);
				if (s->set != t->set && side_distance(s, p->x, p->y) < reach &&
					!are_close(*p, s->end[0], 4 * reach) &&
					!are_close(*p, s->end[1], 4 * reach))
					return true;
			}
		if (is_speck)
			return true;
	}
	return false;
}

/*
 * If no row is thin anywhere, then no needle, part or crack may come of them.
 */
static const char *
check_thickness(Trial *trial)
{
	long double rounding = rounding_of(&trial->outline);
	Outline filled = {0};
	bool is_thin;

	if (trial->outline.count == 0 || trial->self_crossing != 0 ||
		has_thin_row(&trial->outline, 0x1p24L * rounding))
		return NULL;
	trial->tally->joined += is_crowded(&trial->outline, rounding);
	add_sheet(&filled, &trial->filled, 0);
	is_thin = has_hairline(&filled, rounding / 4);
	free(filled.sides);
	return is_thin ? "something is as thin as a rounding" : NULL;
}

const char *
broken_clean_guarantee(const CleanScenario *scenario, CleanTally *tally)
{
	Trial trial = {.scenario = scenario, .tally = tally};
	const char *problem;
	Budget budget;

	budget_begin_scratch(&budget, NULL);
	trial.given = sheet_of(scenario, &budget);
	trial.settled = clean_at(&trial, &trial.given, 0);
	trial.filled = clean_at(&trial, &trial.given, scenario->min_size);
	add_sheet(&trial.outline, &trial.given, 0);

	problem = check_shapes(&trial.given, &trial.settled);
	if (problem == NULL && scenario->min_size > 0)
		problem = check_shapes(&trial.given, &trial.filled);
	if (problem == NULL)
		problem = check_areas(&trial);
	if (problem == NULL)
		problem = check_undisturbed(&trial);
	if (problem == NULL)
		problem = check_thickness(&trial);
	if (problem == NULL)
		problem = check_repeats(
			&trial.given, &trial.filled,
			(CleanRequest){.min_size = scenario->min_size,
						   .first_method = scenario->first_method});
	free(trial.outline.sides);
	budget_end_scratch(&budget);
	return problem;
}
