/*
 * area_scenario.h
 *		Rows of polygons, lines and points that are built to be degenerate.
 */
#ifndef SEGSWEEP_AREA_SCENARIO_H
#define SEGSWEEP_AREA_SCENARIO_H

#include "scenario.h"

#define MAX_ROWS 60
#define MAX_ROW_LINES 8

/* A ring starts a polygon, unless it continues that of the ring before it. */
typedef struct Row
{
	int id;
	int net; /* less than the number of rows */
	int count;
	Line lines[MAX_ROW_LINES]; /* their ids mean nothing */
	bool continues[MAX_ROW_LINES];
} Row;

typedef struct AreaScenario
{
	int count;
	bool has_nets; /* otherwise each row's net is its index */
	Row rows[MAX_ROWS];
} AreaScenario;

extern void area_scenario_generate(AreaScenario *scenario, Dice *dice,
								   Family family, int max_rows);
extern void area_scenario_print(const AreaScenario *scenario);

#endif
