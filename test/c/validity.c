/*
 * validity.c
 *		Whether traced polygons are valid, by exact brute force.
 */
#include "postgres.h"

#include "agreement.h"
#include "arrangement.h"
#include "oracle.h"
#include "validity.h"

typedef struct Ring
{
	const Vec2 *points;
	const Spot *spots; /* the same */
	int edges;
	uint32 polygon;
} Ring;

static ContactKind
edge_contact(const Ring *a, int i, const Ring *b, int j)
{
	const bool no_ends[2] = {false, false};

	return oracle_contact(&a->points[i], no_ends, &b->points[j], no_ends);
}

static bool
is_simple(const Ring *ring)
{
	for (int i = 0; i < ring->edges; i++)
		for (int j = 0; j < i; j++)
			if (edge_contact(ring, i, ring, j) !=
				(j + 1 == i || i - j + 1 == ring->edges ? CONTACT_VERTEX
														: CONTACT_NONE))
				return false;
	return true;
}

/* How many vertices two rings share; -1 if they meet anywhere else. */
static int
count_touches(const Ring *a, const Ring *b)
{
	int contacts = 0;

	for (int i = 0; i < a->edges; i++)
		for (int j = 0; j < b->edges; j++)
		{
			ContactKind kind = edge_contact(a, i, b, j);

			if (kind > CONTACT_VERTEX)
				return -1;
			contacts += kind == CONTACT_VERTEX;
		}
	return contacts / 4;
}

/* Whether a ring goes around another, which starts at its least point. */
static bool
encloses(const Ring *ring, const Ring *inner)
{
	const Vec2 p = inner->points[0];
	bool is_inside = false;

	for (int i = 0; i < ring->edges; i++)
	{
		int lesser = vec2_less(ring->points[i + 1], ring->points[i]);
		int a = i + lesser;
		int b = i + !lesser;
		int side = spots_orient(&ring->spots[a], &ring->spots[b], inner->spots);

		if (side == 0)
			side = spots_orient(&ring->spots[a], &ring->spots[b],
								inner->spots + 1);
		is_inside ^= !vec2_less(p, ring->points[a]) &&
					 vec2_less(p, ring->points[b]) && side > 0;
	}
	return is_inside;
}

static const char *
check_ring(const Ring *rings, uint32 count, uint32 r, bool is_shell)
{
	int depth = 0;

	if (!is_simple(&rings[r]))
		return "a ring that is not simple";
	for (uint32 s = 0; s < count; s++)
	{
		int touches = s == r ? 0 : count_touches(&rings[r], &rings[s]);

		if (touches < 0)
			return "rings that meet but at vertices";
		if (s == r || rings[s].polygon != rings[r].polygon)
			continue;
		depth += encloses(&rings[s], &rings[r]);
		if (touches > 1)
			return "a polygon that is not connected";
	}
	return depth == !is_shell ? NULL : "a hole in the wrong polygon";
}

/*
 * What is wrong with a figure of dimension 2, none of whose points are rounded,
 * or NULL.
 */
const char *
validity_problem(const Figure *figure)
{
	uint32 count = figure->path_ends.count;
	Ring *rings = calloc(count, sizeof(Ring));
	Spot *spots = calloc(figure->point_count, sizeof(Spot));
	const char *problem = NULL;
	mpq_t total;
	mpq_t twice;

	mpq_inits(total, twice, NULL);
	for (uint32 i = 0; i < figure->point_count; i++)
		spots[i] = spot_at(figure->points[i]);
	for (uint32 r = 0, polygon = 0; r < count; r++)
	{
		uint32 start = figure_start(&figure->path_ends, r);

		polygon += r == figure->polygon_ends.items[polygon];
		rings[r] =
			(Ring){&figure->points[start], &spots[start],
				   (int) (figure->path_ends.items[r] - start - 1), polygon};
	}
	for (uint32 r = 0; r < count && problem == NULL; r++)
	{
		const Ring *ring = &rings[r];
		bool is_shell = r == figure_start(&figure->polygon_ends, ring->polygon);

		mpq_set_ui(twice, 0, 1);
		for (int i = 0; i < ring->edges; i++)
			spots_add_cross(twice, &ring->spots[i], &ring->spots[i + 1]);
		mpq_add(total, total, twice);
		problem = mpq_sgn(twice) != (is_shell ? 1 : -1)
					  ? "a ring that runs the wrong way"
					  : check_ring(rings, count, r, is_shell);
	}
	mpq_div_2exp(total, total, 1);
	if (problem == NULL && !size_is_accurate(figure->size, total))
		problem = "rings that enclose another area";

	for (uint32 i = 0; i < figure->point_count; i++)
		spot_free(&spots[i]);
	mpq_clears(total, twice, NULL);
	free(spots);
	free(rings);
	return problem;
}
