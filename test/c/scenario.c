/*
 * scenario.c
 *		Small inputs that are built to be degenerate.
 */
#include "postgres.h"

#include "scenario.h"

const char *const family_names[FAMILIES] = {
	"small lattices",  "a few shared lines",
	"tenths",          "nearly concurrent",
	"scaled lattices", "extreme and mixed exponents",
	"sparse",          "arbitrary doubles"};

static double
nudge(Dice *dice, double value)
{
	int choice = dice_roll(dice, 8);

	return choice < 2 ? nextafter(value, choice ? DBL_MAX : -DBL_MAX) : value;
}

static double
extreme_value(Dice *dice)
{
	static const double values[] = {
		0, 0x1p-1074, 0x3p-1074, DBL_MIN, 1e-300,   0x1p-537, 1e-160, 1,
		3, 0x1p53,    1e154,     0x1p512, 0x1p1023, 1.7e308,  DBL_MAX};
	double value = values[dice_roll(dice, lengthof(values))];

	return nudge(dice, dice_roll(dice, 2) ? value : -value);
}

static double
raw_value(Dice *dice)
{
	double fraction = dice_fraction(dice) * 2 - 1;

	return ldexp(fraction, dice_roll(dice, 2098) - 1074);
}

/* previous is the vertex before this one, or NULL. */
Vec2
style_point(Dice *dice, const Style *style, const Vec2 *previous)
{
	int column = dice_roll(dice, style->side) - style->side / 2;
	int row = dice_roll(dice, style->side) - style->side / 2;
	Vec2 center = style->center;
	Vec2 p = {column, row};

	switch (style->family)
	{
		case FAMILY_FEW_LINES:
		{
			const Vec2 choices[] = {{p.x, 0}, {0, p.x}, {p.x, p.x}, {p.x, 1}};

			return choices[dice_roll(dice, 2 + style->side % 3)];
		}
		case FAMILY_TENTHS:
			return (Vec2){center.x + p.x / 10, center.y + p.y / 10};
		case FAMILY_CONCURRENT:
			p = previous
					? (Vec2){center.x - previous->x, center.y - previous->y}
					: (Vec2){p.x / 3, p.y / 7};
			p.x = nudge(dice, center.x + p.x);
			p.y = nudge(dice, center.y + p.y);
			return p;
		case FAMILY_SCALED:
			return (Vec2){p.x * style->scale.x, p.y * style->scale.y};
		case FAMILY_EXTREME:
			p.x = extreme_value(dice);
			p.y = extreme_value(dice);
			return p;
		case FAMILY_SPARSE:
			if (previous != NULL)
				return (Vec2){previous->x + column % 4, previous->y + row % 3};
			p.x = dice_roll(dice, 2 * style->side);
			p.y = dice_roll(dice, 8 * style->side);
			return p;
		case FAMILY_RAW:
			p.x = raw_value(dice);
			p.y = raw_value(dice);
			return p;
		default:
			return p;
	}
}

static double
make_scale(Dice *dice)
{
	static const double scales[] = {0x1p-1074, 0x1p-540, 0x1p-401,  1 + 0x1p-30,
									0x1p399,   0x1p510,  0x1.fp1020};

	return scales[dice_roll(dice, lengthof(scales))];
}

Style
style_choose(Dice *dice, Family family)
{
	Style style = {.family = family, .side = 2 + dice_roll(dice, 12)};

	style.scale.x = make_scale(dice);
	style.scale.y = make_scale(dice);
	style.center.x = dice_roll(dice, 5) / 3.0;
	style.center.y = dice_roll(dice, 5) * 0.7;
	return style;
}

/* Ids are in no order, and in some scenarios often equal. */
void
scenario_generate(Scenario *scenario, Dice *dice, Family family, int max_lines)
{
	Style style = style_choose(dice, family);
	int max_vertices = dice_roll(dice, 2) ? 2 : MAX_VERTICES - 1;
	int ids = dice_roll(dice, 4) ? 64 : 3;
	int nets = dice_roll(dice, 4) ? 2 + dice_roll(dice, 2) : 64;

	scenario->count = 1 + dice_roll(dice, max_lines);

	for (int i = 0; i < scenario->count; i++)
	{
		Line *line = &scenario->lines[i];
		int form = max_vertices > 2 ? dice_roll(dice, 6) : -1;

		line->id = dice_roll(dice, ids);
		line->net = dice_roll(dice, nets);
		line->ring = form == 0;
		line->count = form < 0 ? 2 : 1 + dice_roll(dice, max_vertices);
		for (int j = 0; j < line->count; j++)
			line->vertices[j] = style_point(
				dice, &style, j > 0 ? &line->vertices[j - 1] : NULL);
		if (form == 1)
			line->vertices[line->count++] = line->vertices[0];
	}
}

void
line_print(const Line *line)
{
	for (int i = 0; i < line->count; i++)
		printf(" (%.17g,%.17g)", line->vertices[i].x, line->vertices[i].y);
	printf("\n");
	fflush(stdout);
}

void
scenario_print(const Scenario *scenario)
{
	for (int i = 0; i < scenario->count; i++)
	{
		const Line *line = &scenario->lines[i];

		printf("# %s %d, net %d:", line->ring ? "ring" : "line", line->id,
			   line->net);
		line_print(line);
	}
}
