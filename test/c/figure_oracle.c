/*
 * figure_oracle.c
 *		The figures of the three rules about areas, read off an arrangement.
 *
 * It is written from the definitions, and calls nothing under src/.
 */
#include "postgres.h"

#include "figure_oracle.h"

/* The cells of a pair's overlap, or those of a that b does not cover. */
typedef struct Test
{
	Job job;
	Parts a;
	Parts b;
} Test;

/* A closed walk with one face on its left.  Way 2i + 1 is arc i backwards. */
typedef struct Walk
{
	int way; /* one of its own */
	uint32 rows;
	mpq_t area;
} Walk;

static bool
keeps(const Test *test, Cell cell)
{
	Parts has = cell.area | cell.on;

	if (test->job == JOB_UNCOVERED)
		return (has & test->a) && !(has & test->b);
	return ((has & test->a) && (cell.area & test->b)) ||
		   ((has & test->b) && (cell.area & test->a)) ||
		   ((cell.own & test->a) && (cell.own & test->b));
}

static uint32
rows_of(Parts parts)
{
	uint32 rows = 0;

	for (int row = 0; row < ARRANGED_ROWS; row++)
		rows |= (uint32) ((parts & parts_of_row(row)) != 0) << row;
	return rows;
}

static void
add_figure(OracleFigures *figures, uint32 rows, int dimension, const mpq_t size)
{
	OracleFigure *figure = &figures->items[figures->count];

	if (mpq_sgn(size) == 0)
		return;
	figures->count++;
	*figure = (OracleFigure){.rows = rows, .dimension = dimension};
	mpq_init(figure->size);
	mpq_div_2exp(figure->size, size, dimension == 2);
}

static void
add_length(mpq_t sum, const Spot *a, const Spot *b)
{
	mpq_t square;
	mpq_t term;
	mpf_t root;

	mpq_inits(square, term, NULL);
	mpf_init2(root, 128);
	for (int axis = 0; axis < 2; axis++)
	{
		mpq_sub(term, a->at[axis], b->at[axis]);
		mpq_mul(term, term, term);
		mpq_add(square, square, term);
	}
	mpf_set_q(root, square);
	mpf_sqrt(root, root);
	mpq_set_f(term, root);
	mpq_add(sum, sum, term);
	mpf_clear(root);
	mpq_clears(square, term, NULL);
}

/* Whether a kept edge or face reaches a vertex. */
static bool
is_reached(const Arrangement *plane, const Test *test, int spot)
{
	for (const Arc *arc = plane->arcs; arc < plane->arcs + plane->arc_count;
		 arc++)
		if ((arc->spot[0] == spot || arc->spot[1] == spot) &&
			(keeps(test, arc->cell) || keeps(test, arc->face[0]) ||
			 keeps(test, arc->face[1])))
			return true;
	return false;
}

/* The same, for the face around a vertex that has no edge. */
static bool
is_surrounded(const Arrangement *plane, const Test *test, int spot)
{
	for (const Arc *arc = plane->arcs; arc < plane->arcs + plane->arc_count;
		 arc++)
		if (arc->spot[0] == spot || arc->spot[1] == spot)
			return false;
	return keeps(test, (Cell){.area = plane->spots[spot].around});
}

static void
add_kept(OracleFigures *figures, const Arrangement *plane, Test test,
		 uint32 rows)
{
	mpq_t sizes[3];
	int points = 0;

	mpq_inits(sizes[0], sizes[1], sizes[2], NULL);
	for (const Arc *arc = plane->arcs; arc < plane->arcs + plane->arc_count;
		 arc++)
	{
		const Spot *a = &plane->spots[arc->spot[0]];
		const Spot *b = &plane->spots[arc->spot[1]];
		bool below = keeps(&test, arc->face[0]);
		bool above = keeps(&test, arc->face[1]);

		if (below != above)
			spots_add_cross(sizes[2], above ? a : b, above ? b : a);
		else if (!above && keeps(&test, arc->cell))
			add_length(sizes[1], a, b);
	}
	for (int i = 0; i < plane->spot_count; i++)
		points += keeps(&test, plane->spots[i].cell) &&
				  !is_reached(plane, &test, i) &&
				  !is_surrounded(plane, &test, i);
	mpq_set_ui(sizes[0], points, 1);
	for (int dimension = 0; dimension < 3; dimension++)
	{
		add_figure(figures, rows, dimension, sizes[dimension]);
		mpq_clear(sizes[dimension]);
	}
}

static int
tail_of(const Arrangement *plane, int way)
{
	return plane->arcs[way / 2].spot[way % 2];
}

/* Whether one way leaves a vertex at a lesser angle, from straight down. */
static bool
leaves_before(const Arrangement *plane, int a, int b)
{
	if (a % 2 != b % 2)
		return a % 2 == 0;
	return spots_orient(&plane->spots[tail_of(plane, a)],
						&plane->spots[tail_of(plane, a ^ 1)],
						&plane->spots[tail_of(plane, b ^ 1)]) > 0;
}

