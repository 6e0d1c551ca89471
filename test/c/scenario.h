/*
 * scenario.h
 *		Small inputs that are built to be degenerate.
 */
#ifndef SEGSWEEP_SCENARIO_H
#define SEGSWEEP_SCENARIO_H

#include "dice.h"
#include "geom/plane.h"

#define MAX_LINES 160
#define MAX_VERTICES 7

/* Where coordinates come from. */
typedef enum Family
{
	FAMILY_LATTICE,
	FAMILY_FEW_LINES,
	FAMILY_TENTHS,
	FAMILY_CONCURRENT,
	FAMILY_SCALED,
	FAMILY_EXTREME,
	FAMILY_SPARSE,
	FAMILY_RAW,
	FAMILIES
} Family;

typedef struct Line
{
	int id;
	bool ring;
	int count;
	Vec2 vertices[MAX_VERTICES];
} Line;

typedef struct Scenario
{
	int count;
	Line lines[MAX_LINES];
} Scenario;

extern const char *const family_names[FAMILIES];

extern void scenario_generate(Scenario *scenario, Dice *dice, Family family,
							  int max_lines);
extern void scenario_print(const Scenario *scenario);

#endif
