/*
 * area_oracle.c
 *		Conflicts at 'borders', by brute force in rational arithmetic.
 *
 * Each pair of rows is judged alone.  Upright lines through all vertices and
 * crossings cut the plane into slabs, in which edges either coincide or do not
 * meet.  Each piece of an edge, and each trapezoid between two, is then wholly
 * in an area or wholly out of it.  Areas are open, so nothing is lost on the
 * cuts but upright edges and points, which are probed separately.
 */
#include "postgres.h"

#include "area_oracle.h"

#define MAX_EDGES (2 * MAX_ROW_LINES * MAX_VERTICES)
#define MAX_CUTS (MAX_EDGES * MAX_EDGES)

/* A set of the polygons of one row. */
typedef uint32 Polygons;

typedef struct Edge
{
	Vec2 from; /* the lesser end */
	Vec2 to;
	int side;         /* which row of the pair */
	Polygons polygon; /* empty for a line or a point */
	mpq_t x[2];       /* from.x and to.x */
	mpq_t slope;      /* this and the rest are unset if the edge is upright */
	mpq_t intercept;
	mpq_t height; /* at the x that was last asked for */
} Edge;

/* The pair that is being judged.  Its numbers are kept for the next. */
static struct
{
	Edge edges[MAX_EDGES];
	int edge_count;
	mpq_t cuts[MAX_CUTS];
	int cut_count;
	bool conflicts;
	mpq_t least[2];
	mpq_t scratch[3];
} pair;

static void
initialize_numbers(void)
{
	static bool done;

	if (done)
		return;
	done = true;
	for (int i = 0; i < MAX_EDGES; i++)
	{
		Edge *e = &pair.edges[i];

		mpq_inits(e->x[0], e->x[1], e->slope, e->intercept, e->height, NULL);
	}
	for (int i = 0; i < MAX_CUTS; i++)
		mpq_init(pair.cuts[i]);
	mpq_inits(pair.least[0], pair.least[1], pair.scratch[0], pair.scratch[1],
			  pair.scratch[2], NULL);
}

static bool
is_upright(const Edge *e)
{
	return e->from.x == e->to.x;
}

static void
add_edge(Vec2 p, Vec2 q, int side, Polygons polygon)
{
	Edge *e = &pair.edges[pair.edge_count++];
	bool reversed = q.x < p.x || (q.x == p.x && q.y < p.y);
	mpq_ptr term = pair.scratch[0];

	e->from = reversed ? q : p;
	e->to = reversed ? p : q;
	e->side = side;
	e->polygon = polygon;
	mpq_set_d(e->x[0], e->from.x);
	mpq_set_d(e->x[1], e->to.x);
	if (is_upright(e))
		return;
	mpq_set_d(e->intercept, e->from.y);
	mpq_set_d(e->slope, e->to.y);
	mpq_sub(e->slope, e->slope, e->intercept);
	mpq_sub(term, e->x[1], e->x[0]);
	mpq_div(e->slope, e->slope, term);
	mpq_mul(term, e->slope, e->x[0]);
	mpq_sub(e->intercept, e->intercept, term);
}

static void
add_row(const Row *row, int side)
{
	Polygons polygon = 0;

	for (int i = 0; i < row->count; i++)
	{
		const Line *line = &row->lines[i];
		int edges = line->ring ? line->count : Max(line->count - 1, 1);

		if (!row->continues[i])
			polygon = line->ring ? 1U << i : 0;
		for (int j = 0; j < edges; j++)
			add_edge(line->vertices[j], line->vertices[(j + 1) % line->count],
					 side, polygon);
	}
}

static void
set_height(Edge *e, const mpq_t x)
{
	mpq_mul(e->height, e->slope, x);
	mpq_add(e->height, e->height, e->intercept);
}

static mpq_ptr
new_cut(void)
{
	Assert(pair.cut_count < MAX_CUTS);
	return pair.cuts[pair.cut_count++];
}

static int
compare_numbers(const void *a, const void *b)
{
	return mpq_cmp(a, b);
}

static void
note_conflict(const mpq_t x, const mpq_t y)
{
	int order = pair.conflicts ? mpq_cmp(x, pair.least[0]) : -1;

	if (order < 0 || (order == 0 && mpq_cmp(y, pair.least[1]) < 0))
	{
		mpq_set(pair.least[0], x);
		mpq_set(pair.least[1], y);
	}
	pair.conflicts = true;
}

