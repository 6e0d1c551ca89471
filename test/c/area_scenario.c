/*
 * area_scenario.c
 *		Rows of polygons, lines and points that are built to be degenerate.
 *
 * Most layouts are drawn on a small board, which is sheared and then laid on a
 * grid of the family's coordinates.  A shared border stays shared on any grid;
 * a T-junction on a slope may become a gap or a sliver.
 */
#include "postgres.h"

#include "area_scenario.h"

#define BOARD 8 /* its coordinates run from 0 to this */
#define GRID (2 * BOARD + 1)

typedef struct Drawing
{
	AreaScenario *scenario;
	Dice *dice;
	Style style;
	int shear;
	double xs[GRID];
	double ys[GRID];
} Drawing;

static int
roll(Drawing *drawing, int sides)
{
	return dice_roll(drawing->dice, sides);
}

/* True once in so many times, and never when a fuzzer's bytes have run out. */
static bool
one_in(Drawing *drawing, int times)
{
	return roll(drawing, times) == times - 1;
}

static int
compare_doubles(const void *a, const void *b)
{
	double left = *(const double *) a;
	double right = *(const double *) b;

	return (left > right) - (left < right);
}

static void
lay_grid(Drawing *drawing)
{
	const Style *style = &drawing->style;

	for (int i = 0; i < GRID; i++)
	{
		double step = i - BOARD;
		Vec2 p = {step, step};

		if (style->family == FAMILY_TENTHS)
			p = (Vec2){style->center.x + step / 10,
					   style->center.y + step / 10};
		else if (style->family == FAMILY_SCALED)
			p = (Vec2){step * style->scale.x, step * style->scale.y};
		else if (style->family == FAMILY_CONCURRENT ||
				 family_is_slow(style->family))
			p = style_point(drawing->dice, style, NULL);
		drawing->xs[i] = p.x;
		drawing->ys[i] = p.y;
	}
	qsort(drawing->xs, GRID, sizeof(double), compare_doubles);
	qsort(drawing->ys, GRID, sizeof(double), compare_doubles);
}

static Vec2
at(const Drawing *drawing, int x, int y)
{
	const int sheared[][2] = {
		{x, y}, {y, x}, {x + y, y}, {x, x + y}, {x + y, BOARD + x - y}};
	const int *cell = sheared[drawing->shear];

	return (Vec2){drawing->xs[cell[0]], drawing->ys[cell[1]]};
}

/* A point of the board with both coordinates up to limit. */
static Vec2
anywhere(Drawing *drawing, int limit)
{
	int x = roll(drawing, limit + 1);

	return at(drawing, x, roll(drawing, limit + 1));
}

static Line
box(const Drawing *drawing, int left, int bottom, int right, int top)
{
	return (Line){
		.ring = true,
		.count = 4,
		.vertices = {at(drawing, left, bottom), at(drawing, right, bottom),
					 at(drawing, right, top), at(drawing, left, top)}};
}

static Row *
any_row(Drawing *drawing)
{
	return &drawing->scenario->rows[roll(drawing, drawing->scenario->count)];
}

/* Add a line in either direction, if there is room. */
static void
add(Drawing *drawing, Row *row, Line line, bool continues)
{
	Line *added = &row->lines[row->count];

	if (row->count == MAX_ROW_LINES)
		return;
	*added = line;
	if (one_in(drawing, 2))
		for (int i = 0; i < line.count; i++)
			added->vertices[i] = line.vertices[line.count - 1 - i];
	row->continues[row->count] =
		continues && line.ring && row->count > 0 && added[-1].ring;
	row->count++;
}

/* A point, a line or a ring, of up to so many vertices, all still to be set. */
static Line
blank_line(Drawing *drawing, int max_vertices)
{
	Line line = {.ring = !one_in(drawing, 4)};

	line.count = line.ring && !one_in(drawing, 4)
					 ? 3 + roll(drawing, max_vertices - 2)
					 : 1 + roll(drawing, 3);
	return line;
}

