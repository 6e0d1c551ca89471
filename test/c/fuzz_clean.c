/*
 * fuzz_clean.c
 *		A libFuzzer target: the guarantees of cleaning, by each method.
 */
#include "postgres.h"

#include "clean_guarantees.h"

extern int LLVMFuzzerTestOneInput(const uint8 *data, size_t size);

int
LLVMFuzzerTestOneInput(const uint8 *data, size_t size)
{
	static CleanScenario scenario;
	Dice dice = {.bytes = data, .remaining = size};
	int family = dice_roll(&dice, CLEAN_FAMILIES);
	const char *broken;

	clean_scenario_generate(&scenario, &dice, family,
							family_is_slow((Family) family) ? 2 : 4);
	broken = broken_clean_guarantee(&scenario, &(CleanTally){0});
	if (broken != NULL)
	{
		printf("# broken: %s\n", broken);
		clean_scenario_print(&scenario);
		abort();
	}
	return 0;
}