/* Whether an edge of the other row meets the line through an upright one. */
static bool
faces(const Edge *e, const Edge *upright)
{
	return e->side != upright->side && e->from.x <= upright->from.x &&
		   upright->from.x <= e->to.x;
}

/* Whether the other row's area has the point at height y on an upright edge. */
static bool
is_in_area(const Edge *upright, const mpq_t y)
{
	Polygons odd = 0;
	Polygons on_ring = 0;

	for (const Edge *e = pair.edges; e < pair.edges + pair.edge_count; e++)
	{
		if (!faces(e, upright))
			continue;
		if (is_upright(e))
		{
			mpq_set_d(pair.scratch[1], e->from.y);
			mpq_set_d(pair.scratch[2], e->to.y);
			if (mpq_cmp(pair.scratch[1], y) <= 0 &&
				mpq_cmp(y, pair.scratch[2]) <= 0)
				on_ring |= e->polygon;
		}
		else if (mpq_equal(e->height, y))
			on_ring |= e->polygon;
		else if (upright->from.x < e->to.x && mpq_cmp(e->height, y) < 0)
			odd ^= e->polygon;
	}
	return (odd & ~on_ring) != 0;
}

/* Cut an upright edge where the other row meets it, and probe each piece. */
static void
probe_upright(const Edge *upright)
{
	mpq_ptr middle = pair.scratch[0];

	pair.cut_count = 0;
	mpq_set_d(new_cut(), upright->from.y);
	mpq_set_d(new_cut(), upright->to.y);
	for (Edge *e = pair.edges; e < pair.edges + pair.edge_count; e++)
	{
		if (!faces(e, upright))
			continue;
		if (is_upright(e))
		{
			mpq_set_d(new_cut(), e->from.y);
			mpq_set_d(new_cut(), e->to.y);
			continue;
		}
		set_height(e, upright->x[0]);
		mpq_set(new_cut(), e->height);
	}
	for (int i = pair.cut_count - 1; i >= 2; i--)
		if (mpq_cmp(pair.cuts[i], pair.cuts[0]) <= 0 ||
			mpq_cmp(pair.cuts[i], pair.cuts[1]) >= 0)
			mpq_swap(pair.cuts[i], pair.cuts[--pair.cut_count]);
	qsort(pair.cuts, pair.cut_count, sizeof(mpq_t), compare_numbers);
	for (int i = 0; i + 1 < pair.cut_count; i++)
	{
		mpq_add(middle, pair.cuts[i], pair.cuts[i + 1]);
		mpq_div_2exp(middle, middle, 1);
		if (is_in_area(upright, middle))
			note_conflict(upright->x[0], pair.cuts[i]);
	}
}

static void
cut_at_crossing(const Edge *s, const Edge *t)
{
	mpq_ptr x = pair.scratch[0];
	mpq_ptr closing = pair.scratch[1];

	if (is_upright(s) || is_upright(t) ||
		Max(s->from.x, t->from.x) >= Min(s->to.x, t->to.x) ||
		mpq_equal(s->slope, t->slope))
		return;
	mpq_sub(x, t->intercept, s->intercept);
	mpq_sub(closing, s->slope, t->slope);
	mpq_div(x, x, closing);
	if (mpq_cmp(s->x[0], x) < 0 && mpq_cmp(x, s->x[1]) < 0 &&
		mpq_cmp(t->x[0], x) < 0 && mpq_cmp(x, t->x[1]) < 0)
		mpq_set(new_cut(), x);
}

static void
cut_slabs(void)
{
	pair.cut_count = 0;
	for (const Edge *s = pair.edges; s < pair.edges + pair.edge_count; s++)
	{
		if (is_upright(s))
			continue;
		mpq_set(new_cut(), s->x[0]);
		mpq_set(new_cut(), s->x[1]);
		for (const Edge *t = pair.edges; t < s; t++)
			cut_at_crossing(s, t);
	}
	qsort(pair.cuts, pair.cut_count, sizeof(mpq_t), compare_numbers);
}

/* From the bottom of a slab up, given the heights at its left. */
static int
compare_in_slab(const void *a, const void *b)
{
	const Edge *s = *(const Edge *const *) a;
	const Edge *t = *(const Edge *const *) b;
	int order = mpq_cmp(s->height, t->height);

	return order != 0 ? order : mpq_cmp(s->slope, t->slope);
}

