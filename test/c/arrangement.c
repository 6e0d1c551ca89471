/*
 * arrangement.c
 *		The vertices and edges into which a scenario cuts the plane.
 */
#include "postgres.h"

#include "arrangement.h"

#define MAX_STICKS (ARRANGED_ROWS * MAX_ROW_LINES * MAX_VERTICES)

/* A segment of the input. */
typedef struct Stick
{
	Spot end[2]; /* the lesser first */
	Parts part;
	bool is_ring;
} Stick;

static Stick sticks[MAX_STICKS];
static int stick_count;

Spot
spot_at(Vec2 p)
{
	Spot spot = {0};

	mpq_inits(spot.at[0], spot.at[1], NULL);
	mpq_set_d(spot.at[0], p.x);
	mpq_set_d(spot.at[1], p.y);
	return spot;
}

void
spot_free(Spot *spot)
{
	mpq_clears(spot->at[0], spot->at[1], NULL);
}

/* The point a share of the way from a to b. */
static Spot
spot_between(const Spot *a, const Spot *b, const mpq_t share)
{
	Spot spot = spot_at((Vec2){0, 0});

	for (int axis = 0; axis < 2; axis++)
	{
		mpq_sub(spot.at[axis], b->at[axis], a->at[axis]);
		mpq_mul(spot.at[axis], spot.at[axis], share);
		mpq_add(spot.at[axis], spot.at[axis], a->at[axis]);
	}
	return spot;
}

static int
compare_spots(const void *a, const void *b)
{
	const Spot *p = a;
	const Spot *q = b;
	int order = mpq_cmp(p->at[0], q->at[0]);

	return order != 0 ? order : mpq_cmp(p->at[1], q->at[1]);
}

/* Add a x b, which is twice the area that the way from a to b sweeps out. */
void
spots_add_cross(mpq_t sum, const Spot *a, const Spot *b)
{
	mpq_t term;

	mpq_init(term);
	mpq_mul(term, a->at[0], b->at[1]);
	mpq_add(sum, sum, term);
	mpq_mul(term, a->at[1], b->at[0]);
	mpq_sub(sum, sum, term);
	mpq_clear(term);
}

static void
determinant(mpq_t result, const Spot *a, const Spot *b, const Spot *c)
{
	mpq_set_ui(result, 0, 1);
	spots_add_cross(result, a, b);
	spots_add_cross(result, b, c);
	spots_add_cross(result, c, a);
}

/* 1 if c is left of the way from a to b, -1 if right of it, 0 if in line. */
int
spots_orient(const Spot *a, const Spot *b, const Spot *c)
{
	mpq_t value;
	int sign;

	mpq_init(value);
	determinant(value, a, b, c);
	sign = mpq_sgn(value);
	mpq_clear(value);
	return sign;
}

static void
add_sticks(const Line *line, Parts part)
{
	int first = stick_count;

	for (int i = 0; i < line->count - !line->ring || stick_count == first; i++)
	{
		Vec2 p = line->vertices[i % line->count];
		Vec2 q = line->vertices[(i + 1) % line->count];
		bool reversed = q.x < p.x || (q.x == p.x && q.y < p.y);

		/* A vertex that is repeated is a point only if there is no other. */
		if (p.x != q.x || p.y != q.y || i >= line->count)
			sticks[stick_count++] =
				(Stick){{spot_at(reversed ? q : p), spot_at(reversed ? p : q)},
						part,
						line->ring};
	}
}

static void
list_sticks(const AreaScenario *scenario)
{
	Parts part = 0;

	Assert(scenario->count <= ARRANGED_ROWS);
	stick_count = 0;
	for (int r = 0; r < scenario->count; r++)
		for (int i = 0; i < scenario->rows[r].count; i++)
		{
			if (!scenario->rows[r].continues[i])
				part = UINT64CONST(1) << (r * MAX_ROW_LINES + i);
			add_sticks(&scenario->rows[r].lines[i], part);
		}
}

static void
add_crossing(Arrangement *plane, const Stick *s, const Stick *t)
{
	mpq_t a;
	mpq_t b;

	mpq_inits(a, b, NULL);
	determinant(a, &t->end[0], &t->end[1], &s->end[0]);
	determinant(b, &t->end[0], &t->end[1], &s->end[1]);
	if (mpq_sgn(a) * mpq_sgn(b) < 0 &&
		spots_orient(&s->end[0], &s->end[1], &t->end[0]) !=
			spots_orient(&s->end[0], &s->end[1], &t->end[1]))
	{
		mpq_sub(b, a, b);
		mpq_div(a, a, b);
		plane->spots[plane->spot_count++] =
			spot_between(&s->end[0], &s->end[1], a);
	}
	mpq_clears(a, b, NULL);
}

