/*
 * test_sweeps.c
 *		The sweeps against brute force, on seeded degenerate inputs.
 *
 * Usage: test_sweeps [INPUTS_PER_FAMILY [FIRST_SEED]]
 */
#include "postgres.h"

#include "agreement.h"
#include "server_stub.h"
#include "size.h"
#include "slot_feed.h"
#include "tap.h"

static bool
family_agrees(Family family, uint64 first_seed, uint64 inputs)
{
	static Scenario scenario;

	for (uint64 seed = first_seed; seed < first_seed + inputs; seed++)
	{
		Dice dice = {.state = seed * FAMILIES + family};
		int max_lines = seed % 8 == 0 ? 14 : 6;
		const char *problem;

		if (family == FAMILY_SPARSE && seed % 64 == 0)
			max_lines = MAX_LINES / 2;
		if (family == FAMILY_FEW_LINES && seed % 64 == 0)
			max_lines = 30;
		scenario_generate(&scenario, &dice, family, max_lines);
		problem = disagreement_on_lines(&scenario);
		if (problem == NULL)
			problem = disagreement_on_nets(&scenario);
		if (problem == NULL)
			problem = disagreement_on_disks(&scenario);
		if (problem != NULL)
		{
			printf("# seed %llu: %s differs\n", (unsigned long long) seed,
				   problem);
			scenario_print(&scenario);
			return false;
		}
	}
	return true;
}

int
main(int argc, char **argv)
{
	uint64 inputs = argc > 1 ? strtoull(argv[1], NULL, 10) : SIZED(100, 2000);
	uint64 first_seed = argc > 2 ? strtoull(argv[2], NULL, 10) : 0;

	for (int family = 0; family < FAMILIES; family++)
	{
		bool slow = family_is_slow((Family) family);

		tap_ok(family_agrees((Family) family, first_seed,
							 slow ? inputs / 10 + 1 : inputs),
			   family_names[family]);
	}
	tap_ok(Min(slots_reused, owners_reused) >= inputs / 4,
		   "feeds often reuse slots and owners");
	tap_ok(stub_bytes_in_use() == 0, "the sweeps free all their memory");
	return tap_finish();
}
