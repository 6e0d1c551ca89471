/*
 * test_near.c
 *		Distances, near pairs and loose ends, against rational brute force.
 *
 * Usage: test_near [trials [first seed]]
 */
#include "postgres.h"

#include <gmp.h>

#include "find/near/dangles.h"
#include "find/near/near.h"
#include "find/near/sieve.h"
#include "find/near/windows.h"
#include "input/collection.h"
#include "oracle.h"
#include "size.h"
#include "slot_feed.h"
#include "tap.h"

#define MAX_IDS (MAX_LINES + 1)

typedef struct Trial
{
	Scenario scenario;
	Collection rows;
	int *line_of; /* by segment */
	double within;
	bool agrees;
	int found; /* near pairs and near ends, so far */
	Approach seen[MAX_IDS][MAX_IDS];
	int visits[MAX_IDS][MAX_IDS];
	Dangle dangles[2 * MAX_LINES];
	int near_ids[2 * MAX_LINES];
	int dangle_count;
} Trial;

static int
compare_ids(Datum a, Datum b, SortSupport ssup)
{
	return DatumGetInt32(a) - DatumGetInt32(b);
}

static SortSupportData id_order = {.comparator = compare_ids};

static void
set_difference(mpq_t result, double a, double b)
{
	mpq_t other;

	mpq_init(other);
	mpq_set_d(result, a);
	mpq_set_d(other, b);
	mpq_sub(result, result, other);
	mpq_clear(other);
}

static void
set_dot(mpq_t result, mpq_t *u, mpq_t *v)
{
	mpq_t term;

	mpq_init(term);
	mpq_mul(result, u[0], v[0]);
	mpq_mul(term, u[1], v[1]);
	mpq_add(result, result, term);
	mpq_clear(term);
}

/* Project the point on the segment's line, clamp, and square the way there. */
static void
set_square(mpq_t result, Vec2 p, const Span *span)
{
	mpq_t u[2];
	mpq_t v[2];
	mpq_t t;

	mpq_inits(u[0], u[1], v[0], v[1], t, NULL);
	set_difference(u[0], p.x, span->a.x);
	set_difference(u[1], p.y, span->a.y);
	set_difference(v[0], span->b.x, span->a.x);
	set_difference(v[1], span->b.y, span->a.y);
	set_dot(t, u, v);
	set_dot(result, v, v);
	if (mpq_sgn(t) <= 0)
		mpq_set_si(t, 0, 1);
	else if (mpq_cmp(t, result) >= 0)
		mpq_set_si(t, 1, 1);
	else
		mpq_div(t, t, result);
	for (int i = 0; i < 2; i++)
	{
		mpq_mul(v[i], v[i], t);
		mpq_sub(u[i], u[i], v[i]);
	}
	set_dot(result, u, u);
	mpq_clears(u[0], u[1], v[0], v[1], t, NULL);
}

/* The sign of a square, less that of the mean of two lengths. */
static int
compare_to_mean(const mpq_t square, double a, double b)
{
	mpq_t mean;
	int order;

	mpq_init(mean);
	set_difference(mean, a, -b);
	mpq_div_2exp(mean, mean, 1);
	mpq_mul(mean, mean, mean);
	order = mpq_cmp(square, mean);
	mpq_clear(mean);
	return order;
}

static bool
is_within(const mpq_t square, double limit)
{
	return compare_to_mean(square, limit, limit) <= 0;
}

/*
 * Whether a distance has that square, holds it in its range, and rounds well.
 */
static bool
distance_matches(const Distance *distance, const mpq_t expected)
{
	double root = distance_round(distance);
	double lo = Max(distance->range.lo, 0);
	mpq_t square;
	bool matches;

	mpq_init(square);
	set_square(square, distance->from, &distance->to);
	matches =
		mpq_equal(square, expected) && compare_to_mean(square, lo, lo) >= 0 &&
		(isinf(distance->range.hi) || is_within(square, distance->range.hi)) &&
		compare_to_mean(square, root, nextafter(root, 0)) >= 0 &&
		compare_to_mean(square, root, nextafter(root, DBL_MAX)) <= 0;
	mpq_clear(square);
	return matches;
}

static const Span *
span_at(const Trial *trial, uint32 index)
{
	return &store_segment(&trial->rows.store, index)->span;
}

