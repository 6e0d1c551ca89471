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

#include "find/disks.h"
#include "find/listing.h"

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
			sweep_pass_crossing(sweep, &least->crossing, least->node);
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

static bool
keep_one(const Conflict *conflict, void *result)
{
	*(Conflict *) result = *conflict;
	return false;
}

/* Whether there is a conflict.  The least goes in *conflict, unless NULL. */
bool
conflicts_first(const Store *store, Allow allow, SortSupport id_order,
				Conflict *conflict)
{
	Sweep sweep;
	Candidate least;
	bool found;

	if (store->count < 2)
		return false;
	if (store->disks)
		return disks_find_conflict(store, allow, id_order, conflict);

	sweep_begin(&sweep, store);
	found = sweep_to_conflict(&sweep, allow, store->count, &least);
	if (found && conflict != NULL)
		listing_visit(&sweep, allow, id_order, keep_one, conflict);
	sweep_end(&sweep);
	return found;
}

/*
 * An x at or past the least conflict, or DBL_MAX if none shows among the first
 * effort segments.  Segments that start past it have no part in the least
 * conflict, whatever else is added to the store.
 */
double
conflicts_horizon(const Store *store, Allow allow, uint32 effort)
{
	Sweep sweep;
	Candidate least;
	double x = DBL_MAX;

	sweep_begin(&sweep, store);
	if (sweep_to_conflict(&sweep, allow, effort, &least) && !sweep.crossing)
		x = sweep.endpoint.x;
	else if (least.node != NO_NODE)
		x = least.crossing.range[0].hi;
	sweep_end(&sweep);
	return x;
}
