/*
 * test_clean.c
 *		The guarantees of cleaning, on seeded degenerate inputs.
 *
 * Usage: test_clean [INPUTS_PER_FAMILY [FIRST_SEED]]
 */
#include "postgres.h"

#include "clean_guarantees.h"
#include "server_stub.h"
#include "sheet.h"
#include "size.h"
#include "snap_guarantees.h"
#include "tap.h"

#define TRIES_PER_HARD_INPUT 500

static CleanScenario scenario;
static CleanTally tally;
static SnapTally snap_tally;

static void
generate(int family, uint64 seed, bool has_distances)
{
	Dice dice = {.state = seed * CLEAN_FAMILIES + family};
	int max_rows = seed % 4 == 0 ? 6 : 4;

	clean_scenario_generate(&scenario, &dice, family,
							family_is_slow((Family) family) ? 2 : max_rows);
	if (has_distances)
		clean_scenario_add_distances(&scenario, &dice);
}

static bool
holds(uint64 seed)
{
	const char *broken = scenario.within > 0
							 ? broken_snap_guarantee(&scenario, &snap_tally)
							 : broken_clean_guarantee(&scenario, &tally);

	if (broken == NULL)
		return true;
	printf("# seed %llu, broken: %s\n", (unsigned long long) seed, broken);
	clean_scenario_print(&scenario);
	return false;
}

static bool
family_holds(int family, uint64 first_seed, uint64 inputs, bool has_distances)
{
	if (family_is_slow((Family) family) || family == CLEAN_FANS)
		inputs = inputs / 4 + 1;
	else if (family == CLEAN_TIES && !has_distances)
		inputs *= 5;
	for (uint64 seed = first_seed; seed < first_seed + inputs; seed++)
	{
		generate(family, seed, has_distances);
		if (!holds(seed))
			return false;
	}
	return true;
}

static NodingMethod
method_needed(void)
{
	Budget budget;
	Sheet sheet;

	budget_begin_scratch(&budget, NULL);
	sheet = sheet_of(&scenario, &budget);
	sheet = sheet_clean(&sheet, (CleanRequest){0}, false);
	budget_end_scratch(&budget);
	return sheet.method;
}

/* Few inputs come to a last resort by themselves, so look for some. */
static bool
resort_holds(NodingMethod method, int family, uint64 seed, uint64 inputs)
{
	for (uint64 end = seed + TRIES_PER_HARD_INPUT * inputs;
		 inputs > 0 && seed < end; seed++)
	{
		generate(family, seed, false);
		scenario.first_method = NODING_ROUND;
		if (method_needed() != method)
			continue;
		if (!holds(seed))
			return false;
		inputs--;
	}
	return inputs == 0;
}

static void
came_up(int times, const char *name)
{
	printf("# %d times\n", times);
	tap_ok(times > 0, name);
}

int
main(int argc, char **argv)
{
	uint64 inputs = argc > 1 ? strtoull(argv[1], NULL, 10) : SIZED(16, 80);
	uint64 first_seed = argc > 2 ? strtoull(argv[2], NULL, 10) : 0;
	uint64 hard = inputs / 40 + 1;

	for (int family = 0; family < CLEAN_FAMILIES; family++)
	{
		char name[80];

		snprintf(name, sizeof(name), "%s, by distance",
				 clean_family_name(family));
		tap_ok(family_holds(family, first_seed, inputs, false),
			   clean_family_name(family));
		tap_ok(family_holds(family, first_seed, inputs, true), name);
	}
	tap_ok(resort_holds(NODING_WELD, CLEAN_FANS, first_seed, hard),
		   "fans that need welding");
	tap_ok(resort_holds(NODING_SNAP, CLEAN_FANS, first_seed, hard),
		   "fans that need snap rounding");
	tap_ok(resort_holds(NODING_SNAP_ALL, CLEAN_SUBNORMAL, first_seed, hard),
		   "subnormals that need all sides snapped");

	came_up(tally.losers, "some rows lose an overlap");
	came_up(tally.emptied, "some lose everything");
	came_up(tally.mended, "some were invalid");
	came_up(tally.filled, "some gaps are filled");
	came_up(tally.tied, "some go to the least id");
	came_up(tally.joined, "some borders miss only by rounding");
	came_up(tally.at_min_size, "some of just min_size are left");
	came_up(tally.undisturbed[NODING_ROUND], "some rows stay as they were");
	came_up(tally.undisturbed[NODING_WELD], "also beside welding");
	came_up(tally.undisturbed[NODING_SNAP], "also beside snap rounding");
	came_up(tally.undisturbed[NODING_SNAP_ALL], "also when all sides snap");
	came_up(snap_tally.moved, "snapping moves some rows");
	came_up(snap_tally.spared, "it spares some beside them");
	came_up(snap_tally.held, "it holds some fast for their priority");
	came_up(snap_tally.matched, "it leaves borders that match");
	came_up(snap_tally.erased, "it erases some rows");
	came_up(snap_tally.narrow, "some shapes are narrower than min_width");
	came_up(snap_tally.wide, "some are wider");
	tap_ok(stub_bytes_in_use() == 0, "cleaning frees all its memory");
	return tap_finish();
}
