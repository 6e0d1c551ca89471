/*
 * oracle.c
 *		Every contact of a scenario, by brute force in rational arithmetic.
 */
#include "postgres.h"

#include "oracle.h"

#define TEMPORARIES 16

typedef struct Edge
{
	Vec2 p[2];
	bool is_end[2];
	int line;
	int next; /* the neighbour that follows, or -1 */
} Edge;

static mpq_t temporaries[TEMPORARIES];
static int temporaries_used;

/* A number that lasts until temporaries_used is reset. */
static mpq_ptr
temporary(void)
{
	static int initialized;

	Assert(temporaries_used < TEMPORARIES);
	if (temporaries_used == initialized)
		mpq_init(temporaries[initialized++]);
	return temporaries[temporaries_used++];
}

static mpq_ptr
difference(double a, double b)
{
	mpq_ptr result = temporary();
	mpq_ptr subtrahend = temporary();

	mpq_set_d(result, a);
	mpq_set_d(subtrahend, b);
	mpq_sub(result, result, subtrahend);
	temporaries_used--;
	return result;
}

/* (b - a) x (d - c) */
static mpq_ptr
cross(Vec2 a, Vec2 b, Vec2 c, Vec2 d)
{
	mpq_ptr left = difference(b.x, a.x);
	mpq_ptr right = difference(b.y, a.y);

	mpq_mul(left, left, difference(d.y, c.y));
	mpq_mul(right, right, difference(d.x, c.x));
	mpq_sub(left, left, right);
	temporaries_used -= 3;
	return left;
}

static bool
same(Vec2 a, Vec2 b)
{
	return a.x == b.x && a.y == b.y;
}

static bool
within_box(Vec2 p, const Edge *e)
{
	return p.x >= fmin(e->p[0].x, e->p[1].x) &&
		   p.x <= fmax(e->p[0].x, e->p[1].x) &&
		   p.y >= fmin(e->p[0].y, e->p[1].y) &&
		   p.y <= fmax(e->p[0].y, e->p[1].y);
}

static bool
lies_on(Vec2 p, const Edge *e)
{
	mpq_ptr area;

	if (!within_box(p, e))
		return false;
	temporaries_used = 0;
	area = cross(e->p[0], e->p[1], e->p[0], p);
	return mpq_sgn(area) == 0;
}

static bool
is_inner_share(mpq_ptr share, mpq_srcptr whole)
{
	mpq_div(share, share, whole);
	return mpq_sgn(share) > 0 && mpq_cmp_si(share, 1, 1) < 0;
}

/* Solve for a common point inside both edges. */
static bool
find_crossing(const Edge *s, const Edge *t, mpq_t *location)
{
	const double from[2] = {s->p[0].x, s->p[0].y};
	const double to[2] = {s->p[1].x, s->p[1].y};
	mpq_ptr whole;
	mpq_ptr share;

	temporaries_used = 0;
	whole = cross(s->p[0], s->p[1], t->p[0], t->p[1]);
	share = cross(s->p[0], t->p[0], t->p[0], t->p[1]);
	if (mpq_sgn(whole) == 0 || !is_inner_share(share, whole) ||
		!is_inner_share(cross(s->p[0], t->p[0], s->p[0], s->p[1]), whole))
		return false;
	for (int axis = 0; axis < 2; axis++)
	{
		mpq_mul(location[axis], share, difference(to[axis], from[axis]));
		mpq_add(location[axis], location[axis], difference(from[axis], 0));
	}
	return true;
}

/* A common part that is no crossing is spanned by the endpoints in it. */
static ContactKind
classify(const Edge *s, const Edge *t, mpq_t *location)
{
	const Vec2 points[4] = {s->p[0], s->p[1], t->p[0], t->p[1]};
	const Vec2 *least = NULL;
	bool several = false;
	int endpoints = 0;
	int ends = 0;

	for (int i = 0; i < 4; i++)
	{
		const Vec2 *p = &points[i];

		if (!lies_on(*p, i < 2 ? t : s))
			continue;
		several |= least != NULL && !same(*p, *least);
		if (!least || p->x < least->x || (p->x == least->x && p->y < least->y))
			least = p;
	}
	if (least == NULL)
		return find_crossing(s, t, location) ? CONTACT_CROSS : CONTACT_NONE;

	mpq_set_d(location[0], least->x);
	mpq_set_d(location[1], least->y);
	if (several)
		return CONTACT_OVERLAP;
	for (int i = 0; i < 2; i++)
	{
		const Edge *e = i ? s : t;
		int which = same(*least, e->p[1]);

		endpoints += same(*least, e->p[which]);
		ends += same(*least, e->p[which]) && e->is_end[which];
	}
	if (endpoints < 2)
		return CONTACT_TOUCH;
	return ends == 2 ? CONTACT_END : CONTACT_VERTEX;
}

/* The contact of two segments, given which of their endpoints are ends. */
ContactKind
oracle_contact(const Vec2 s[2], const bool s_ends[2], const Vec2 t[2],
			   const bool t_ends[2])
{
	mpq_t location[2];
	ContactKind kind;

	mpq_inits(location[0], location[1], NULL);
	kind = classify(
		&(Edge){.p = {s[0], s[1]}, .is_end = {s_ends[0], s_ends[1]}},
		&(Edge){.p = {t[0], t[1]}, .is_end = {t_ends[0], t_ends[1]}}, location);
	mpq_clears(location[0], location[1], NULL);
	return kind;
}