static void
add_trapezoid(mpq_t size, const Edge *below, const Edge *above,
			  const mpq_t left, const mpq_t right)
{
	mpq_ptr width = pair.scratch[0];
	mpq_ptr height = pair.scratch[1]; /* halfway across */

	mpq_sub(width, right, left);
	mpq_sub(height, above->slope, below->slope);
	mpq_mul(height, height, width);
	mpq_div_2exp(height, height, 1);
	mpq_add(height, height, above->height);
	mpq_sub(height, height, below->height);
	mpq_mul(height, height, width);
	mpq_add(size, size, height);
}

/* Note a slab's conflicts, and add its shared area to size, unless NULL. */
static void
climb_slab(const mpq_t left, const mpq_t right, mpq_ptr size)
{
	const Edge *stack[MAX_EDGES];
	int count = 0;
	Polygons odd[2] = {0, 0};

	for (Edge *e = pair.edges; e < pair.edges + pair.edge_count; e++)
		if (mpq_cmp(e->x[0], left) <= 0 && mpq_cmp(right, e->x[1]) <= 0)
		{
			set_height(e, left);
			stack[count++] = e;
		}
	qsort(stack, count, sizeof(const Edge *), compare_in_slab);
	for (int i = 0, next = 0; i < count; i = next)
	{
		bool present[2] = {false, false};
		Polygons on_ring[2] = {0, 0};
		bool both_above;

		do
		{
			const Edge *e = stack[next++];

			present[e->side] = true;
			on_ring[e->side] |= e->polygon;
			odd[e->side] ^= e->polygon;
		} while (next < count && compare_in_slab(&stack[i], &stack[next]) == 0);

		both_above = odd[0] != 0 && odd[1] != 0;
		if (both_above || (present[0] && (odd[1] & ~on_ring[1]) != 0) ||
			(present[1] && (odd[0] & ~on_ring[0]) != 0))
			note_conflict(left, stack[i]->height);
		if (both_above && size != NULL && next < count)
			add_trapezoid(size, stack[i], stack[next], left, right);
	}
}

/* Without a size to add to, stop when the least point is certain. */
static bool
judge_pair(const Row *a, const Row *b, mpq_ptr size)
{
	initialize_numbers();
	pair.edge_count = 0;
	pair.conflicts = false;
	add_row(a, 0);
	add_row(b, 1);
	for (int i = 0; i < pair.edge_count; i++)
		if (is_upright(&pair.edges[i]))
			probe_upright(&pair.edges[i]);
	cut_slabs();
	for (int i = 0; i + 1 < pair.cut_count; i++)
	{
		if (size == NULL && pair.conflicts &&
			mpq_cmp(pair.least[0], pair.cuts[i]) < 0)
			break;
		if (!mpq_equal(pair.cuts[i], pair.cuts[i + 1]))
			climb_slab(pair.cuts[i], pair.cuts[i + 1], size);
	}
	return pair.conflicts;
}

void
area_oracle_size(const Row *a, const Row *b, mpq_t size)
{
	mpq_set_ui(size, 0, 1);
	judge_pair(a, b, size);
}

Oracle
area_oracle_solve(const AreaScenario *scenario)
{
	const Row *rows = scenario->rows;
	int count = scenario->count;
	Oracle oracle = {malloc((count * count / 2 + 1) * sizeof(OracleContact)),
					 0};

	if (oracle.contacts == NULL)
		abort();
	for (int i = 0; i < count; i++)
		for (int j = i + 1; j < count; j++)
		{
			OracleContact *contact = &oracle.contacts[oracle.count];

			if (rows[i].net == rows[j].net ||
				!judge_pair(&rows[i], &rows[j], NULL))
				continue;
			*contact = (OracleContact){.id = {Min(rows[i].id, rows[j].id),
											  Max(rows[i].id, rows[j].id)},
									   .line = {i, j},
									   .kind = CONTACT_INSIDE};
			for (int axis = 0; axis < 2; axis++)
			{
				mpq_init(contact->location[axis]);
				mpq_set(contact->location[axis], pair.least[axis]);
			}
			oracle.count++;
		}
	qsort(oracle.contacts, oracle.count, sizeof(OracleContact), oracle_compare);
	return oracle;
}
