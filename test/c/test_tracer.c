/*
 * test_tracer.c
 *		Overlaps, gaps and what is uncovered against brute force, on seeded
 *		degenerate inputs.
 *
 * Usage: test_tracer [INPUTS_PER_FAMILY [FIRST_SEED]]
 */
#include "postgres.h"

#include "arrangement.h"
#include "server_stub.h"
#include "size.h"
#include "tap.h"
#include "tracing.h"

static bool
seed_agrees(Family family, uint64 seed)
{
	static AreaScenario scenario;
	Dice dice = {.state = seed * FAMILIES + family};
	int rows = seed % 8 == 0 ? ARRANGED_ROWS : 3;
	const char *problem;

	area_scenario_generate(&scenario, &dice, family,
						   family_is_slow(family) ? 2 : rows);
	problem = disagreement_on_figures(&scenario);
	if (problem == NULL)
		return true;
	printf("# seed %llu gives %s\n", (unsigned long long) seed, problem);
	area_scenario_print(&scenario);
	return false;
}

int
main(int argc, char **argv)
{
	uint64 inputs = argc > 1 ? strtoull(argv[1], NULL, 10) : SIZED(100, 600);
	uint64 first_seed = argc > 2 ? strtoull(argv[2], NULL, 10) : 0;

	for (Family family = 0; family < FAMILIES; family++)
	{
		uint64 left = family_is_slow(family) ? inputs / 50 + 1 : inputs;

		while (left > 0 && seed_agrees(family, first_seed + left - 1))
			left--;
		tap_ok(left == 0, family_names[family]);
	}
	printf("# %llu areas, with %llu holes validated; %llu lines; %llu points\n",
		   (unsigned long long) figures_traced[2],
		   (unsigned long long) holes_validated,
		   (unsigned long long) figures_traced[1],
		   (unsigned long long) figures_traced[0]);
	tap_ok(Min(Min(figures_traced[0], figures_traced[1]), holes_validated) >=
			   inputs / 8,
		   "points, lines and holes are all common");
	tap_ok(stub_bytes_in_use() == 0, "the tracer frees all its memory");
	return tap_finish();
}
