/*
 * fuzz_tracer.c
 *		A libFuzzer target: overlaps, gaps and what is uncovered, against brute
 *		force.
 */
#include "postgres.h"

#include "tracing.h"

extern int LLVMFuzzerTestOneInput(const uint8 *data, size_t size);

int
LLVMFuzzerTestOneInput(const uint8 *data, size_t size)
{
	static AreaScenario scenario;
	Dice dice = {.bytes = data, .remaining = size};
	Family family = (Family) dice_roll(&dice, FAMILIES);
	const char *problem;

	area_scenario_generate(&scenario, &dice, family,
						   family_is_slow(family) ? 2 : 5);
	problem = disagreement_on_figures(&scenario);
	if (problem == NULL)
		return 0;
	area_scenario_print(&scenario);
	fprintf(stderr, "# this gives %s\n", problem);
	abort();
}
