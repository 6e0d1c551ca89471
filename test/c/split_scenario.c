/*
 * split_scenario.c
 *		Inputs that are hard to split.
 */
#include "postgres.h"

#include "split_scenario.h"

const char *
split_family_name(int family)
{
	static const char *const warp_names[WARPS] = {
		"nearly parallel", "large offsets", "across a power of two",
		"the largest doubles", "subnormals"};

	return family < FAMILIES ? family_names[family]
							 : warp_names[family - FAMILIES];
}

/* A lattice point has coordinates from -6 to 6, and spread is from 1 to 4. */
static Vec2
warp_point(Warp warp, Vec2 p, double spread)
{
	switch (warp)
	{
		case WARP_PARALLEL:
			return (Vec2){1 + p.x / 7 + p.y / 97,
						  1.5 + (p.x / 7 + p.y / 97) / 3 +
							  p.y * (spread - 1) * DBL_EPSILON};
		case WARP_OFFSET:
			return (Vec2){0x3p51 + p.x * spread, -1e15 + p.y * spread / 8};
		case WARP_BINADES:
			return (Vec2){1 + p.x * spread * DBL_EPSILON,
						  -2 + p.y * spread * DBL_EPSILON};
		case WARP_LARGEST:
			return (Vec2){DBL_MAX - Max(p.x + 2, 0) * spread * 0x1p971,
						  Max(p.y + 2, 0) * spread * 0x1p971 - DBL_MAX};
		default:
			return (Vec2){p.x * spread * 0x1p-1074, p.y * spread * 0x1p-1074};
	}
}

/* Often 0, and else from tiny to large beside the lines. */
static double
choose_within(const Scenario *lines, Dice *dice)
{
	static const double shares[] = {0x1p-50, 0.01, 0.125, 0.25, 0.5, 1, 2};
	Vec2 p = lines->lines[dice_roll(dice, lines->count)].vertices[0];
	Vec2 q = lines->lines[dice_roll(dice, lines->count)].vertices[0];
	double within = fabs(p.x - q.x) * shares[dice_roll(dice, lengthof(shares))];

	return dice_roll(dice, 2) ? Min(within, DBL_MAX) : 0;
}

void
split_scenario_generate(SplitScenario *scenario, Dice *dice, int family,
						int max_lines)
{
	static const NodingMethod methods[] = {
		NODING_ROUND, NODING_ROUND, NODING_WELD, NODING_SNAP, NODING_SNAP_ALL};
	Scenario *lines = &scenario->lines;
	double spread = 1 + dice_roll(dice, 4);
	int levels;

	scenario->first_method = methods[dice_roll(dice, lengthof(methods))];
	scenario_generate(lines, dice,
					  family < FAMILIES ? (Family) family : FAMILY_LATTICE,
					  max_lines);
	for (int i = 0; family >= FAMILIES && i < lines->count; i++)
		for (int j = 0; j < lines->lines[i].count; j++)
			lines->lines[i].vertices[j] =
				warp_point((Warp) (family - FAMILIES),
						   lines->lines[i].vertices[j], spread);
	scenario->within = choose_within(lines, dice);
	levels = dice_roll(dice, 3) > 0 ? 1 : 2 + dice_roll(dice, 2);
	for (int i = 0; i < lines->count; i++)
		lines->lines[i].net = dice_roll(dice, levels);
}

void
split_scenario_print(const SplitScenario *scenario)
{
	printf("# within %.17g, from method %d\n", scenario->within,
		   (int) scenario->first_method);
	scenario_print(&scenario->lines);
}
