/*
 * strips.c
 *		Points, arranged so that those in a box are quick to find.
 */
#include "postgres.h"

#include "find/near/strips.h"

/* To enter a strip costs as much as to look at several points in it. */
#define EDGES_PER_STRIP 3

/*
 * Make the strips, once all points are added.  Each but the last has at least
 * so many points, and the next starts more than a width to its right.
 */
void
strips_cut(Strips *strips, double least_width, uint32 least_count,
		   Budget *budget)
{
	SortItem *members = strips->members.items;

	for (uint32 first = 0, end; first < strips->members.count; first = end)
	{
		double left = strips->points[members[first].index].x;

		for (end = first + 1; end < strips->members.count; end++)
		{
			CHECK_FOR_INTERRUPTS();
			if (end - first >= least_count &&
				strips->points[members[end].index].x - left > least_width)
				break;
		}
		sort_list_add(&strips->starts, budget, left, first);
		sort_items(budget, &members[first], end - first, NULL, NULL);
	}
}

/*
 * The same, to look in the boxes of edges between the points, grown by a
 * margin. If n points fill a square, an edge is about as wide as the root of n
 * of them.
 */
void
strips_cut_for_edges(Strips *strips, double margin, Budget *budget)
{
	strips_cut(strips, margin,
			   (uint32) (EDGES_PER_STRIP * sqrt(strips->members.count)),
			   budget);
}

void
strips_free(Strips *strips, Budget *budget)
{
	budget_free(budget, strips->members.items);
	budget_free(budget, strips->starts.items);
}