static void
list_spots(Arrangement *plane)
{
	int kept = 0;

	plane->spots =
		calloc((Size) (stick_count + 2) * (stick_count + 2), sizeof(Spot));
	for (int i = 0; i < stick_count; i++)
	{
		for (int tip = 0; tip < 2; tip++)
		{
			const Spot *end = &sticks[i].end[tip];

			plane->spots[plane->spot_count++] =
				spot_between(end, end, end->at[0]);
		}
		for (int j = 0; j < i; j++)
			add_crossing(plane, &sticks[i], &sticks[j]);
	}
	qsort(plane->spots, plane->spot_count, sizeof(Spot), compare_spots);
	for (int i = 0; i < plane->spot_count; i++)
		if (kept > 0 &&
			compare_spots(&plane->spots[kept - 1], &plane->spots[i]) == 0)
			spot_free(&plane->spots[i]);
		else
			plane->spots[kept++] = plane->spots[i];
	plane->spot_count = kept;
}

static bool
stick_holds(const Stick *stick, const Spot *p)
{
	return compare_spots(&stick->end[0], p) <= 0 &&
		   compare_spots(p, &stick->end[1]) <= 0 &&
		   spots_orient(&stick->end[0], &stick->end[1], p) == 0;
}

/*
 * Classify a point, by a ray downwards that is tilted a hair.  The face above
 * is right only if the point is in an edge.
 */
static Cell
classify(const Spot *p, bool is_vertex, Cell face[2])
{
	Cell cell = {0};

	face[0] = face[1] = cell;
	for (const Stick *s = sticks; s < sticks + stick_count; s++)
	{
		Parts polygon = s->is_ring ? s->part : 0;

		if (stick_holds(s, p))
		{
			cell.on |= s->part;
			face[1].area ^= polygon;
			if (is_vertex ? compare_spots(&s->end[0], &s->end[1]) == 0
						  : !s->is_ring)
				cell.own |= s->part;
		}
		else if (compare_spots(&s->end[0], p) < 0 &&
				 compare_spots(p, &s->end[1]) < 0 &&
				 spots_orient(&s->end[0], &s->end[1], p) > 0)
			face[0].area ^= polygon;
	}
	face[1].area ^= face[0].area;
	cell.area = face[0].area & ~cell.on;
	return cell;
}

static void
add_arc(Arrangement *plane, int from, int to)
{
	Arc arc = {.spot = {from, to}};
	mpq_t half;
	Spot middle;

	for (int i = 0; i < plane->arc_count; i++)
		if (plane->arcs[i].spot[0] == from && plane->arcs[i].spot[1] == to)
			return;
	mpq_init(half);
	mpq_set_ui(half, 1, 2);
	middle = spot_between(&plane->spots[from], &plane->spots[to], half);
	arc.cell = classify(&middle, false, arc.face);
	plane->arcs[plane->arc_count++] = arc;
	spot_free(&middle);
	mpq_clear(half);
}

Arrangement
arrangement_build(const AreaScenario *scenario)
{
	Arrangement plane = {0};

	list_sticks(scenario);
	list_spots(&plane);

	/* A planar graph has fewer than three edges for each vertex. */
	plane.arcs = calloc(3 * (Size) plane.spot_count + 1, sizeof(Arc));
	for (int i = 0; i < plane.spot_count; i++)
	{
		Cell face[2];

		plane.spots[i].cell = classify(&plane.spots[i], true, face);
		plane.spots[i].around = face[0].area;
	}
	for (const Stick *s = sticks; s < sticks + stick_count; s++)
		for (int i = 0, last = -1; i < plane.spot_count; i++)
			if (stick_holds(s, &plane.spots[i]))
			{
				if (last >= 0)
					add_arc(&plane, last, i);
				last = i;
			}
	for (int i = 0; i < 2 * stick_count; i++)
		spot_free(&sticks[i / 2].end[i % 2]);
	return plane;
}

void
arrangement_free(Arrangement *plane)
{
	for (int i = 0; i < plane->spot_count; i++)
		spot_free(&plane->spots[i]);
	free(plane->spots);
	free(plane->arcs);
}