/* Arbitrary vertices make bow ties, and holes that leave their shells. */
static void
draw_scribbles(Drawing *drawing)
{
	for (int i = 0; i < drawing->scenario->count; i++)
		do
		{
			Line line = blank_line(drawing, 5);

			for (int j = 0; j < line.count; j++)
				line.vertices[j] =
					style_point(drawing->dice, &drawing->style,
								j % 2 ? &line.vertices[j - 1] : NULL);
			add(drawing, &drawing->scenario->rows[i], line, one_in(drawing, 2));
		} while (one_in(drawing, 3));
}

static void
draw_boxes(Drawing *drawing)
{
	int reach = 2 + roll(drawing, 4);

	for (int i = 0; i < drawing->scenario->count; i++)
		do
		{
			int left = roll(drawing, reach);
			int bottom = roll(drawing, reach);
			int right = left + 1 + roll(drawing, 4);
			Line line = box(drawing, left, bottom, right,
							bottom + 1 + roll(drawing, 4));

			line.ring = !one_in(drawing, 8);
			add(drawing, &drawing->scenario->rows[i], line, one_in(drawing, 2));
		} while (one_in(drawing, 3));
}

/* Bricks and their halves.  Two that are rings of one polygon leave a slit. */
static void
draw_tiling(Drawing *drawing)
{
	int side = Min(1 + drawing->scenario->count / 2, BOARD);

	for (int y = 0; y < side; y++)
		for (int x = 0, width; x < side; x += width)
		{
			Line pieces[2];
			int count = 1 + roll(drawing, 2);

			width = 1 + roll(drawing, Min(side - x, 3));
			pieces[0] = pieces[1] = box(drawing, x, y, x + width, y + 1);
			pieces[1].vertices[1] = pieces[1].vertices[3];
			for (int i = 0; i < count; i++)
			{
				Row *row = any_row(drawing);

				pieces[i].count = 5 - count;
				pieces[i].ring = !one_in(drawing, 12);
				add(drawing, row, pieces[i], one_in(drawing, 2));
			}
		}
}

/* Frames, most of which fill the hole of the one before. */
static void
draw_nest(Drawing *drawing)
{
	for (int i = 0; i < Max(drawing->scenario->count, BOARD / 2); i++)
	{
		Row *row = any_row(drawing);
		int rim = i % (BOARD / 2);
		int hole = rim + 1;

		add(drawing, row, box(drawing, rim, rim, BOARD - rim, BOARD - rim),
			one_in(drawing, 4));
		if (!one_in(drawing, 6))
			add(drawing, row,
				box(drawing, hole - one_in(drawing, 6), hole, BOARD - hole,
					BOARD - hole),
				true);
	}
}

/* Many segments along one line, with others that end on it or cross it. */
static void
draw_rail(Drawing *drawing)
{
	for (int i = 0; i < drawing->scenario->count; i++)
		do
		{
			Line line = blank_line(drawing, 5);
			int side = roll(drawing, 2) ? 1 : -1;

			for (int j = 0; j < line.count; j++)
			{
				int x = roll(drawing, BOARD + 1);
				int offset =
					one_in(drawing, 4) ? side * (roll(drawing, 4) - 1) : 0;

				line.vertices[j] = at(drawing, x, BOARD / 2 + offset);
			}
			add(drawing, &drawing->scenario->rows[i], line, one_in(drawing, 2));
		} while (one_in(drawing, 2));
}

/* A road among boxes, which rows take over end to end, or with an overlap. */
static void
draw_relay(Drawing *drawing)
{
	int y = 1 + roll(drawing, BOARD - 1);

	do
	{
		int left = roll(drawing, BOARD / 2);
		Line line =
			box(drawing, left, 0, BOARD - roll(drawing, BOARD / 2), BOARD);

		add(drawing, any_row(drawing), line, false);
	} while (one_in(drawing, 3));
	for (int x = 0; x < BOARD; x++)
	{
		Line leg = {
			.count = 2,
			.vertices = {at(drawing, x - (x > 0 && one_in(drawing, 3)), y)}};

		if (one_in(drawing, 4))
			y = 1 + roll(drawing, BOARD - 1);
		leg.vertices[1] = at(drawing, x + 1, y);
		add(drawing, any_row(drawing), leg, false);
	}
}

