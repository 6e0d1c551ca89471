/*
 * fuzz_split.c
 *		A libFuzzer target: the guarantees of a split, by each method.
 */
#include "postgres.h"

#include "guarantees.h"

extern int LLVMFuzzerTestOneInput(const uint8 *data, size_t size);

int
LLVMFuzzerTestOneInput(const uint8 *data, size_t size)
{
	static SplitScenario scenario;
	Dice dice = {.bytes = data, .remaining = size};
	int family = dice_roll(&dice, SPLIT_FAMILIES);
	NodingMethod method;
	const char *broken;

	split_scenario_generate(&scenario, &dice, family,
							family_is_slow((Family) family) ? 3 : 7);
	broken = broken_guarantee(&scenario, &method);
	if (broken != NULL)
	{
		printf("# broken: %s\n", broken);
		split_scenario_print(&scenario);
		abort();
	}
	return 0;
}
