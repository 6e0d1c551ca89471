/*
 * test_clean.c
 *		The guarantees of cleaning, on seeded degenerate inputs.
 *
 * Usage: test_clean [INPUTS_PER_FAMILY [FIRST_SEED]]
 */
#include "postgres.h"

#include "clean_guarantees.h"
#include "server_stub.h"
#include "size.h"
#include "tap.h"

static CleanTally tally;

static bool
family_holds(int family, uint64 first_seed, uint64 inputs)
{
	static CleanScenario scenario;
	bool is_slow = family_is_slow((Family) family);

	if (is_slow || family == CLEAN_FANS)
		inputs = inputs / 4 + 1;
	else if (family == CLEAN_TIES)
		inputs *= 5;
	for (uint64 seed = first_seed; seed < first_seed + inputs; seed++)
	{
		Dice dice = {.state = seed * CLEAN_FAMILIES + family};
		int max_rows = is_slow ? 2 : seed % 4 == 0 ? 6 : 4;
		const char *broken;

		clean_scenario_generate(&scenario, &dice, family, max_rows);
		broken = broken_clean_guarantee(&scenario, &tally);
		if (broken != NULL)
		{
			printf("# seed %llu, broken: %s\n", (unsigned long long) seed,
				   broken);
			clean_scenario_print(&scenario);
			return false;
		}
	}
	return true;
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

	for (int family = 0; family < CLEAN_FAMILIES; family++)
		tap_ok(family_holds(family, first_seed, inputs),
			   clean_family_name(family));

	came_up(tally.losers, "some rows lose an overlap");
	came_up(tally.emptied, "some lose everything");
	came_up(tally.mended, "some were invalid");
	came_up(tally.filled, "some gaps are filled");
	came_up(tally.tied, "some go to the least id");
	came_up(tally.at_min_size, "some of just min_size are left");
	came_up(tally.needed[NODING_WELD], "some inputs come to welding");
	came_up(tally.needed[NODING_SNAP], "some come to snap rounding");
	came_up(tally.undisturbed[NODING_ROUND], "some rows stay as they were");
	came_up(tally.undisturbed[NODING_WELD], "also beside welding");
	came_up(tally.undisturbed[NODING_SNAP], "also beside snap rounding");
	came_up(tally.undisturbed[NODING_SNAP_ALL], "also when all sides snap");
	tap_ok(stub_bytes_in_use() == 0, "cleaning frees all its memory");
	return tap_finish();
}
