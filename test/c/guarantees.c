/*
 * guarantees.c
 *		What a split promises, checked by brute force in rational arithmetic.
 */
#include "postgres.h"

#include "guarantees.h"
#include "oracle.h"
#include "pieces.h"

/* A line without repeated vertices, closed if it is a ring. */
typedef struct Route
{
	Vec2 vertices[MAX_VERTICES + 1];
	int count; /* 1 for a point */
	const KeptPiece *pieces;
	int piece_count;
} Route;

typedef struct Trial
{
	const SplitScenario *scenario;
	Pieces pieces;
	Route routes[MAX_LINES];
	Oracle contacts;
	mpq_t reach; /* how far a point may move, squared */
} Trial;

static bool
are_level(const Trial *trial, int a, int b)
{
	const Line *lines = trial->scenario->lines.lines;

	return lines[a].net == lines[b].net;
}

static void
trace_routes(Trial *trial)
{
	const Scenario *lines = &trial->scenario->lines;

	for (int i = 0; i < lines->count; i++)
	{
		const Line *line = &lines->lines[i];
		Route *route = &trial->routes[i];

		*route = (Route){.vertices = {line->vertices[0]}, .count = 1};
		for (int j = 1; j < line->count + line->ring; j++)
			if (!vec2_equal(line->vertices[j % line->count],
							route->vertices[route->count - 1]))
				route->vertices[route->count++] =
					line->vertices[j % line->count];
	}
	for (int i = trial->pieces.count - 1; i >= 0; i--)
	{
		Route *route = &trial->routes[trial->pieces.items[i].line];

		route->pieces = &trial->pieces.items[i];
		route->piece_count++;
	}
}

/* within, plus the greater of 2^-45 of the largest coordinate and 4 steps. */
static void
set_reach(Trial *trial)
{
	double largest = 4 * 0x1p-1074 * 0x1p45;
	mpq_t within;

	for (int i = 0; i < trial->scenario->lines.count; i++)
		for (int j = 0; j < trial->routes[i].count; j++)
			largest = fmax(largest, fmax(fabs(trial->routes[i].vertices[j].x),
										 fabs(trial->routes[i].vertices[j].y)));
	mpq_init(within);
	mpq_set_d(within, trial->scenario->within);
	mpq_set_d(trial->reach, largest);
	mpq_div_2exp(trial->reach, trial->reach, 45);
	mpq_add(trial->reach, trial->reach, within);
	mpq_mul(trial->reach, trial->reach, trial->reach);
	mpq_clear(within);
}

static bool
is_near(const mpq_t square_limit, Vec2 p, Vec2 a, Vec2 b)
{
	mpq_t square;
	bool near;

	mpq_init(square);
	oracle_square_distance(square, p, a, b);
	near = mpq_cmp(square, square_limit) <= 0;
	mpq_clear(square);
	return near;
}

/* Whether segment i of one piece conflicts with segment j of it, or another. */
static bool
segments_conflict(const KeptPiece *s, int i, const KeptPiece *t, int j)
{
	const Vec2 *p = &s->vertices[i];
	const Vec2 *q = &t->vertices[j];
	bool p_ends[2] = {i == 0, i == s->count - 2};
	bool q_ends[2] = {j == 0, j == t->count - 2};
	ContactKind kind;

	if (fmax(p[0].x, p[1].x) < fmin(q[0].x, q[1].x) ||
		fmax(q[0].x, q[1].x) < fmin(p[0].x, p[1].x) ||
		fmax(p[0].y, p[1].y) < fmin(q[0].y, q[1].y) ||
		fmax(q[0].y, q[1].y) < fmin(p[0].y, p[1].y))
		return false;
	kind = oracle_contact(p, p_ends, q, q_ends);
	return s == t && j == i + 1 ? kind == CONTACT_OVERLAP : kind > CONTACT_END;
}

