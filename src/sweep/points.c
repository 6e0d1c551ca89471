/*
 * points.c
 *		Putting points in the order of the sweep.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "base/sort.h"
#include "sweep/points.h"

static int
compare_heights(uint32 a, uint32 b, const void *arg)
{
	const Vec2 *points = arg;

	return double_compare(points[a].y, points[b].y);
}

/*
 * A new array that has each point once, in order.  Updates *count.  Unless it
 * is NULL, numbers gets the place of each point in the new array.
 */
Vec2 *
points_number(Budget *budget, const Vec2 *points, uint32 *count,
			  uint32 *numbers)
{
	SortItem *order = budget_alloc(budget, *count * sizeof(SortItem));
	Vec2 *distinct;
	uint32 kept = 0;

	for (uint32 i = 0; i < *count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		order[i] = (SortItem){points[i].x, i};
	}
	sort_items(budget, order, *count, compare_heights, points);

	distinct = budget_alloc(budget, *count * sizeof(Vec2));
	for (uint32 i = 0; i < *count; i++)
	{
		Vec2 p = points[order[i].index];

		CHECK_FOR_INTERRUPTS();
		if (kept == 0 || !vec2_equal(p, distinct[kept - 1]))
			distinct[kept++] = p;
		if (numbers != NULL)
			numbers[order[i].index] = kept - 1;
	}
	budget_free(budget, order);
	*count = kept;
	return distinct;
}

static int
compare_to_key(const void *key, const void *point)
{
	return vec2_compare(*(const Vec2 *) key, *(const Vec2 *) point);
}

/* The place of a point among some that are in order, or NULL. */
const Vec2 *
points_find(const Vec2 *points, uint32 count, Vec2 p)
{
	return bsearch(&p, points, count, sizeof(Vec2), compare_to_key);
}
