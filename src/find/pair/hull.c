/*
 * hull.c
 *		Whether a straight line separates two sets of segments.
 *
 * It does if the upper convex hull of one lies below the lower hull of the
 * other.  The hulls come from Andrew's monotone chain.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "base/sort.h"
#include "find/pair/hull.h"
#include "geom/orient.h"

#define LOWER (-1)
#define UPPER 1

/* Half of a convex hull, in point order. */
typedef struct Chain
{
	Vec2 *points;
	uint32 count;
	int side; /* LOWER or UPPER */
} Chain;

/* Endpoints are numbered two to a segment. */
static Vec2
endpoint(const Store *store, uint32 number)
{
	return span_endpoint(&store_segment(store, number / 2)->span,
						 (int) (number % 2));
}

static int
compare_endpoints(uint32 a, uint32 b, const void *store)
{
	return vec2_compare(endpoint(store, a), endpoint(store, b));
}

static void
chain_add(Chain *chain, Vec2 p)
{
	Vec2 *points = chain->points;

	if (chain->count > 0 && vec2_equal(points[chain->count - 1], p))
		return;
	while (chain->count > 1 &&
		   orient(&points[chain->count - 2], &points[chain->count - 1], &p) !=
			   -chain->side)
		chain->count--;
	points[chain->count++] = p;
}

static void
build_hull(Range range, Budget *budget, Chain *lower, Chain *upper)
{
	const Store *store = range.store;
	SortList order = {0};

	for (uint32 i = 2 * range.from; i < 2 * range.to; i++)
	{
		CHECK_FOR_INTERRUPTS();
		sort_list_add(&order, budget, endpoint(store, i).x, i);
	}
	sort_items(budget, order.items, order.count, compare_endpoints, store);

	*lower =
		(Chain){budget_alloc(budget, order.count * sizeof(Vec2)), 0, LOWER};
	*upper =
		(Chain){budget_alloc(budget, order.count * sizeof(Vec2)), 0, UPPER};
	for (uint32 i = 0; i < order.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		chain_add(lower, endpoint(store, order.items[i].index));
		chain_add(upper, endpoint(store, order.items[i].index));
	}
	budget_free(budget, order.items);
}

/* Whether the points of other that are in a chain's range lie outside it. */
static bool
stays_outside(const Chain *chain, const Chain *other)
{
	const Vec2 *edge = chain->points;
	const Vec2 *last = &chain->points[chain->count - 1];

	for (uint32 i = 0; i < other->count; i++)
	{
		const Vec2 *p = &other->points[i];

		CHECK_FOR_INTERRUPTS();
		if (vec2_less(*p, chain->points[0]) || vec2_less(*last, *p))
			continue;
		if (edge == last)
			return false; /* the chain is that one point */
		while (vec2_less(edge[1], *p))
			edge++;
		if (orient(&edge[0], &edge[1], p) != chain->side)
			return false;
	}
	return true;
}

/*
 * Whether the convex hulls of two ranges of one store have no common point.
 * Neither may be empty.
 */
bool
hulls_are_apart(Range a, Range b)
{
	Budget budget;
	Chain lower[2];
	Chain upper[2];
	bool apart = false;

	budget_begin_scratch(&budget, &a.store->budget);
	build_hull(a, &budget, &lower[0], &upper[0]);
	build_hull(b, &budget, &lower[1], &upper[1]);
	for (int i = 0; i < 2 && !apart; i++)
		apart = stays_outside(&upper[i], &lower[!i]) &&
				stays_outside(&lower[!i], &upper[i]);
	budget_end_scratch(&budget);
	return apart;
}
