/*
 * test_split.c
 *		The guarantees of a split, on seeded degenerate inputs.
 *
 * Usage: test_split [INPUTS_PER_FAMILY [FIRST_SEED]]
 */
#include "postgres.h"

#include "guarantees.h"
#include "pieces.h"
#include "server_stub.h"
#include "size.h"
#include "tap.h"

#define MAX_SPURS 12
#define TANGLE_STICKS 24

/* By method: the inputs that came to it from the first, as SQL's would. */
static uint64 needed[NODING_SNAP_ALL + 1];

static bool
holds(const SplitScenario *scenario, uint64 seed)
{
	NodingMethod method;
	const char *broken = broken_guarantee(scenario, &method);

	needed[method] += scenario->first_method == NODING_ROUND;
	if (broken == NULL)
		return true;
	printf("# seed %llu, broken: %s\n", (unsigned long long) seed, broken);
	split_scenario_print(scenario);
	return false;
}

static bool
family_holds(int family, uint64 first_seed, uint64 inputs)
{
	static SplitScenario scenario;

	for (uint64 seed = first_seed; seed < first_seed + inputs; seed++)
	{
		Dice dice = {.state = seed * SPLIT_FAMILIES + family};
		int max_lines = seed % 8 == 0 ? 12 : 5;

		if (family_is_slow((Family) family))
			max_lines /= 2;
		if (family == FAMILY_SPARSE && seed % 16 == 0)
			max_lines = MAX_LINES;
		split_scenario_generate(&scenario, &dice, family, max_lines);
		if (!holds(&scenario, seed))
			return false;
	}
	return true;
}

static void
add_stick(Scenario *lines, Vec2 from, Vec2 to)
{
	lines->lines[lines->count] =
		(Line){.id = lines->count, .count = 2, .vertices = {from, to}};
	lines->count++;
}

static Vec2
step(Vec2 from, Vec2 direction, double times)
{
	return (Vec2){from.x + times * direction.x, from.y + times * direction.y};
}

/*
 * Lines on both sides of a tangle, which its grid would move.  The first is
 * joined to it.  Some cross, and some all but touch.
 */
static void
add_bystanders(Scenario *lines)
{
	Vec2 joint = lines->lines[0].vertices[0];

	for (int i = 0; i < 2 * lines->count; i++)
		if (vec2_less(lines->lines[i / 2].vertices[i % 2], joint))
			joint = lines->lines[i / 2].vertices[i % 2];
	add_stick(lines, (Vec2){0.001, 0.003}, joint);
	add_stick(lines, (Vec2){0.01, -0.01}, (Vec2){0.04, -0.02});
	add_stick(lines, (Vec2){0.02, -0.5}, (Vec2){0.025, -0.015 - 1e-17});
	add_stick(lines, (Vec2){-0.001, 0.001}, (Vec2){-0.003, 0.007});
	add_stick(lines, (Vec2){-0.001, 0.005}, (Vec2){-0.004, 0.002});
	add_stick(lines, (Vec2){1000, 0}, (Vec2){1003, 1});
	add_stick(lines, (Vec2){1000.3, -1}, (Vec2){1000.7, 2});
	add_stick(lines, (Vec2){1002.1, 5}, (Vec2){1002.1, 0.7000000000000076});
}

/* Whether the pieces of the lines from one on are as if they were alone. */
static bool
are_spared(const SplitScenario *scenario, int first)
{
	static Scenario alone;
	const Scenario *lines = &scenario->lines;
	Pieces all = pieces_of(lines, 0, scenario->first_method, false);
	Pieces own;
	bool same = true;

	alone.count = lines->count - first;
	memcpy(alone.lines, &lines->lines[first], alone.count * sizeof(Line));
	own = pieces_of(&alone, 0, NODING_ROUND, false);
	for (int i = 1; same && i <= own.count; i++)
	{
		const KeptPiece *a = &own.items[own.count - i];
		const KeptPiece *b = &all.items[all.count - i];

		/* The end that is in the tangle may move. */
		for (int j = 0; j < (a->id == first ? 1 : a->count); j++)
			same &= (a->id == first || a->count == b->count) &&
					vec2_equal(a->vertices[j], b->vertices[j]);
	}
	pieces_free(&all);
	pieces_free(&own);
	return same;
}

/* Sticks along one slanted line, and so many doubles from it. */
static void
add_braid(Scenario *lines, Dice *dice, int width)
{
	Vec2 way = {0.5, dice_fraction(dice) / 2};

	for (int i = 0; i < TANGLE_STICKS; i++)
	{
		Vec2 ends[2];

		for (int j = 0; j < 2; j++)
		{
			ends[j] = step((Vec2){1, 1}, way, dice_fraction(dice));
			ends[j].y += dice_roll(dice, width) * DBL_EPSILON;
		}
		add_stick(lines, ends[0], ends[1]);
	}
}

/* Three thin bundles, which cross where y has far more doubles than x. */
static void
add_bundles(Scenario *lines, Dice *dice)
{
	Vec2 ways[3];

	for (Size i = 0; i < lengthof(ways); i++)
		ways[i] = (Vec2){1, 4 * dice_fraction(dice) - 2};
	for (int i = 0; i < TANGLE_STICKS; i++)
	{
		Vec2 ends[2];

		for (int j = 0; j < 2; j++)
		{
			ends[j] = step((Vec2){3, 0}, ways[i % lengthof(ways)], j - 0.5);
			ends[j].x += dice_fraction(dice) * 8 * DBL_EPSILON;
			ends[j].y += dice_fraction(dice) * 8 * DBL_EPSILON;
		}
		add_stick(lines, ends[0], ends[1]);
	}
}