static bool
pieces_conflict(const KeptPiece *s, const KeptPiece *t)
{
	if (s->is_duplicate || t->is_duplicate)
		return false;
	for (int i = 0; i < s->count - 1; i++)
		for (int j = s == t ? i + 1 : 0; j < t->count - 1; j++)
			if (segments_conflict(s, i, t, j))
				return true;
	return false;
}

static bool
has_no_conflict(const Trial *trial)
{
	const Pieces *pieces = &trial->pieces;

	for (int i = 0; i < pieces->count; i++)
		for (int j = i; j < pieces->count; j++)
			if (are_level(trial, pieces->items[i].line,
						  pieces->items[j].line) &&
				pieces_conflict(&pieces->items[i], &pieces->items[j]))
				return false;
	return true;
}

static bool
pieces_equal(const KeptPiece *a, const KeptPiece *b, bool reversed)
{
	for (int i = 0; a->count == b->count && i < a->count; i++)
		if (!vec2_equal(a->vertices[i],
						b->vertices[reversed ? a->count - 1 - i : i]))
			return false;
	return a->count == b->count;
}

/* Each duplicate equals an earlier piece of its level. */
static bool
duplicates_have_originals(const Trial *trial)
{
	const KeptPiece *items = trial->pieces.items;

	for (int i = 0; i < trial->pieces.count; i++)
	{
		bool found = !items[i].is_duplicate;

		for (int j = 0; j < i && !found; j++)
			found = are_level(trial, items[i].line, items[j].line) &&
					(pieces_equal(&items[i], &items[j], false) ||
					 pieces_equal(&items[i], &items[j], true));
		if (!found)
			return false;
	}
	return true;
}

static bool
is_numbered_in_order(const Trial *trial)
{
	const KeptPiece *items = trial->pieces.items;

	for (int i = 0; i < trial->pieces.count; i++)
	{
		bool is_first = i == 0 || items[i].id > items[i - 1].id;

		if (is_first ? items[i].number != 1
					 : items[i].id != items[i - 1].id ||
						   items[i].number != items[i - 1].number + 1)
			return false;
	}
	return true;
}

/* A vertex repeats only in the one piece of a line that shrank to a point. */
static bool
joins_end_to_end(const Trial *trial, const Route *route)
{
	for (int i = 0; i < route->piece_count; i++)
	{
		const KeptPiece *piece = &route->pieces[i];

		if (&trial->routes[piece->line] != route || piece->count < 2 ||
			(i > 0 && !vec2_equal(piece_finish(piece - 1), piece->vertices[0])))
			return false;
		for (int j = 1; j < piece->count; j++)
			if (vec2_equal(piece->vertices[j - 1], piece->vertices[j]) &&
				(route->piece_count > 1 || piece->count > 2))
				return false;
	}
	return (route->piece_count > 0) == (route->count > 1);
}

/*
 * Whether the line and its pieces can be walked from start to finish, never
 * further apart than the reach.  beside[j] says that the walk can be at the
 * latest vertex of the pieces and on segment j of the line.
 */
static bool
stays_near(const Trial *trial, const Route *route)
{
	const Vec2 *v = route->vertices;
	bool beside[MAX_VERTICES + 1] = {false};
	Vec2 p = v[0];

	if (route->piece_count > 0)
		p = route->pieces[0].vertices[0];
	beside[0] = is_near(trial->reach, p, v[0], v[0]);
	for (int i = 0; i < route->piece_count; i++)
		for (int k = 0; k < route->pieces[i].count; k++)
		{
			p = route->pieces[i].vertices[k];
			for (int j = 0; j < route->count - 1; j++)
				beside[j] =
					(beside[j] && is_near(trial->reach, p, v[j], v[j + 1])) ||
					(j > 0 && beside[j - 1] &&
					 is_near(trial->reach, p, v[j], v[j]));
		}
	return route->count == 1 ||
		   (beside[route->count - 2] &&
			is_near(trial->reach, p, v[route->count - 1], v[route->count - 1]));
}