static int
id_at(const Trial *trial, uint32 index)
{
	return trial->scenario.lines[trial->line_of[index]].id;
}

/* Ids are made small and positive, and may repeat. */
static void
collect(Trial *trial)
{
	static int line_of[MAX_LINES * MAX_VERTICES];

	trial->line_of = line_of;
	collection_begin_scratch(&trial->rows);
	for (int i = 0; i < trial->scenario.count; i++)
	{
		Line *line = &trial->scenario.lines[i];
		LineBuilder builder = line_begin(&trial->rows);
		uint32 first = trial->rows.store.count;

		line->id = abs(line->id) % MAX_IDS;
		collection_begin_row(&trial->rows, Int32GetDatum(line->id));
		for (int j = 0; j < line->count; j++)
			line_add(&builder, line->vertices[j]);
		line_end(&builder, line->ring);
		for (uint32 j = first; j < trial->rows.store.count; j++)
			line_of[j] = i;
	}
}

/* Mostly a distance that occurs, or the double to either side of it. */
static double
choose_within(const Trial *trial, Dice *dice)
{
	const double extremes[] = {0, 0x1p-1074, DBL_MAX};
	const double towards[] = {0, DBL_MAX};
	int count = (int) trial->rows.store.count;
	double within = DBL_MAX;

	if (count == 0 || dice_roll(dice, 8) == 0)
		return extremes[dice_roll(dice, lengthof(extremes))];
	for (int tries = 1 + dice_roll(dice, 2 * count); tries > 0; tries--)
	{
		Distance distance =
			distance_between(span_at(trial, dice_roll(dice, count))->b,
							 span_at(trial, dice_roll(dice, count)));
		double length = distance_round(&distance);

		if (length > 0)
			within = Min(within, length);
	}
	return dice_roll(dice, 2) ? within
							  : nextafter(within, towards[dice_roll(dice, 2)]);
}

static void
keep_approach(const Approach *approach, void *arg)
{
	Trial *trial = arg;
	int a = DatumGetInt32(approach->id[0]);
	int b = DatumGetInt32(approach->id[1]);

	trial->seen[Min(a, b)][Max(a, b)] = *approach;
	trial->visits[Min(a, b)][Max(a, b)]++;
}

/* Windows may each find a pair.  Keep the closest approach, as one visit. */
static void
keep_closest(const Approach *approach, void *arg)
{
	Trial *trial = arg;
	int a = DatumGetInt32(approach->id[0]);
	int b = DatumGetInt32(approach->id[1]);
	Approach *seen = &trial->seen[Min(a, b)][Max(a, b)];
	int *visits = &trial->visits[Min(a, b)][Max(a, b)];

	if (*visits == 0 || approach->meets ||
		(!seen->meets && distance_compare(&approach->least, &seen->least) < 0))
		*seen = *approach;
	*visits = 1;
}

static void
search_sifted(Trial *trial, const Store *store, ApproachVisitor visitor)
{
	Store sifted;

	near_visit(sieve_near_others(&sifted, store, trial->within), trial->within,
			   &id_order, visitor, trial);
	budget_end_scratch(&sifted.budget);
}

static double
search_window(const Store *window, double reached, void *arg)
{
	search_sifted(arg, window, keep_closest);
	return reached;
}

static void
search(Trial *trial, bool in_windows)
{
	const Store *store = &trial->rows.store;

	memset(trial->visits, 0, sizeof(trial->visits));
	if (in_windows)
		windows_visit(slot_feed_open(store), trial->within, search_window,
					  trial);
	else
		search_sifted(trial, store, keep_approach);
	slot_feed_close();
}

static void
judge_pairs(Trial *trial, mpq_t least[MAX_IDS][MAX_IDS])
{
	for (int a = 0; a < MAX_IDS; a++)
		for (int b = a; b < MAX_IDS; b++)
		{
			const Approach *seen = &trial->seen[a][b];
			int sign = mpq_sgn(least[a][b]);
			bool is_due = sign >= 0 && is_within(least[a][b], trial->within);

			trial->agrees &=
				trial->visits[a][b] == is_due &&
				(!is_due ||
				 (seen->meets ? sign == 0
							  : sign > 0 && distance_matches(&seen->least,
															 least[a][b])));
			trial->found += is_due && sign > 0;
		}
}

