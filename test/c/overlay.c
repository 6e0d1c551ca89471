/*
 * overlay.c
 *		The trapezoids into which the rings of some figures cut the plane.
 *
 * Upright lines through all vertices and crossings make slabs, in which sides
 * either coincide or do not meet.  Unlike an arrangement, this takes rings of
 * any length, and so what the engine returns.
 */
#include "postgres.h"

#include "oracle.h"
#include "overlay.h"

/* The next item of an array whose capacity is a power of two. */
#define APPEND(array, count)                                                   \
	((array) = make_room(array, count, sizeof(*(array))), &(array)[(count)++])

/* The line of a side that is not upright. */
typedef struct Slant
{
	const Side *side;
	mpq_t x[2];
	mpq_t slope;
	mpq_t intercept;
	mpq_t height[2]; /* at the left and the right of the slab */
} Slant;

/* A slant of a slab, and the trapezoid above it. */
typedef struct Floor
{
	Slant *slant;
	int cell;
} Floor;

typedef struct Slab
{
	Floor *floors; /* from the bottom up */
	int count;
} Slab;

static void *
make_room(void *array, int count, Size item_size)
{
	if ((count & (count - 1)) == 0)
		array = realloc(array, Max(2 * count, 1) * item_size);
	if (array == NULL)
		abort();
	return array;
}

/* The rings must be closed or empty. */
void
outline_add_part(Outline *outline, int set, const Figure *figure,
				 uint32 first_ring, uint32 ring_end)
{
	for (uint32 ring = first_ring; ring < ring_end; ring++)
		for (uint32 i = figure_start(&figure->path_ends, ring) + 1;
			 i < figure->path_ends.items[ring]; i++)
		{
			const Vec2 *p = &figure->points[i - 1];
			int lesser = vec2_less(p[1], p[0]);

			if (!vec2_equal(p[0], p[1]))
				*APPEND(outline->sides, outline->count) =
					(Side){{p[lesser], p[!lesser]}, set, outline->part_count};
		}
	outline->part_count++;
}

static bool
boxes_meet(const Side *s, const Side *t)
{
	return s->end[0].x <= t->end[1].x && t->end[0].x <= s->end[1].x &&
		   fmin(s->end[0].y, s->end[1].y) <= fmax(t->end[0].y, t->end[1].y) &&
		   fmin(t->end[0].y, t->end[1].y) <= fmax(s->end[0].y, s->end[1].y);
}

ContactKind
sides_contact(const Side *s, const Side *t)
{
	const bool no_ends[2] = {false, false};
	const Vec2 a[2] = {s->end[0], s->end[1]};
	const Vec2 b[2] = {t->end[0], t->end[1]};

	return boxes_meet(s, t) ? oracle_contact(a, no_ends, b, no_ends)
							: CONTACT_NONE;
}

static bool
is_upright(const Side *side)
{
	return side->end[0].x == side->end[1].x;
}

static void
slant_init(Slant *s, const Side *side)
{
	s->side = side;
	mpq_inits(s->x[0], s->x[1], s->slope, s->intercept, s->height[0],
			  s->height[1], NULL);
	for (int i = 0; i < 2; i++)
	{
		mpq_set_d(s->x[i], side->end[i].x);
		mpq_set_d(s->height[i], side->end[i].y);
	}
	mpq_sub(s->slope, s->height[1], s->height[0]);
	mpq_sub(s->intercept, s->x[1], s->x[0]);
	mpq_div(s->slope, s->slope, s->intercept);
	mpq_mul(s->intercept, s->slope, s->x[0]);
	mpq_sub(s->intercept, s->height[0], s->intercept);

	/* A slab's left is the right of the one before. */
	mpq_swap(s->height[0], s->height[1]);
}

static void
slant_clear(Slant *s)
{
	mpq_clears(s->x[0], s->x[1], s->slope, s->intercept, s->height[0],
			   s->height[1], NULL);
}

static void
slant_at(mpq_t y, const Slant *s, const mpq_t x)
{
	mpq_mul(y, s->slope, x);
	mpq_add(y, y, s->intercept);
}

/* Set x to where the lines meet, and say if it is inside both sides. */
static bool
slants_cross(mpq_t x, mpq_t scratch, const Slant *s, const Slant *t)
{
	if (!boxes_meet(s->side, t->side) || mpq_equal(s->slope, t->slope))
		return false;
	mpq_sub(x, t->intercept, s->intercept);
	mpq_sub(scratch, s->slope, t->slope);
	mpq_div(x, x, scratch);
	return mpq_cmp(s->x[0], x) < 0 && mpq_cmp(x, s->x[1]) < 0 &&
		   mpq_cmp(t->x[0], x) < 0 && mpq_cmp(x, t->x[1]) < 0;
}

