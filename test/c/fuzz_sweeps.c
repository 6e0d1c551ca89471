/*
 * fuzz_sweeps.c
 *		A libFuzzer target: the sweeps against brute force, at every level.
 */
#include "postgres.h"

#include "agreement.h"

extern int LLVMFuzzerTestOneInput(const uint8 *data, size_t size);

static const char *
try_lines(Dice *dice, Family family)
{
	static Scenario scenario;
	const char *problem;

	scenario_generate(&scenario, dice, family, family_is_slow(family) ? 3 : 9);
	problem = disagreement_on_lines(&scenario);
	if (problem == NULL)
		problem = disagreement_on_nets(&scenario);
	if (problem == NULL)
		problem = disagreement_on_disks(&scenario);
	if (problem != NULL)
		scenario_print(&scenario);
	return problem;
}

static const char *
try_areas(Dice *dice, Family family)
{
	static AreaScenario scenario;
	const char *problem;

	area_scenario_generate(&scenario, dice, family,
						   family_is_slow(family) ? 2 : 6);
	problem = disagreement_on_areas(&scenario);
	if (problem != NULL)
		area_scenario_print(&scenario);
	return problem;
}

int
LLVMFuzzerTestOneInput(const uint8 *data, size_t size)
{
	Dice dice = {.bytes = data, .remaining = size};
	Family family = (Family) dice_roll(&dice, FAMILIES);
	const char *problem = dice_roll(&dice, 2) ? try_lines(&dice, family)
											  : try_areas(&dice, family);

	if (problem != NULL)
	{
		fprintf(stderr, "# %s differs\n", problem);
		abort();
	}
	return 0;
}
