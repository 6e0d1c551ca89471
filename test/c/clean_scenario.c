/*
 * clean_scenario.c
 *		Inputs that are hard to clean.
 *
 * Most are drawn between -8 and 8, then placed, and then made to miss by a few
 * doubles.
 */
#include "postgres.h"

#include "clean_scenario.h"

const char *
clean_family_name(int family)
{
	static const char *const names[CLEAN_FAMILIES - FAMILIES] = {
		"meshes whose corners miss",
		"densified borders",
		"turned and shifted copies",
		"fans along one line",
		"ties",
		"holes that touch",
		"large offsets",
		"the largest doubles",
		"subnormals"};

	return family < FAMILIES ? family_names[family] : names[family - FAMILIES];
}

static void
add_ring(Row *row, bool continues, int count, const Vec2 *vertices)
{
	if (row->count == MAX_ROW_LINES)
		return;
	row->lines[row->count].count = count;
	memcpy(row->lines[row->count].vertices, vertices, count * sizeof(Vec2));
	row->continues[row->count] = continues && row->count > 0;
	row->count++;
}

static Row *
any_row(AreaScenario *areas, Dice *dice)
{
	return &areas->rows[dice_roll(dice, areas->count)];
}

/* The ring after another, or the first after NULL.  NULL follows the last. */
static Line *
next_ring(AreaScenario *areas, const Line *previous)
{
	for (Row *row = areas->rows; row < areas->rows + areas->count; row++)
		for (Line *ring = row->lines; ring < row->lines + row->count; ring++)
			if (previous == NULL || ring > previous)
				return ring;
	return NULL;
}

static Vec2
turn(Vec2 p, double angle, Vec2 shift)
{
	return (Vec2){shift.x + (p.x * cos(angle) - p.y * sin(angle)),
				  shift.y + (p.x * sin(angle) + p.y * cos(angle))};
}

/* Quadrilaterals and their halves, which share corners.  Some are missing. */
static void
draw_mesh(AreaScenario *areas, Dice *dice)
{
	int side = 2 + (areas->count > 4);
	Vec2 corners[4][4];

	for (int i = 0; i <= side; i++)
		for (int j = 0; j <= side; j++)
		{
			corners[i][j].x = 4 * i - 7 + dice_roll(dice, 3);
			corners[i][j].y = 4 * j - 7 + dice_roll(dice, 3);
		}
	for (int i = 0; i < side; i++)
		for (int j = 0; j < side; j++)
		{
			Vec2 ring[] = {corners[i][j], corners[i + 1][j],
						   corners[i + 1][j + 1], corners[i][j + 1],
						   corners[i][j]};
			int form = dice_roll(dice, 6);

			if (form > 0)
				add_ring(any_row(areas, dice), false, form > 2 ? 4 : 3, ring);
			if (form == 2)
				add_ring(any_row(areas, dice), false, 3, ring + 2);
		}
}

/* A pile of one ring, each a hair or a good way off the first. */
static void
draw_copies(AreaScenario *areas, Dice *dice)
{
	static const double steps[] = {0, 0x1p-52, 0x1p-49, 1e-13, 1e-9, 0.1, 1};
	int count = 3 + dice_roll(dice, 3);
	Vec2 first[5] = {0};

	for (int j = 0; j < count; j++)
		first[j] = turn((Vec2){2 + dice_roll(dice, 4), 0}, j * 6.0 / count,
						(Vec2){0, 0});
	for (int i = 0; i < areas->count; i++)
	{
		double angle = steps[dice_roll(dice, lengthof(steps))];
		double along = steps[dice_roll(dice, lengthof(steps))] / 5;
		Vec2 shift = {along * (first[1].x - first[0].x),
					  along * (first[1].y - first[0].y)};
		Vec2 ring[5];

		for (int j = 0; j < count; j++)
			ring[j] = turn(first[j], angle, shift);
		add_ring(&areas->rows[i], false, count, ring);
	}
}

