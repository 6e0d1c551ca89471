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

/* What all the points of one scenario have in common. */
typedef struct Style
{
	Family family;
	int side;
	Vec2 scale;
	Vec2 center;
} Style;

typedef struct Line
{
	int id;
	int net; /* for the runs that use nets */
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

/* Numbers that span all exponents are slow, for the oracle most. */
static inline bool
family_is_slow(Family family)
{
	return family == FAMILY_EXTREME || family == FAMILY_RAW;
}

extern Style style_choose(Dice *dice, Family family);
extern Vec2 style_point(Dice *dice, const Style *style, const Vec2 *previous);
extern void line_print(const Line *line);
extern void scenario_generate(Scenario *scenario, Dice *dice, Family family,
							  int max_lines);
extern void scenario_print(const Scenario *scenario);

#endif