/* The least square from the endpoints of each id to the segments of another. */
static void
find_least_squares(const Trial *trial, mpq_t least[MAX_IDS][MAX_IDS])
{
	mpq_t square;

	mpq_init(square);
	for (uint32 i = 0; i < 2 * trial->rows.store.count; i++)
		for (uint32 j = 0; j < trial->rows.store.count; j++)
		{
			int a = id_at(trial, i / 2);
			int b = id_at(trial, j);
			mpq_ptr best = least[Min(a, b)][Max(a, b)];

			if (a == b)
				continue;
			set_square(square, span_endpoint(span_at(trial, i / 2), i % 2 != 0),
					   span_at(trial, j));
			if (mpq_sgn(best) < 0 || mpq_cmp(square, best) < 0)
				mpq_set(best, square);
		}
	mpq_clear(square);
}

static void
check_near(Trial *trial)
{
	static mpq_t least[MAX_IDS][MAX_IDS];
	Oracle oracle = oracle_solve(&trial->scenario);

	for (int a = 0; a < MAX_IDS; a++)
		for (int b = a; b < MAX_IDS; b++)
		{
			mpq_init(least[a][b]);
			mpq_set_si(least[a][b], -1, 1);
		}
	find_least_squares(trial, least);
	for (int i = 0; i < oracle.count; i++)
		if (oracle.contacts[i].id[0] != oracle.contacts[i].id[1])
			mpq_set_si(
				least[oracle.contacts[i].id[0]][oracle.contacts[i].id[1]], 0,
				1);

	for (int in_windows = 0; in_windows < 2; in_windows++)
	{
		search(trial, in_windows);
		judge_pairs(trial, least);
	}
	for (int a = 0; a < MAX_IDS; a++)
		for (int b = a; b < MAX_IDS; b++)
			mpq_clear(least[a][b]);
	oracle_free(&oracle);
}

static void
keep_dangle(const Dangle *dangle, void *arg)
{
	Trial *trial = arg;
	int count = trial->dangle_count++;

	trial->agrees &=
		count == 0 || vec2_less(trial->dangles[count - 1].point, dangle->point);
	trial->dangles[count] = *dangle;
	trial->near_ids[count] =
		dangle->nearest ? DatumGetInt32(dangle->nearest->label) : -1;
}

/* Whether an end is loose.  If so, find its nearest other id, or -1. */
static bool
judge_end(const Trial *trial, uint32 own, Vec2 p, int *near_id, mpq_t least)
{
	bool is_loose = true;
	mpq_t square;

	mpq_init(square);
	*near_id = -1;
	for (uint32 i = 0; is_loose && i < trial->rows.store.count; i++)
	{
		int id = id_at(trial, i);

		set_square(square, p, span_at(trial, i));
		is_loose = i == own || mpq_sgn(square) > 0;
		if (id != id_at(trial, own) &&
			(*near_id < 0 || mpq_cmp(square, least) < 0 ||
			 (mpq_equal(square, least) && id < *near_id)))
		{
			*near_id = id;
			mpq_set(least, square);
		}
	}
	mpq_clear(square);
	return is_loose;
}

static void
check_dangles(Trial *trial, bool near)
{
	const Store *store = &trial->rows.store;
	int due = 0;
	mpq_t least;

	mpq_init(least);
	trial->dangle_count = 0;
	if (near)
		dangles_visit_near(store, trial->within, &id_order, keep_dangle, trial);
	else
		dangles_visit(store, keep_dangle, trial);
	for (uint32 i = 0; i < store->count; i++)
		for (int tip = span_is_point(span_at(trial, i)); tip < 2; tip++)
		{
			Vec2 p = span_endpoint(span_at(trial, i), tip);
			int near_id;
			int n = 0;

			if (!store_segment(store, i)->tip[tip].is_end ||
				!judge_end(trial, i, p, &near_id, least) ||
				(near && (near_id < 0 || !is_within(least, trial->within))))
				continue;
			due++;
			while (n < trial->dangle_count &&
				   !vec2_equal(trial->dangles[n].point, p))
				n++;
			trial->agrees &=
				n < trial->dangle_count &&
				trial->near_ids[n] == (near ? near_id : -1) &&
				(!near || distance_matches(&trial->dangles[n].distance, least));
		}
	trial->agrees &= due == trial->dangle_count;
	trial->found += near ? due : 0;
	mpq_clear(least);
}