/* Rings along one slanted line, whose rounded crossings make more. */
static void
draw_fan(AreaScenario *areas, Dice *dice)
{
	double slope = dice_fraction(dice);
	int width = 2 << dice_roll(dice, 6);

	for (int i = 0; i < 2 * areas->count; i++)
	{
		Vec2 ring[3];

		for (int j = 0; j < 3; j++)
		{
			double x = dice_fraction(dice) / 2;

			ring[j].x = 1 + x;
			ring[j].y = 1 + x * slope + dice_roll(dice, width) * DBL_EPSILON;
		}
		if (dice_roll(dice, 8) == 7)
			ring[0].y += dice_roll(dice, 2) ? 0.25 : -0.25;
		add_ring(&areas->rows[i / 2], dice_roll(dice, 4) == 3, 3, ring);
	}
}

/*
 * Two neighbours far from the rest, on doubles that a coarser grid lacks.  One
 * has a sliver that such a grid would flatten.
 */
static void
add_bystanders(AreaScenario *areas)
{
	static const Vec2 corners[] = {
		{0.01, 0.03}, {0.1, 0.01}, {0.07, 0.1}, {0.001, 0.09}, {0.01, 0.03}};
	Row *rows = &areas->rows[areas->count];

	Assert(areas->count + 2 <= CLEAN_ROWS);
	areas->count += 2;
	rows[0].count = rows[1].count = 0;
	add_ring(&rows[0], false, 3, corners);
	add_ring(&rows[1], false, 3, corners + 2);
	add_ring(&rows[1], false, 3, (Vec2[]){{0.2, 0}, {0.3, 0}, {0.25, 1e-17}});
}

/* Bricks of equal areas, which overlap and leave gaps with equal borders. */
static void
draw_bricks(AreaScenario *areas, Dice *dice)
{
	int side = 3 + (areas->count > 4);

	for (int x = 0; x < side; x++)
		for (int y = 0; y < side; y++)
		{
			int form = dice_roll(dice, 8);
			Vec2 far = {x + 1 + (form == 1), y + 1 + (form == 2)};

			if (form > 0 && (x != 1 || y != 1 || form > 5))
				add_ring(any_row(areas, dice), false, 4,
						 (Vec2[]){{x, y}, {far.x, y}, far, {x, far.y}});
		}
}

/* A square with holes that touch it and each other, and rows in some. */
static void
draw_holes(AreaScenario *areas, Dice *dice)
{
	Row *frame = any_row(areas, dice);

	add_ring(frame, false, 4, (Vec2[]){{-4, -4}, {4, -4}, {4, 4}, {-4, 4}});
	for (int holes = 1 + dice_roll(dice, 4); holes > 0; holes--)
	{
		int x = 2 * dice_roll(dice, 4) - 4;
		int y = 2 * dice_roll(dice, 4) - 4;
		Vec2 ring[] = {{x, y + 1}, {x + 1, y}, {x + 2, y + 1}, {x + 1, y + 2}};
		int count = 3 + dice_roll(dice, 2);

		add_ring(frame, true, count, ring);
		if (dice_roll(dice, 3) == 2)
			add_ring(any_row(areas, dice), false, 3, ring + dice_roll(dice, 2));
	}
}

static void
draw(AreaScenario *areas, Dice *dice, int family, int max_rows)
{
	static void (*const layouts[])(AreaScenario *, Dice *) = {
		draw_mesh, draw_mesh, draw_copies, draw_fan, draw_bricks, draw_holes};
	int layout =
		family < CLEAN_OFFSET ? family - FAMILIES : dice_roll(dice, 9) - 3;

	if (layout < 0)
	{
		area_scenario_generate(
			areas, dice, family < FAMILIES ? (Family) family : FAMILY_LATTICE,
			max_rows);
		return;
	}
	areas->count = 2 + dice_roll(dice, max_rows - 1);
	for (int i = 0; i < areas->count; i++)
		areas->rows[i].count = 0;
	layouts[layout](areas, dice);
}