/* Rings whose edges cross in the middle of the board, and boxes around that. */
static void
draw_pinwheels(Drawing *drawing)
{
	for (int i = 0; i < drawing->scenario->count; i++)
	{
		Line line = {.ring = true, .count = 3 + roll(drawing, 4)};

		for (int j = 0; j < line.count; j += 2)
		{
			int x = roll(drawing, BOARD + 1);
			int y = roll(drawing, BOARD + 1);

			line.vertices[j] = at(drawing, x, y);
			line.vertices[j + 1] = at(drawing, BOARD - x, BOARD - y);
		}
		if (one_in(drawing, 3))
			line = box(drawing, 1, 1, BOARD - 1, BOARD - 1);
		add(drawing, any_row(drawing), line, one_in(drawing, 2));
	}
}

/* Add a stray shape, or a copy or a part of a line, or give a line a spike. */
static void
disturb(Drawing *drawing)
{
	Row *source = any_row(drawing);
	Row *target = one_in(drawing, 3) ? source : any_row(drawing);
	Line *original;
	Line line;

	if (source->count == 0)
		return;
	original = &source->lines[roll(drawing, source->count)];
	line = *original;
	switch (roll(drawing, 6))
	{
		case 0:
			break;
		case 1:
			line.count = 1 + roll(drawing, line.count);
			line.ring = one_in(drawing, 2);
			break;
		case 2:
			if (line.count + 2 <= MAX_VERTICES)
			{
				original->vertices[original->count++] =
					anywhere(drawing, BOARD);
				original->vertices[original->count++] =
					line.vertices[line.count - 1];
			}
			return;
		case 3: /* once more round, or part of the way */
			while (original->count < Min(2 * line.count, MAX_VERTICES))
			{
				original->vertices[original->count] =
					line.vertices[original->count - line.count];
				original->count++;
			}
			return;
		case 4:
			line = box(drawing, 0, 0, BOARD, BOARD);
			break;
		default:
			line = blank_line(drawing, 3);
			for (int i = 0; i < line.count; i++)
				line.vertices[i] = anywhere(drawing, BOARD / 2);
	}
	add(drawing, target, line, one_in(drawing, 2));
}

/*
 * Ids are in no order, and in some scenarios often equal.  Rows may be empty.
 */
void
area_scenario_generate(AreaScenario *scenario, Dice *dice, Family family,
					   int max_rows)
{
	static void (*const layouts[])(Drawing *) = {
		draw_scribbles, draw_boxes, draw_tiling,   draw_nest,
		draw_rail,      draw_relay, draw_pinwheels};
	Drawing drawing = {scenario, dice, style_choose(dice, family), 0, {0}, {0}};
	int ids = one_in(&drawing, 4) ? 3 : 64;

	drawing.shear = roll(&drawing, 5);
	lay_grid(&drawing);
	scenario->count = 2 + roll(&drawing, max_rows - 1);
	scenario->has_nets = one_in(&drawing, 4);
	for (int i = 0; i < scenario->count; i++)
	{
		Row *row = &scenario->rows[i];

		row->id = roll(&drawing, ids);
		row->net = scenario->has_nets
					   ? roll(&drawing, Min(scenario->count, 1 + ids / 2))
					   : i;
		row->count = 0;
	}
	layouts[roll(&drawing, lengthof(layouts))](&drawing);
	while (one_in(&drawing, 2))
		disturb(&drawing);
}

void
area_scenario_print(const AreaScenario *scenario)
{
	for (int i = 0; i < scenario->count; i++)
	{
		const Row *row = &scenario->rows[i];

		printf("# id %d, net %d\n", row->id, row->net);
		for (int j = 0; j < row->count; j++)
		{
			const char *kind = row->lines[j].ring ? "polygon" : "line";

			printf("#   %s:", row->continues[j] ? "and ring" : kind);
			line_print(&row->lines[j]);
		}
	}
}
