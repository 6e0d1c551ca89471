/*
 * gist_layout.c
 *		The GiST methods that decide where a row goes in the index.
 *
 * These are heuristics.  Rounding here can make a search slower, but cannot
 * change what it finds.
 */
#include "postgres.h"

#include "utils/sortsupport.h"

#include "sql/index/gist.h"

/* The weight of a side's length, beside the area, in a box's cost. */
#define THICKNESS 1e-3

/* The box of an empty shape is inside out, and has no size. */
static inline Vec2
sides_of(Bounds box)
{
	if (box.lo.x > box.hi.x)
		return (Vec2){0, 0};
	return (Vec2){Min(box.hi.x - box.lo.x, GIST_MAX_SIDE),
				  Min(box.hi.y - box.lo.y, GIST_MAX_SIDE)};
}

/*
 * How likely a search is to enter a box: its area, with a little thickness so
 * that the flat boxes of horizontal and vertical lines still differ.
 */
static inline double
cost_of(Bounds box)
{
	Vec2 sides = sides_of(box);
	double pad = THICKNESS * (sides.x + sides.y);

	return (sides.x + pad) * (sides.y + pad);
}

float
gist_penalty(Bounds key, Bounds added)
{
	return gist_penalty_of_growth(cost_of(bounds_union(key, added)) -
								  cost_of(key));
}

PG_FUNCTION_INFO_V1(segsweep_gist_penalty);
Datum
segsweep_gist_penalty(PG_FUNCTION_ARGS)
{
	float *penalty = (float *) PG_GETARG_POINTER(2);

	*penalty =
		gist_penalty(key_bounds(((GISTENTRY *) PG_GETARG_POINTER(0))->key),
					 key_bounds(((GISTENTRY *) PG_GETARG_POINTER(1))->key));
	PG_RETURN_POINTER(penalty);
}

typedef struct Entry
{
	Bounds box;
	double place; /* of its center, along the axis being tried */
	OffsetNumber offset;
} Entry;

/* A way to split: the entries in some order, and how many go left. */
typedef struct Split
{
	Entry *order;
	int left_count;
	Bounds left;
	Bounds right;
	double cost;
} Split;

static double
split_cost(Bounds left, Bounds right)
{
	Bounds common = {{Max(left.lo.x, right.lo.x), Max(left.lo.y, right.lo.y)},
					 {Min(left.hi.x, right.hi.x), Min(left.hi.y, right.hi.y)}};
	Vec2 a = sides_of(left);
	Vec2 b = sides_of(right);

	/* Squared perimeters favour square pages; overlap is what hurts most. */
	return (a.x + a.y) * (a.x + a.y) + (b.x + b.y) * (b.x + b.y) +
		   (bounds_overlap(&left, &right) ? 16 * cost_of(common) : 0);
}

static int
compare_places(const void *a, const void *b)
{
	return double_compare(((const Entry *) a)->place,
						  ((const Entry *) b)->place);
}

/* The best cut of the entries, sorted by their centers along x or y. */
static Split
best_split(const GistEntryVector *vector, KeyBounds bounds_of, int count,
		   bool by_y)
{
	Entry *order = palloc(count * sizeof(Entry));
	Bounds *from = palloc(count * sizeof(Bounds));
	int least = Max((int) (count * GIST_MIN_FILL), 1);
	Split best = {.order = order, .cost = INFINITY};
	Bounds before;

	for (int i = 0; i < count; i++)
	{
		OffsetNumber offset = FirstOffsetNumber + i;
		Bounds box = bounds_of(vector->vector[offset].key);
		Vec2 center = bounds_center(&box);

		order[i] = (Entry){box, by_y ? center.y : center.x, offset};
	}
	qsort(order, count, sizeof(Entry), compare_places);
	from[count - 1] = order[count - 1].box;
	for (int i = count - 2; i >= 0; i--)
		from[i] = bounds_union(order[i].box, from[i + 1]);

	before = order[0].box;
	for (int cut = 1; cut <= count - least; cut++)
	{
		double cost = split_cost(before, from[cut]);

		/* Among equals, take the one nearest the middle. */
		if (cut >= least &&
			(cost < best.cost || (cost == best.cost && cut <= count / 2)))
			best = (Split){order, cut, before, from[cut], cost};
		before = bounds_union(before, order[cut].box);
	}
	pfree(from);
	return best;
}

/* Divide a page.  The keys that it gives the two sides are plain boxes. */
void
gist_split(const GistEntryVector *vector, KeyBounds bounds_of,
		   GIST_SPLITVEC *result)
{
	int count = vector->n - FirstOffsetNumber;
	Split by_x = best_split(vector, bounds_of, count, false);
	Split by_y = best_split(vector, bounds_of, count, true);
	const Split *split = by_x.cost <= by_y.cost ? &by_x : &by_y;

	gist_split_begin(result, count);
	for (int i = 0; i < count; i++)
		gist_split_add(result, split->order[i].offset, i < split->left_count);
	result->spl_ldatum = make_key(split->left);
	result->spl_rdatum = make_key(split->right);
}

PG_FUNCTION_INFO_V1(segsweep_gist_picksplit);
Datum
segsweep_gist_picksplit(PG_FUNCTION_ARGS)
{
	GIST_SPLITVEC *result = (GIST_SPLITVEC *) PG_GETARG_POINTER(1);

	gist_split((GistEntryVector *) PG_GETARG_POINTER(0), key_bounds, result);
	PG_RETURN_POINTER(result);
}

/* Z-order of the centers: by the coordinate that differs in a higher bit. */
int
gist_compare_z_order(Bounds a, Bounds b)
{
	Vec2 p = bounds_center(&a);
	Vec2 q = bounds_center(&b);
	uint64 x_bits = double_to_rank(p.x) ^ double_to_rank(q.x);
	uint64 y_bits = double_to_rank(p.y) ^ double_to_rank(q.y);
	bool by_y = x_bits < y_bits && x_bits < (x_bits ^ y_bits);
	uint64 left = double_to_rank(by_y ? p.y : p.x);
	uint64 right = double_to_rank(by_y ? q.y : q.x);

	return (left > right) - (left < right);
}

static int
compare_keys(Datum a, Datum b, SortSupport ssup)
{
	return gist_compare_z_order(key_bounds(a), key_bounds(b));
}

PG_FUNCTION_INFO_V1(segsweep_gist_sortsupport);
Datum
segsweep_gist_sortsupport(PG_FUNCTION_ARGS)
{
	SortSupport ssup = (SortSupport) PG_GETARG_POINTER(0);

	ssup->comparator = compare_keys;
	PG_RETURN_VOID();
}