/* Whether two sides that cross do so at a point that needs no rounding. */
bool
sides_cross_at_doubles(const Side *s, const Side *t)
{
	Slant slants[2];
	mpq_t at[2];
	mpq_t rounded;
	bool is_exact = true;

	if (is_upright(s))
		return sides_cross_at_doubles(t, s);
	mpq_inits(at[0], at[1], rounded, NULL);
	mpq_set_d(at[0], t->end[0].x);
	slant_init(&slants[0], s);
	if (!is_upright(t))
	{
		slant_init(&slants[1], t);
		slants_cross(at[0], at[1], &slants[0], &slants[1]);
		slant_clear(&slants[1]);
	}
	slant_at(at[1], &slants[0], at[0]);
	for (int axis = 0; axis < 2; axis++)
	{
		mpq_set_d(rounded, mpq_get_d(at[axis]));
		is_exact &= mpq_equal(rounded, at[axis]) != 0;
	}
	slant_clear(&slants[0]);
	mpq_clears(at[0], at[1], rounded, NULL);
	return is_exact;
}

static long double
approximate(const mpq_t value)
{
	long above;
	long below;
	long double top = mpz_get_d_2exp(&above, mpq_numref(value));
	long double bottom = mpz_get_d_2exp(&below, mpq_denref(value));

	return ldexpl(top / bottom, (int) (above - below));
}

static long double
difference(const mpq_t a, const mpq_t b)
{
	mpq_t exact;
	long double result;

	mpq_init(exact);
	mpq_sub(exact, a, b);
	result = approximate(exact);
	mpq_clear(exact);
	return result;
}

static int
compare_cuts(const void *a, const void *b)
{
	return mpq_cmp(a, b);
}

/* Where slabs end, in order, with repeats. */
static mpq_ptr
list_cuts(const Slant *slants, int slant_count, int *count)
{
	mpq_ptr cuts = NULL;
	mpq_t x;
	mpq_t scratch;

	mpq_inits(x, scratch, NULL);
	for (int i = 0; i < slant_count; i++)
		for (int j = -2; j < i; j++)
			if (j < 0 || slants_cross(x, scratch, &slants[i], &slants[j]))
			{
				mpq_ptr cut = APPEND(cuts, *count);

				mpq_init(cut);
				mpq_set(cut, j < 0 ? slants[i].x[j + 2] : x);
			}
	if (cuts != NULL)
		qsort(cuts, *count, sizeof(mpq_t), compare_cuts);
	mpq_clears(x, scratch, NULL);
	return cuts;
}

static int
compare_floors(const void *a, const void *b)
{
	const Slant *s = ((const Floor *) a)->slant;
	const Slant *t = ((const Floor *) b)->slant;
	int order = mpq_cmp(s->height[0], t->height[0]);

	return order != 0 ? order : mpq_cmp(s->slope, t->slope);
}

/* Set the heights of the slants that reach a slab, and list those across it. */
static void
fill_slab(Slab *slab, Slant *slants, int count, mpq_srcptr left,
		  mpq_srcptr right)
{
	double roughly = mpq_get_d(left);

	slab->count = 0;
	for (Slant *s = slants; s < slants + count; s++)
	{
		if (s->side->end[0].x > roughly || s->side->end[1].x < roughly ||
			mpq_cmp(s->x[0], left) > 0 || mpq_cmp(s->x[1], left) < 0)
			continue;
		mpq_swap(s->height[0], s->height[1]);
		if (mpq_equal(s->x[1], left))
			continue;
		slant_at(s->height[1], s, right);
		slab->floors[slab->count++].slant = s;
	}
	qsort(slab->floors, slab->count, sizeof(Floor), compare_floors);
}

static int
cell_under(const Slab *slab, int floor)
{
	return floor == 0 ? OUTSIDE : slab->floors[floor - 1].cell;
}

/* Returns the seam if it needs a length, or else NULL. */
static Seam *
add_seam(Overlay *overlay, int a, int b)
{
	Seam *seam = APPEND(overlay->seams, overlay->seam_count);

	*seam = (Seam){{a, b}, 0};
	return overlay->cells[a].sets != overlay->cells[b].sets ? seam : NULL;
}

static void
measure_cell(Trapezoid *cell, const Slant *below, const Slant *above,
			 mpq_srcptr left, long double width)
{
	cell->area = cell->center[1] = 0;
	cell->center[0] = approximate(left) + width / 2;
	for (int i = 0; i < 2; i++)
	{
		long double height = difference(above->height[i], below->height[i]);

		cell->area += width * height / 2;
		cell->center[1] += approximate(below->height[i]) / 2 + height / 4;
	}
}