/* Short walks at some scale, so far apart that the sieve drops most. */
static void
generate_walks(Scenario *scenario, Dice *dice)
{
	const int exponents[] = {-1074, -500, 0, 0, 1015};
	double unit = ldexp(1, exponents[dice_roll(dice, lengthof(exponents))]);

	scenario->count = 30;
	for (int i = 0; i < scenario->count; i++)
	{
		Line *line = &scenario->lines[i];
		Vec2 p = {dice_roll(dice, 120) - 60, dice_roll(dice, 120) - 60};

		*line = (Line){.id = dice_roll(dice, 25), .count = 4};
		for (int j = 0; j < line->count; j++)
		{
			int stride = dice_roll(dice, 40) == 0 ? 12 : 1;

			line->vertices[j] = (Vec2){p.x * unit, p.y * unit};
			p.x += stride * (dice_roll(dice, 5) - 2);
			p.y += stride * (dice_roll(dice, 5) - 2);
		}
	}
}

/* Mostly one id's long lines side by side, which one sweep gives up on. */
static void
generate_comb(Scenario *scenario, Dice *dice)
{
	bool swap = dice_roll(dice, 2);

	scenario->count = MAX_LINES;
	for (int i = 0; i < scenario->count; i++)
	{
		Line *line = &scenario->lines[i];
		bool is_tooth = dice_roll(dice, 10) > 0;
		double from = 200 * dice_roll(dice, 300) + (is_tooth ? 0 : 120000);
		double to = is_tooth ? 190000 - 200 * dice_roll(dice, 600)
							 : from + 200 * dice_roll(dice, 200);

		*line = (Line){.id = is_tooth ? 5 : dice_roll(dice, 10), .count = 2};
		line->vertices[0] = swap ? (Vec2){i, from} : (Vec2){from, i};
		line->vertices[1] = swap ? (Vec2){i, to} : (Vec2){to, i};
	}
}

static bool
is_sifted(const Trial *trial)
{
	Store scratch;
	bool sifted = sieve_near_others(&scratch, &trial->rows.store,
									trial->within) == &scratch;

	budget_end_scratch(&scratch.budget);
	return sifted;
}

int
main(int argc, char **argv)
{
	enum
	{
		WALKS = FAMILIES,
		COMBS
	};
	static Trial trial;
	bool slow = environment_says("SEGSWEEP_TEST_SLOW_SERVER", "1");
	int usual = SIZED(10, slow ? 10 : 60);
	int trials = argc > 1 ? (int) strtol(argv[1], NULL, 10) : usual;
	int first_seed = argc > 2 ? (int) strtol(argv[2], NULL, 10) : 0;
	int sifted = 0;

	for (int family = 0; family <= COMBS; family++)
	{
		int count = family == COMBS ? 1 + trials / 20 : trials;

		trial.agrees = true;
		trial.found = 0;
		for (int seed = first_seed; trial.agrees && seed < first_seed + count;
			 seed++)
		{
			Dice dice = {.state = seed};

			if (family == WALKS)
				generate_walks(&trial.scenario, &dice);
			else if (family == COMBS)
				generate_comb(&trial.scenario, &dice);
			else
				scenario_generate(&trial.scenario, &dice, (Family) family,
								  family == FAMILY_SPARSE ? 40 : 9);
			collect(&trial);
			trial.within = family == COMBS ? 60 + dice_roll(&dice, 60)
										   : choose_within(&trial, &dice);
			sifted += family == WALKS && is_sifted(&trial);
			check_near(&trial);
			check_dangles(&trial, false);
			check_dangles(&trial, true);
			collection_end_scratch(&trial.rows);
			if (!trial.agrees)
			{
				printf("# seed %d, within %a\n", seed, trial.within);
				scenario_print(&trial.scenario);
			}
		}
		tap_ok(trial.agrees && trial.found > 0, family == WALKS ? "walks"
												: family == COMBS
													? "combs"
													: family_names[family]);
	}
	tap_ok(slots_reused > (uint64) trials, "windows often reuse slots");
	tap_ok(sifted > trials / 10, "the sieve is at work in the walks");
	return tap_finish();
}
