/*
 * fuzz_sweeps.c
 *		A libFuzzer target: the sweeps against brute force, at every level.
 */
#include "postgres.h"

#include "agreement.h"

extern int LLVMFuzzerTestOneInput(const uint8 *data, size_t size);

int
LLVMFuzzerTestOneInput(const uint8 *data, size_t size)
{
	static Scenario scenario;
	Dice dice = {.bytes = data, .remaining = size};
	Family family = (Family) dice_roll(&dice, FAMILIES);
	bool slow = family == FAMILY_EXTREME || family == FAMILY_RAW;
	const char *problem;

	scenario_generate(&scenario, &dice, family, slow ? 3 : 9);
	problem = disagreement_on_lines(&scenario);
	if (problem == NULL)
		problem = disagreement_on_disks(&scenario);
	if (problem != NULL)
	{
		printf("# %s differs\n", problem);
		scenario_print(&scenario);
		abort();
	}
	return 0;
}