/* Rounded crossings make more in a tangle.  Some must come to each remedy. */
static bool
tangles_hold(uint64 first_seed, uint64 inputs)
{
	static SplitScenario scenario;
	Scenario *lines = &scenario.lines;
	uint64 welded = needed[NODING_WELD];
	uint64 snapped = needed[NODING_SNAP];

	for (uint64 seed = first_seed; seed < first_seed + inputs; seed++)
	{
		Dice dice = {.state = seed};

		lines->count = 0;
		if (seed % 3 == 2)
			add_bundles(lines, &dice);
		else
			add_braid(lines, &dice, seed % 3 == 0 ? 2 : 64);
		add_bystanders(lines);
		if (!holds(&scenario, seed) || !are_spared(&scenario, TANGLE_STICKS))
			return false;
	}
	return needed[NODING_WELD] > welded && needed[NODING_SNAP] > snapped;
}

/*
 * A slanted road, and spurs that end on it as nearly as doubles allow, or up to
 * miss short of it or past it.  Returns the number of spurs.
 */
static int
build_road(Scenario *lines, Dice *dice, double miss)
{
	static const double offsets[] = {0, -3, 0.1, 1000, 5e6, 1e9};
	int spurs = 1 + dice_roll(dice, MAX_SPURS);
	Vec2 start;
	Vec2 way = {10, 10};

	start.x = offsets[dice_roll(dice, lengthof(offsets))];
	start.y = offsets[dice_roll(dice, lengthof(offsets))];
	if (dice_roll(dice, 4) > 0)
		way.y = 100 * dice_fraction(dice) - 50;
	lines->count = 0;
	add_stick(lines, start, step(start, way, 1));
	for (int i = 0; i < spurs; i++)
	{
		Vec2 foot =
			step(start, way, (i + 0.3 + 0.4 * dice_fraction(dice)) / spurs);
		double side = (dice_roll(dice, 2) ? 1 : -1) / hypot(way.x, way.y);
		Vec2 out = {-way.y * side, way.x * side};
		Vec2 ends[2] = {step(step(foot, out, 1), way, 0.01),
						step(foot, out, miss * (2 * dice_fraction(dice) - 1))};
		int first = dice_roll(dice, 2);

		add_stick(lines, ends[first], ends[!first]);
	}
	return spurs;
}

/*
 * Each spur stays one piece, and ends where two pieces of the road do.  If it
 * was meant to end on the road, it is just as it was.
 */
static bool
roads_get_junctions(double miss, uint64 first_seed, uint64 inputs)
{
	static SplitScenario scenario = {.within = 0.05};
	bool passed = true;

	for (uint64 seed = first_seed; passed && seed < first_seed + inputs; seed++)
	{
		Dice dice = {.state = seed};
		int spurs = build_road(&scenario.lines, &dice, miss);
		Pieces pieces =
			pieces_of(&scenario.lines, scenario.within, NODING_ROUND, false);

		passed = pieces.count == 2 * spurs + 1 && holds(&scenario, seed);
		for (int i = 0; passed && i < spurs; i++)
			passed =
				pieces.items[i + 1].id == 0 &&
				pieces_ends_at(&pieces, piece_finish(&pieces.items[i])) == 3;
		for (int i = 1; passed && miss == 0 && i <= spurs; i++)
			for (int j = 0; j < 2; j++)
				passed &= vec2_equal(pieces.items[spurs + i].vertices[j],
									 scenario.lines.lines[i].vertices[j]);
		if (!passed)
			split_scenario_print(&scenario);
		pieces_free(&pieces);
	}
	return passed;
}

int
main(int argc, char **argv)
{
	uint64 inputs = argc > 1 ? strtoull(argv[1], NULL, 10) : SIZED(50, 500);
	uint64 first_seed = argc > 2 ? strtoull(argv[2], NULL, 10) : 0;

	for (int family = 0; family < SPLIT_FAMILIES; family++)
		tap_ok(family_holds(family, first_seed,
							family_is_slow((Family) family) ? inputs / 10 + 1
															: inputs),
			   split_family_name(family));
	tap_ok(tangles_hold(first_seed, inputs / 100 + 6),
		   "tangles, which spare the lines around");
	tap_ok(roads_get_junctions(0, first_seed, inputs),
		   "a T-junction on a slanted road becomes three pieces");
	tap_ok(roads_get_junctions(1e-14, first_seed, inputs),
		   "so does one that misses by a few doubles");
	tap_ok(roads_get_junctions(0.04, first_seed, inputs),
		   "so does an undershoot or an overshoot");

	printf(
		"# rounds sufficed %llu times, welding %llu, snapping %llu, and snapping all %llu\n",
		(unsigned long long) needed[NODING_ROUND],
		(unsigned long long) needed[NODING_WELD],
		(unsigned long long) needed[NODING_SNAP],
		(unsigned long long) needed[NODING_SNAP_ALL]);
	tap_ok(stub_bytes_in_use() == 0, "a split frees all its memory");
	return tap_finish();
}