/* The way on with the same face on its left: clockwise from the way back. */
static int
next_way(const Arrangement *plane, int way)
{
	int back = way ^ 1;
	int last = back;
	int before = -1;

	for (int other = 0; other < 2 * plane->arc_count; other++)
	{
		if (tail_of(plane, other) != tail_of(plane, back))
			continue;
		if (leaves_before(plane, last, other))
			last = other;
		if (leaves_before(plane, other, back) &&
			(before < 0 || leaves_before(plane, before, other)))
			before = other;
	}
	return before >= 0 ? before : last;
}

/* Whether a walk goes around a vertex, and not through it. */
static bool
encloses(const Arrangement *plane, const int *walk_of, int walk, int spot)
{
	bool is_inside = false;

	for (int way = 0; way < 2 * plane->arc_count; way++)
	{
		const int *end = plane->arcs[way / 2].spot;

		if (walk_of[way] != walk)
			continue;
		if (end[0] == spot || end[1] == spot)
			return false;
		is_inside ^= end[0] < spot && spot < end[1] &&
					 spots_orient(&plane->spots[end[0]], &plane->spots[end[1]],
								  &plane->spots[spot]) > 0;
	}
	return is_inside;
}

static int
list_walks(const Arrangement *plane, Walk *walks, int *walk_of)
{
	int count = 0;

	for (int first = 0; first < 2 * plane->arc_count; first++)
	{
		Walk *walk = &walks[count + 1];

		if (walk_of[first] != 0)
			continue;
		count++;
		walk->way = first;
		mpq_init(walk->area);
		for (int way = first; walk_of[way] == 0; way = next_way(plane, way))
		{
			walk_of[way] = count;
			walk->rows |= rows_of(plane->arcs[way / 2].cell.on);
			spots_add_cross(walk->area, &plane->spots[tail_of(plane, way)],
							&plane->spots[tail_of(plane, way ^ 1)]);
		}
	}
	return count;
}

/* The least counterclockwise walk around another, or 0. */
static int
walk_around(const Arrangement *plane, const Walk *walks, int count,
			const int *walk_of, int inner)
{
	int least = 0;

	for (int i = 1; i <= count; i++)
		if (mpq_sgn(walks[i].area) > 0 &&
			encloses(plane, walk_of, i, tail_of(plane, walks[inner].way)) &&
			(least == 0 || mpq_cmp(walks[i].area, walks[least].area) < 0))
			least = i;
	return least;
}

/* A bounded face has one counterclockwise walk, and others around its holes. */
static void
add_gaps(OracleFigures *figures, const Arrangement *plane)
{
	Walk *walks = calloc(2 * (Size) plane->arc_count + 1, sizeof(Walk));
	int *walk_of = calloc(2 * (Size) plane->arc_count + 1, sizeof(int));
	int count = list_walks(plane, walks, walk_of);
	int *face_of = calloc(count + 1, sizeof(int));

	for (int i = 1; i <= count; i++)
		face_of[i] = mpq_sgn(walks[i].area) > 0
						 ? i
						 : walk_around(plane, walks, count, walk_of, i);
	for (int i = 1; i <= count; i++)
		if (face_of[i] != 0 && face_of[i] != i)
		{
			mpq_add(walks[face_of[i]].area, walks[face_of[i]].area,
					walks[i].area);
			walks[face_of[i]].rows |= walks[i].rows;
		}
	for (int i = 1; i <= count; i++)
	{
		int way = walks[i].way;

		if (face_of[i] == i &&
			plane->arcs[way / 2].face[way % 2 == 0].area == 0)
			add_figure(figures, walks[i].rows, 2, walks[i].area);
		mpq_clear(walks[i].area);
	}
	free(walks);
	free(walk_of);
	free(face_of);
}

OracleFigures
figure_oracle_solve(const AreaScenario *scenario, const Arrangement *plane,
					Job job)
{
	OracleFigures figures = {
		calloc(plane->arc_count + 3 * ARRANGED_ROWS * ARRANGED_ROWS,
			   sizeof(OracleFigure)),
		0};
	const Row *rows = scenario->rows;
	Parts covering = 0;

	if (job == JOB_GAPS)
		add_gaps(&figures, plane);
	for (int a = 0; a < scenario->count; a++)
		covering |= rows[a].net == 1 ? parts_of_row(a) : 0;
	for (int a = 0; a < scenario->count; a++)
	{
		if (job == JOB_UNCOVERED && rows[a].net == 0)
			add_kept(&figures, plane, (Test){job, parts_of_row(a), covering},
					 1U << a);
		for (int b = 0; b < a && job == JOB_OVERLAPS; b++)
			if (rows[a].net != rows[b].net)
				add_kept(&figures, plane,
						 (Test){job, parts_of_row(a), parts_of_row(b)},
						 1U << a | 1U << b);
	}
	return figures;
}

void
figure_oracle_free(OracleFigures *figures)
{
	for (int i = 0; i < figures->count; i++)
		mpq_clear(figures->items[i].size);
	free(figures->items);
}