/* (b - a) . (c - a) */
static mpq_ptr
dot(Vec2 a, Vec2 b, Vec2 c)
{
	return cross(a, b, (Vec2){-a.y, a.x}, (Vec2){-c.y, c.x});
}

/* From p to the segment from a to b. */
void
oracle_square_distance(mpq_t result, Vec2 p, Vec2 a, Vec2 b)
{
	mpq_ptr past_a;
	mpq_ptr before_b;

	temporaries_used = 0;
	past_a = dot(a, b, p);
	before_b = dot(b, a, p);
	if (mpq_sgn(past_a) <= 0)
		mpq_set(result, dot(p, a, a));
	else if (mpq_sgn(before_b) <= 0)
		mpq_set(result, dot(p, b, b));
	else
	{
		mpq_ptr area = cross(a, b, a, p);

		mpq_mul(result, area, area);
		mpq_div(result, result, dot(a, b, b));
	}
}

/* Append a line's edges, and return the new count. */
static int
add_edges(Edge *edges, int count, const Line *line, int index)
{
	Vec2 kept[MAX_VERTICES + 1] = {line->vertices[0]};
	int n = 1;

	for (int i = 1; i < line->count + line->ring; i++)
		if (!same(line->vertices[i % line->count], kept[n - 1]))
			kept[n++] = line->vertices[i % line->count];
	if (n == 1)
	{
		edges[count] = (Edge){{kept[0], kept[0]}, {true, true}, index, -1};
		return count + 1;
	}
	for (int i = 0; i < n - 1; i++)
		edges[count + i] =
			(Edge){{kept[i], kept[i + 1]},
				   {!line->ring && i == 0, !line->ring && i == n - 2},
				   index,
				   count + i + 1};
	edges[count + n - 2].next = same(kept[0], kept[n - 1]) ? count : -1;
	return count + n - 1;
}

int
oracle_compare(const void *a, const void *b)
{
	const OracleContact *left = a;
	const OracleContact *right = b;
	int order = 0;

	for (int i = 0; i < 2 && order == 0; i++)
		order = mpq_cmp(left->location[i], right->location[i]);
	for (int i = 0; i < 2 && order == 0; i++)
		order = left->id[i] - right->id[i];
	return order;
}

Oracle
oracle_solve(const Scenario *scenario)
{
	static Edge edges[MAX_LINES * MAX_VERTICES];
	Oracle oracle = {0};
	int count = 0;

	for (int i = 0; i < scenario->count; i++)
		count = add_edges(edges, count, &scenario->lines[i], i);
	oracle.contacts = malloc((count * count / 2 + 1) * sizeof(OracleContact));
	if (oracle.contacts == NULL)
		abort();

	for (int i = 0; i < count; i++)
		for (int j = i + 1; j < count; j++)
		{
			OracleContact *contact = &oracle.contacts[oracle.count];
			int a = scenario->lines[edges[i].line].id;
			int b = scenario->lines[edges[j].line].id;
			bool neighbours = edges[i].next == j || edges[j].next == i;

			*contact = (OracleContact){.id = {Min(a, b), Max(a, b)},
									   .line = {edges[i].line, edges[j].line}};
			mpq_inits(contact->location[0], contact->location[1], NULL);
			contact->kind = classify(&edges[i], &edges[j], contact->location);
			if (neighbours ? contact->kind == CONTACT_OVERLAP
						   : contact->kind != CONTACT_NONE)
				oracle.count++;
			else
				mpq_clears(contact->location[0], contact->location[1], NULL);
		}
	qsort(oracle.contacts, oracle.count, sizeof(OracleContact), oracle_compare);
	return oracle;
}

void
oracle_free(Oracle *oracle)
{
	for (int i = 0; i < oracle->count; i++)
		mpq_clears(oracle->contacts[i].location[0],
				   oracle->contacts[i].location[1], NULL);
	free(oracle->contacts);
}

static mpq_ptr
distance(const mpq_t exact, double value)
{
	mpq_ptr result = difference(value, 0);

	mpq_sub(result, result, exact);
	mpq_abs(result, result);
	return result;
}

/* Whether value is the nearest double, with ties to even. */
bool
oracle_rounds_to(const mpq_t exact, double value)
{
	uint64 bits;

	memcpy(&bits, &value, sizeof(bits));
	for (int direction = -1; direction <= 1; direction += 2)
	{
		double rival = nextafter(value, direction * DBL_MAX);
		int order;

		temporaries_used = 0;
		order = mpq_cmp(distance(exact, value), distance(exact, rival));
		if (order > 0 || (order == 0 && rival != value && bits % 2 == 1))
			return false;
	}
	return true;
}

static mpq_ptr
square(mpq_ptr value)
{
	mpq_mul(value, value, value);
	return value;
}

ContactKind
oracle_disk_contact(Vec2 a, double a_radius, Vec2 b, double b_radius)
{
	mpq_ptr apart;
	int order;

	temporaries_used = 0;
	apart = square(difference(a.x, b.x));
	mpq_add(apart, apart, square(difference(a.y, b.y)));
	order = mpq_cmp(apart, square(difference(a_radius, -b_radius)));
	if (order > 0)
		return CONTACT_NONE;
	return order < 0 && a_radius > 0 && b_radius > 0 ? CONTACT_OVERLAP
													 : CONTACT_TOUCH;
}