/* Short of snapping, and with within 0, vertices are only added. */
static bool
keeps_vertices(const Trial *trial, const Route *route)
{
	int found = 0;

	if (trial->scenario->within > 0 || trial->pieces.method >= NODING_SNAP ||
		route->count == 1)
		return true;
	for (int i = 0; i < route->piece_count; i++)
		for (int k = 0; k < route->pieces[i].count; k++)
			found +=
				found < route->count && vec2_equal(route->pieces[i].vertices[k],
												   route->vertices[found]);
	return found == route->count &&
		   vec2_equal(route->pieces[0].vertices[0], route->vertices[0]) &&
		   vec2_equal(piece_finish(&route->pieces[route->piece_count - 1]),
					  route->vertices[found - 1]);
}

static bool
is_untouched_if_clean(const Trial *trial, const Route *route)
{
	if (trial->scenario->within > 0 || route->count == 1 ||
		trial->scenario->first_method != NODING_ROUND)
		return true;
	for (int i = 0; i < trial->contacts.count; i++)
		if (trial->contacts.contacts[i].kind > CONTACT_END)
			return true;
	return route->piece_count == 1 && !route->pieces->is_duplicate &&
		   pieces_equal(route->pieces,
						&(KeptPiece){.count = route->count,
									 .vertices = (Vec2 *) route->vertices},
						false);
}

static bool
has_point_near(const Trial *trial, Vec2 p)
{
	for (int i = 0; i < trial->scenario->lines.count; i++)
		if (trial->routes[i].count == 1 &&
			is_near(trial->reach, p, trial->routes[i].vertices[0],
					trial->routes[i].vertices[0]))
			return true;
	return false;
}

/* A line is cut only where something is, or where it turns back. */
static bool
is_cut_for_cause(const Trial *trial, const Route *route)
{
	for (int i = 1; i < route->piece_count; i++)
	{
		const KeptPiece *piece = &route->pieces[i];

		if (pieces_ends_at(&trial->pieces, piece->vertices[0]) == 2 &&
			!pieces_equal(piece, piece - 1, true) &&
			!has_point_near(trial, piece->vertices[0]))
			return false;
	}
	return true;
}

static bool
is_overshoot(const Trial *trial, const KeptPiece *piece, Vec2 end)
{
	mpq_t square;
	bool is_short;

	if (piece->count > 2 || pieces_ends_at(&trial->pieces, end) > 1 ||
		has_point_near(trial, end))
		return false;
	mpq_init(square);
	mpq_set_d(square, trial->scenario->within);
	mpq_mul(square, square, square);
	is_short = is_near(square, piece->vertices[0], piece->vertices[1],
					   piece->vertices[1]);
	mpq_clear(square);
	return is_short;
}

static bool
has_no_overshoot(const Trial *trial, const Route *route)
{
	const KeptPiece *last;

	if (route->piece_count < 2)
		return true;
	last = &route->pieces[route->piece_count - 1];
	return !is_overshoot(trial, route->pieces, route->pieces->vertices[0]) &&
		   !is_overshoot(trial, last, piece_finish(last));
}

static bool
has_end_at(const Route *route, Vec2 point)
{
	return pieces_ends_at(&(Pieces){.items = (KeptPiece *) route->pieces,
									.count = route->piece_count},
						  point) > 0;
}

/* Whether a line has a piece that ends where one of another does, or it is. */
static bool
ends_on(const Route *line, const Route *other)
{
	bool found = other->count == 1 && has_end_at(line, other->vertices[0]);

	for (int i = 0; i < other->piece_count; i++)
		found |= has_end_at(line, other->pieces[i].vertices[0]) ||
				 has_end_at(line, piece_finish(&other->pieces[i]));
	return found;
}

