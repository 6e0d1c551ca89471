/*
 * fuzz_clean.c
 *		A libFuzzer target: the guarantees of cleaning, by each method and
 *		with any distances.
 */
#include "postgres.h"

#include "clean_guarantees.h"
#include "snap_guarantees.h"

extern int LLVMFuzzerTestOneInput(const uint8 *data, size_t size);

int
LLVMFuzzerTestOneInput(const uint8 *data, size_t size)
{
	static CleanScenario scenario;
	Dice dice = {.bytes = data, .remaining = size};
	int family = dice_roll(&dice, CLEAN_FAMILIES);
	bool has_distances = dice_roll(&dice, 2);
	const char *broken;

	clean_scenario_generate(&scenario, &dice, family,
							family_is_slow((Family) family) ? 2 : 4);
	if (has_distances)
		clean_scenario_add_distances(&scenario, &dice);
	broken = has_distances
				 ? broken_snap_guarantee(&scenario, &(SnapTally){0})
				 : broken_clean_guarantee(&scenario, &(CleanTally){0});
	if (broken != NULL)
	{
		printf("# broken: %s\n", broken);
		clean_scenario_print(&scenario);
		abort();
	}
	return 0;
}