/* A step is from 1 to 2^12 doubles, so some shapes are wider than the bound. */
static void
place(AreaScenario *areas, Dice *dice, int family)
{
	static const double offsets[] = {0, 0.1, -8, 1000, 5e6, -1e9};
	double step = ldexp(1 + dice_roll(dice, 2) / 2.0, dice_roll(dice, 13));
	double angle = dice_roll(dice, 4) > 0 ? dice_fraction(dice) : 0;
	bool is_wide = dice_roll(dice, 4) == 3;
	Vec2 shift;

	shift.x = offsets[dice_roll(dice, lengthof(offsets))];
	shift.y = offsets[dice_roll(dice, lengthof(offsets))];
	for (Line *ring = NULL; (ring = next_ring(areas, ring)) != NULL;)
		for (Vec2 *p = ring->vertices; p < ring->vertices + ring->count; p++)
			if (family == CLEAN_OFFSET)
				*p = (Vec2){0x1p53 + p->x * step, -1e15 + p->y * step / 8};
			else if (family == CLEAN_LARGEST && is_wide)
				*p = (Vec2){p->x / 8 * DBL_MAX, p->y / 8 * DBL_MAX};
			else if (family == CLEAN_LARGEST)
				*p = (Vec2){DBL_MAX - (p->x + 8) * step * 0x1p971,
							(p->y + 8) * step * 0x1p971 - DBL_MAX};
			else if (family == CLEAN_SUBNORMAL)
				*p = (Vec2){p->x * step * 0x1p-1074, p->y * step * 0x1p-1074};
			else
				*p = turn(*p, angle, shift);
}

/* Put vertices on the sides of a ring, as nearly as doubles allow. */
static void
densify(Line *ring, Dice *dice)
{
	while (ring->count > 0 && ring->count < MAX_VERTICES &&
		   dice_roll(dice, 4) > 0)
	{
		int i = dice_roll(dice, ring->count);
		Vec2 *p = &ring->vertices[i];
		Vec2 q = ring->vertices[(i + 1) % ring->count];
		double share = (1 + dice_roll(dice, 5)) / 6.0;

		memmove(p + 1, p, (ring->count++ - i) * sizeof(Vec2));
		p[1] = (Vec2){double_between(p->x, q.x, share),
					  double_between(p->y, q.y, share)};
	}
}

static double
jitter(double value, Dice *dice)
{
	double toward = dice_roll(dice, 2) ? DBL_MAX : -DBL_MAX;

	for (int steps = dice_roll(dice, 6) - 2; steps > 0; steps--)
		value = nextafter(value, toward);
	return value;
}

static void
roughen(AreaScenario *areas, Dice *dice, int family)
{
	bool densifies = family == CLEAN_DENSIFIED || dice_roll(dice, 4) == 3;
	bool jitters = family == CLEAN_JITTERED || dice_roll(dice, 4) == 3;

	for (Line *ring = NULL; (ring = next_ring(areas, ring)) != NULL;)
	{
		if (densifies)
			densify(ring, dice);
		for (int i = 0; jitters && i < ring->count; i++)
		{
			ring->vertices[i].x = jitter(ring->vertices[i].x, dice);
			ring->vertices[i].y = jitter(ring->vertices[i].y, dice);
		}
	}
}

static Bounds
box_around(AreaScenario *areas)
{
	Bounds box = BOUNDS_NOWHERE;

	for (Line *ring = NULL; (ring = next_ring(areas, ring)) != NULL;)
		for (int i = 0; i < ring->count; i++)
			box = bounds_union(box,
							   (Bounds){ring->vertices[i], ring->vertices[i]});
	return box;
}

/* Sometimes 0, and else from the least there is to more than any gap. */
static double
choose_min_size(AreaScenario *areas, Dice *dice)
{
	static const double shares[] = {0, 0x1p-56, 0x1p-48, 0.01, 0.05, 1, 1};
	Bounds box = box_around(areas);
	long double size = shares[dice_roll(dice, lengthof(shares))];

	size *= ((long double) box.hi.x - box.lo.x) *
			((long double) box.hi.y - box.lo.y);
	if (dice_roll(dice, 6) == 0)
		return 0;
	return (double) fminl(fmaxl(size, 0x1p-1074), DBL_MAX);
}