/* Whether an end of one line, or all of it, lay on another. */
static bool
had_end_on(const Trial *trial, int line, const Route *other)
{
	const Route *route = &trial->routes[line];
	const Vec2 *v = other->vertices;
	bool found = false;
	mpq_t zero;

	if (route->count > 1 && trial->scenario->lines.lines[line].ring)
		return false;
	mpq_init(zero);
	for (int i = 1; i < other->count; i++)
		found |=
			is_near(zero, route->vertices[0], v[i - 1], v[i]) ||
			is_near(zero, route->vertices[route->count - 1], v[i - 1], v[i]);
	mpq_clear(zero);
	return found;
}

/*
 * With within 0, lines that met still do, if they are of one level or met at an
 * end.  Welding may part two that graze.
 */
static bool
keeps_contacts(const Trial *trial)
{
	NodingMethod method = trial->pieces.method;

	if (trial->scenario->within > 0 || method == NODING_WELD)
		return true;
	for (int i = 0; i < trial->contacts.count; i++)
	{
		const int *lines = trial->contacts.contacts[i].line;
		const Route *a = &trial->routes[lines[0]];
		const Route *b = &trial->routes[lines[1]];
		int points = (a->count == 1) + (b->count == 1);

		if (!are_level(trial, lines[0], lines[1]) &&
			!had_end_on(trial, lines[0], b) && !had_end_on(trial, lines[1], a))
			continue;

		/* Snapping moves a point, and no piece says where to. */
		if (points < (method >= NODING_SNAP ? 1 : 2) && !ends_on(a, b) &&
			!ends_on(b, a))
			return false;
	}
	return true;
}

static bool
ignores_row_order(const Trial *trial)
{
	const SplitScenario *scenario = trial->scenario;
	Pieces other = pieces_of(&scenario->lines, scenario->within,
							 scenario->first_method, true);
	bool same = other.count == trial->pieces.count;

	for (int i = 0; same && i < other.count; i++)
	{
		const KeptPiece *a = &trial->pieces.items[i];
		const KeptPiece *b = &other.items[i];

		same = a->id == b->id && a->is_duplicate == b->is_duplicate &&
			   pieces_equal(a, b, false);
	}
	pieces_free(&other);
	return same;
}

static const char *
first_broken(const Trial *trial)
{
	static const struct
	{
		const char *name;
		bool (*of_line)(const Trial *, const Route *);
		bool (*of_all)(const Trial *);
	} promises[] = {
		{"pieces join end to end", joins_end_to_end, NULL},
		{"no conflict at 'ends'", NULL, has_no_conflict},
		{"nothing moves far", stays_near, NULL},
		{"clean input is untouched", is_untouched_if_clean, NULL},
		{"vertices are kept", keeps_vertices, NULL},
		{"contacts are kept", NULL, keeps_contacts},
		{"each cut has a cause", is_cut_for_cause, NULL},
		{"no overshoot is left", has_no_overshoot, NULL},
		{"duplicates have originals", NULL, duplicates_have_originals},
		{"pieces are numbered in order", NULL, is_numbered_in_order},
		{"row order is ignored", NULL, ignores_row_order}};

	for (Size i = 0; i < lengthof(promises); i++)
	{
		if (promises[i].of_all && !promises[i].of_all(trial))
			return promises[i].name;
		for (int j = 0; j < trial->scenario->lines.count; j++)
			if (promises[i].of_line &&
				!promises[i].of_line(trial, &trial->routes[j]))
				return promises[i].name;
	}
	return NULL;
}

const char *
broken_guarantee(const SplitScenario *scenario, NodingMethod *method)
{
	static Trial trial;
	const char *broken;

	trial.scenario = scenario;
	trial.pieces = pieces_of(&scenario->lines, scenario->within,
							 scenario->first_method, false);
	trial.contacts = oracle_solve(&scenario->lines);
	mpq_init(trial.reach);
	trace_routes(&trial);
	set_reach(&trial);

	broken = first_broken(&trial);
	*method = trial.pieces.method;

	mpq_clear(trial.reach);
	oracle_free(&trial.contacts);
	pieces_free(&trial.pieces);
	return broken;
}
