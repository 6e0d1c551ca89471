/*
 * test_areas.c
 *		The area sweep against brute force, on seeded degenerate inputs.
 *
 * Usage: test_areas [INPUTS_PER_FAMILY [FIRST_SEED]]
 */
#include "postgres.h"

#include "agreement.h"
#include "server_stub.h"
#include "size.h"
#include "slot_feed.h"
#include "tap.h"

static int
max_rows(Family family, uint64 seed)
{
	if (family_is_slow(family))
		return 3;
	if (seed % 1024 == 0)
		return MAX_ROWS;
	return seed % 16 == 0 ? 8 : 3;
}

static bool
family_agrees(Family family, uint64 first_seed, uint64 inputs)
{
	static AreaScenario scenario;

	for (uint64 seed = first_seed; seed < first_seed + inputs; seed++)
	{
		Dice dice = {.state = seed * FAMILIES + family};
		const char *problem;

		area_scenario_generate(&scenario, &dice, family,
							   max_rows(family, seed));
		problem = disagreement_on_areas(&scenario);
		if (problem != NULL)
		{
			printf("# seed %llu: %s differs\n", (unsigned long long) seed,
				   problem);
			area_scenario_print(&scenario);
			return false;
		}
	}
	printf("# %llu inputs\n", (unsigned long long) inputs);
	return true;
}

int
main(int argc, char **argv)
{
	uint64 inputs = argc > 1 ? strtoull(argv[1], NULL, 10) : SIZED(300, 3000);
	uint64 first_seed = argc > 2 ? strtoull(argv[2], NULL, 10) : 0;

	for (int family = 0; family < FAMILIES; family++)
	{
		bool slow = family_is_slow((Family) family);

		tap_ok(family_agrees((Family) family, first_seed,
							 slow ? inputs / 50 + 1 : inputs),
			   family_names[family]);
	}
	tap_ok(Min(slots_reused, owners_reused) >= inputs / 4,
		   "feeds often reuse slots and owners");
	tap_ok(stub_bytes_in_use() == 0, "the sweep frees all its memory");
	return tap_finish();
}
