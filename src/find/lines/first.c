/*
 * first.c
 *		The least conflict: the sweep of Shamos and Hoey.
 *
 * The textbook stops at the first intersection that it finds between
 * neighbours.  That need not be the leftmost, so this keeps the least crossing
 * found and sweeps on until the line reaches it.  Up to there nothing has
 * crossed, so the status stays in order.  Every other contact is located at an
 * endpoint, and shows in the junction when the line passes it.
 */
#include "postgres.h"

#include "find/lines/first.h"
#include "find/lines/listing.h"

/* The least crossing found so far. */
typedef struct Candidate
{
	NodeId node; /* goes through it; NO_NODE if there is no candidate */
	Crossing crossing;
} Candidate;

/* Test a node against the one above it. */
static inline void
check_neighbours(const Sweep *sweep, NodeId node, Candidate *least)
{
	Candidate found;

	if (sweep_find_crossing(sweep, node, &found.crossing) &&
		(least->node == NO_NODE ||
		 crossing_compare(&found.crossing, &least->crossing) < 0))
	{
		found.node = node;
		*least = found;
	}
}

/* Whether a node and the one above it cross at the given point. */
static bool
crosses_at(const Sweep *sweep, NodeId node, Crossing *point)
{
	Crossing crossing;

	CHECK_FOR_INTERRUPTS();
	return sweep_find_crossing(sweep, node, &crossing) &&
		   crossing_compare(&crossing, point) == 0;
}

static void
pass_candidate(Sweep *sweep, Candidate *least)
{
	const Tree *status = &sweep->status;
	NodeId lowest = least->node;
	NodeId highest = tree_above(status, lowest);

	while (crosses_at(sweep, highest, &least->crossing))
		highest = tree_above(status, highest);
	while (crosses_at(sweep, tree_below(status, lowest), &least->crossing))
		lowest = tree_below(status, lowest);
	sweep_pass_crossing(sweep, &least->crossing, lowest, highest);
}

/*
 * Sweep to the junction of the least conflict, and return true.  Gives up once
 * more than effort segments have started.  *least must outlive the junction.
 */
static bool
sweep_to_conflict(Sweep *sweep, Allow allow, uint32 effort, Candidate *least)
{
	Vec2 p;

	least->node = NO_NODE;
	while (sweep->starts.taken <= effort && sweep_next_endpoint(sweep, &p))
	{
		if (least->node != NO_NODE &&
			crossing_compare_point(&least->crossing, p) < 0)
		{
			pass_candidate(sweep, least);
			return true;
		}
		sweep_pass_endpoint(sweep, p);
		if (junction_has_conflict(&sweep->junction, allow))
			return true;
		check_neighbours(sweep, sweep->below, least);
		if (sweep->top != sweep->below)
			check_neighbours(sweep, sweep->top, least);
	}
	return false;
}

/* As conflicts_first(), for lines that have no nets. */
bool
lines_first(const Store *store, Allow allow, SortSupport id_order,
			Conflict *conflict)
{
	Sweep sweep;
	Candidate least;
	bool found;

	sweep_begin(&sweep, store);
	starts_skip_loners(&sweep.starts);
	found = sweep_to_conflict(&sweep, allow, store_total(store), &least);
	if (found && conflict != NULL)
		listing_visit(&sweep, NULL, allow, id_order, conflict_keep_first,
					  conflict);
	sweep_end(&sweep);
	return found;
}

/*
 * An x at or past the least conflict, or DBL_MAX if none shows among the first
 * effort segments of a sweep that has just begun.  Segments that start past it
 * have no part in the least conflict, whatever else is added to the store.
 */
double
lines_horizon(Sweep *sweep, Allow allow, uint32 effort)
{
	Candidate least;

	if (sweep_to_conflict(sweep, allow, effort, &least) && !sweep->crossing)
		return sweep->endpoint.x;
	return least.node != NO_NODE ? least.crossing.range[0].hi : DBL_MAX;
}
