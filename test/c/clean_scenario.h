/*
 * clean_scenario.h
 *		Inputs that are hard to clean.
 */
#ifndef SEGSWEEP_CLEAN_SCENARIO_H
#define SEGSWEEP_CLEAN_SCENARIO_H

#include "area_scenario.h"
#include "mend/noding.h"

#define CLEAN_ROWS 8

/* These follow the families of scenario.h. */
typedef enum CleanFamily
{
	CLEAN_JITTERED = FAMILIES,
	CLEAN_DENSIFIED,
	CLEAN_COPIES,
	CLEAN_FANS,
	CLEAN_TIES,
	CLEAN_HOLES,
	CLEAN_OFFSET,
	CLEAN_LARGEST,
	CLEAN_SUBNORMAL,
	CLEAN_FAMILIES
} CleanFamily;

typedef struct CleanScenario
{
	AreaScenario areas; /* ids rise, and all lines are rings, perhaps empty */
	uint32 priorities[CLEAN_ROWS];
	double min_size;
	double within; /* these two are 0 until distances are added */
	double min_width;
	NodingMethod first_method;
} CleanScenario;

extern const char *clean_family_name(int family);
extern void clean_scenario_generate(CleanScenario *scenario, Dice *dice,
									int family, int max_rows);
extern void clean_scenario_add_distances(CleanScenario *scenario, Dice *dice);
extern void clean_scenario_print(const CleanScenario *scenario);

#endif
