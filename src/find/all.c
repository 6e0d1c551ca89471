/*
 * all.c
 *		Every conflict: the sweep of Bentley and Ottmann.
 *
 * Crossings are events like endpoints, in their exact order.  No level permits
 * a crossing, so each such event is paid for by a conflict.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/all.h"
#include "find/listing.h"

/* End it with sweep_end(). */
void
full_sweep_begin(FullSweep *full, const Store *store)
{
	sweep_begin(&full->sweep, store);
	agenda_init(&full->agenda, &full->sweep.status);
}

static inline void
schedule(FullSweep *full, NodeId node)
{
	Crossing crossing;

	if (sweep_find_crossing(&full->sweep, node, &crossing))
		agenda_add(&full->agenda, node, &crossing);
}

/* Bring the agenda up to date with the nodes that have new neighbours. */
static inline void
reschedule(FullSweep *full)
{
	const Sweep *sweep = &full->sweep;

	if (full->agenda.count > 0)
	{
		agenda_cancel(&full->agenda, sweep->below);
		for (NodeId node = sweep->below; node != sweep->top;)
		{
			CHECK_FOR_INTERRUPTS();
			node = tree_above(&sweep->status, node);
			agenda_cancel(&full->agenda, node);
		}
	}
	schedule(full, sweep->below);
	if (sweep->top != sweep->below)
		schedule(full, sweep->top);
}

/* Pass the next point, leaving its junction.  Returns false at the end. */
bool
full_sweep_step(FullSweep *full)
{
	NodeId node = agenda_first_node(&full->agenda);
	Vec2 p;

	if (!sweep_next_endpoint(&full->sweep, &p))
		return false;

	/* A crossing on an endpoint is passed as part of that endpoint. */
	if (node != NO_NODE &&
		crossing_compare_point(agenda_crossing(&full->agenda, node), p) < 0)
	{
		full->crossing = *agenda_crossing(&full->agenda, node);
		sweep_pass_crossing(&full->sweep, &full->crossing, node);
	}
	else
		sweep_pass_endpoint(&full->sweep, p);
	reschedule(full);
	return true;
}

/* Count the conflicts by kind.  Only crossing points add to the time. */
Tally
conflicts_count(const Store *store, Allow allow)
{
	FullSweep full;
	Tally tally = {{0}};

	full_sweep_begin(&full, store);
	while (full_sweep_step(&full))
		if (full.sweep.junction.count > 1)
			junction_count_conflicts(&full.sweep.junction, allow, &tally);
	sweep_end(&full.sweep);
	return tally;
}

/* Visit the conflicts in order, until the visitor returns false. */
void
conflicts_visit(const Store *store, Allow allow, SortSupport id_order,
				ConflictVisitor visitor, void *arg)
{
	FullSweep full;

	full_sweep_begin(&full, store);
	while (full_sweep_step(&full))
		if (junction_has_conflict(&full.sweep.junction, allow) &&
			!listing_visit(&full.sweep, allow, id_order, visitor, arg))
			break;
	sweep_end(&full.sweep);
}