/* Make a slab's trapezoids, and keep one floor of those that coincide. */
static void
climb_slab(Overlay *overlay, Slab *slab, bool *is_odd, mpq_srcptr left,
		   mpq_srcptr right)
{
	long double width = difference(right, left);
	Trapezoid cell = {0};
	int kept = 0;

	for (int i = 0; i < slab->count; i++)
	{
		Floor floor = {slab->floors[i].slant, OUTSIDE};
		const Side *side = floor.slant->side;
		Seam *seam;

		is_odd[side->part] ^= true;
		cell.depth[side->set] += is_odd[side->part] ? 1 : -1;
		cell.sets &= ~(1U << side->set);
		cell.sets |= (uint32) (cell.depth[side->set] > 0) << side->set;
		if (i + 1 < slab->count)
		{
			if (compare_floors(&floor, &slab->floors[i + 1]) == 0)
				continue;
			measure_cell(&cell, floor.slant, slab->floors[i + 1].slant, left,
						 width);
			floor.cell = overlay->count;
			*APPEND(overlay->cells, overlay->count) = cell;
		}
		seam = add_seam(overlay, cell_under(slab, kept), floor.cell);
		if (seam != NULL)
			seam->length = hypotl(width, difference(floor.slant->height[1],
													floor.slant->height[0]));
		slab->floors[kept++] = floor;
	}
	slab->count = kept;
}

/* Add the seams on the line between two slabs. */
static void
sew_slabs(Overlay *overlay, const Slab slabs[2])
{
	int next[2] = {0, 0};
	mpq_srcptr low = NULL;

	while (next[0] < slabs[0].count || next[1] < slabs[1].count)
	{
		mpq_srcptr high = NULL;
		int lower = 0;
		Seam *seam = NULL;

		for (int i = 0; i < 2; i++)
			if (next[i] < slabs[i].count)
			{
				mpq_srcptr height = slabs[i].floors[next[i]].slant->height[0];

				if (high == NULL || mpq_cmp(height, high) < 0)
					high = height, lower = i;
			}
		if (low != NULL && !mpq_equal(low, high))
			seam = add_seam(overlay, cell_under(&slabs[0], next[0]),
							cell_under(&slabs[1], next[1]));
		if (seam != NULL)
			seam->length = difference(high, low);
		low = high;
		next[lower]++;
	}
}

Overlay
overlay_build(const Outline *outline)
{
	Overlay overlay = {0};
	Slant *slants = calloc(outline->count + 1, sizeof(Slant));
	bool *is_odd = calloc(outline->part_count + 1, sizeof(bool));
	Floor *floors = calloc(2 * (Size) outline->count + 1, sizeof(Floor));
	Slab slabs[2] = {{floors, 0}, {floors + outline->count, 0}};
	int count = 0;
	int cut_count = 0;
	mpq_ptr cuts;

	*APPEND(overlay.cells, overlay.count) = (Trapezoid){0};
	for (int i = 0; i < outline->count; i++)
		if (!is_upright(&outline->sides[i]))
			slant_init(&slants[count++], &outline->sides[i]);
	cuts = list_cuts(slants, count, &cut_count);
	for (int i = 0; i < cut_count; i++)
	{
		mpq_srcptr right = &cuts[Min(i + 1, cut_count - 1)];

		if (right == &cuts[i] || !mpq_equal(&cuts[i], right))
		{
			Slab slab = slabs[0];

			fill_slab(&slab, slants, count, &cuts[i], right);
			climb_slab(&overlay, &slab, is_odd, &cuts[i], right);
			slabs[0] = slabs[1];
			slabs[1] = slab;
			sew_slabs(&overlay, slabs);
		}
		mpq_clear(&cuts[i]);
	}
	for (int i = 0; i < count; i++)
		slant_clear(&slants[i]);
	free(cuts);
	free(floors);
	free(is_odd);
	free(slants);
	return overlay;
}

static int
find_region(Trapezoid *cells, int cell)
{
	while (cells[cell].region != cell)
		cell = cells[cell].region = cells[cells[cell].region].region;
	return cell;
}

/*
 * Join neighbours that agree about some sets into regions, each of which has
 * the number of its first trapezoid.
 */
void
overlay_join(Overlay *overlay, uint32 sets)
{
	Trapezoid *cells = overlay->cells;

	for (int i = 0; i < overlay->count; i++)
		cells[i].region = i;
	for (int i = 0; i < overlay->seam_count; i++)
	{
		int a = find_region(cells, overlay->seams[i].between[0]);
		int b = find_region(cells, overlay->seams[i].between[1]);

		if (((cells[a].sets ^ cells[b].sets) & sets) == 0)
			cells[Max(a, b)].region = Min(a, b);
	}
	for (int i = 0; i < overlay->count; i++)
		cells[i].region = find_region(cells, i);
}

void
overlay_free(Overlay *overlay)
{
	free(overlay->cells);
	free(overlay->seams);
}