/* Two bystanders may come on top of max_rows. */
void
clean_scenario_generate(CleanScenario *scenario, Dice *dice, int family,
						int max_rows)
{
	AreaScenario *areas = &scenario->areas;
	int priorities = dice_roll(dice, 2) ? 3 : 1;
	bool stays = family == CLEAN_FANS ||
				 ((family == CLEAN_TIES || family == CLEAN_HOLES) &&
				  dice_roll(dice, 4) < 3);

	scenario->first_method =
		dice_roll(dice, 2) ? (NodingMethod) dice_roll(dice, NODING_SNAP_ALL + 1)
						   : NODING_ROUND;
	scenario->within = scenario->min_width = 0;
	draw(areas, dice, family, max_rows);
	if (family >= FAMILIES && !stays)
	{
		place(areas, dice, family);
		roughen(areas, dice, family);
	}

	/* A whole number is just the size of some gaps between bricks. */
	scenario->min_size = family == CLEAN_TIES ? 1 + dice_roll(dice, 3)
											  : choose_min_size(areas, dice);
	if (family == CLEAN_FANS || dice_roll(dice, 8) == 7)
		add_bystanders(areas);
	if (dice_roll(dice, 8) == 7)
	{
		Row *row = any_row(areas, dice);

		add_ring(row, dice_roll(dice, 2), 0, &(Vec2){0, 0});
	}
	for (Line *ring = NULL; (ring = next_ring(areas, ring)) != NULL;)
		ring->ring = true;
	for (int i = 0; i < areas->count; i++)
	{
		areas->rows[i].id = 10 * i - 20;
		areas->rows[i].net = i;
		scenario->priorities[i] = dice_roll(dice, priorities);
	}
}

/* A share of the rows' extent, as a double above 0. */
static double
choose_distance(long double extent, long double share)
{
	return (double) fminl(fmaxl(extent * share, 0x1p-1074), DBL_MAX);
}

/* Move some vertices of each ring by themselves, by up to a distance. */
static void
redraw(AreaScenario *areas, Dice *dice, double jitter)
{
	int one_in = 1 + dice_roll(dice, 4);

	for (Line *ring = NULL; (ring = next_ring(areas, ring)) != NULL;)
		for (Vec2 *p = ring->vertices; p < ring->vertices + ring->count; p++)
		{
			Vec2 moved = *p;

			moved.x += jitter * ((dice_roll(dice, 9) - 4) / 4.0);
			moved.y += jitter * ((dice_roll(dice, 9) - 4) / 4.0);
			if (dice_roll(dice, one_in) == 0 && vec2_is_finite(moved))
				*p = moved;
		}
}

/*
 * Give a scenario a within, from that of rounding to far more than its rows,
 * and often a min_width.  Its rows may be redrawn, so that they miss by about
 * that.
 */
void
clean_scenario_add_distances(CleanScenario *scenario, Dice *dice)
{
	static const double shares[] = {0x1p-52, 0x1p-44, 1e-6, 0.004, 0.02, 0.0625,
									0.1,     0.125,   0.25, 0.5,   1,    1000};
	Bounds box = box_around(&scenario->areas);
	long double extent = fmaxl((long double) box.hi.x - box.lo.x,
							   (long double) box.hi.y - box.lo.y);
	double share = shares[dice_roll(dice, lengthof(shares))];

	scenario->within = choose_distance(extent, share);
	if (share < 0.25 && dice_roll(dice, 3) > 0)
		redraw(&scenario->areas, dice,
			   scenario->within / (1 + dice_roll(dice, 4)));
	if (dice_roll(dice, 2))
		scenario->min_width = choose_distance(
			extent, ldexp(1 + dice_fraction(dice), -1 - dice_roll(dice, 6)));
}

void
clean_scenario_print(const CleanScenario *scenario)
{
	printf("# within %.17g, min_width %.17g\n", scenario->within,
		   scenario->min_width);
	printf("# min_size %.17g, from method %d, priorities", scenario->min_size,
		   (int) scenario->first_method);
	for (int i = 0; i < scenario->areas.count; i++)
		printf(" %u", scenario->priorities[i]);
	printf("\n");
	area_scenario_print(&scenario->areas);
}
