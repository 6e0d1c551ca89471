/*
 * split_scenario.h
 *		Inputs that are hard to split.
 */
#ifndef SEGSWEEP_SPLIT_SCENARIO_H
#define SEGSWEEP_SPLIT_SCENARIO_H

#include "mend/noding.h"
#include "scenario.h"

/* Maps of a lattice to where doubles are too coarse for its crossings. */
typedef enum Warp
{
	WARP_PARALLEL,
	WARP_OFFSET,
	WARP_BINADES,
	WARP_LARGEST,
	WARP_SUBNORMAL,
	WARPS
} Warp;

/* The families, and then the warps. */
#define SPLIT_FAMILIES (FAMILIES + WARPS)

typedef struct SplitScenario
{
	Scenario lines;
	double within;
	NodingMethod first_method;
} SplitScenario;

extern const char *split_family_name(int family);
extern void split_scenario_generate(SplitScenario *scenario, Dice *dice,
									int family, int max_lines);
extern void split_scenario_print(const SplitScenario *scenario);

#endif
