/*
 * full.c
 *		A sweep that stops at every endpoint and every crossing.
 *
 * This is the loop of Bentley and Ottmann: crossings are events like endpoints,
 * in their exact order.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "sweep/full.h"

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

/* Whether a node and the one above it cross at the point being passed. */
static inline bool
is_due(FullSweep *full, NodeId node)
{
	CHECK_FOR_INTERRUPTS();
	return agenda_has(&full->agenda, node) &&
		   crossing_compare(agenda_crossing(&full->agenda, node),
							&full->crossing) == 0;
}

/* Pass the crossing of a node, with all the others that go through it. */
static inline void
pass_crossing(FullSweep *full, NodeId lowest)
{
	const Tree *status = &full->sweep.status;
	NodeId highest = tree_above(status, lowest);

	full->crossing = *agenda_crossing(&full->agenda, lowest);
	while (is_due(full, highest))
		highest = tree_above(status, highest);
	while (is_due(full, tree_below(status, lowest)))
		lowest = tree_below(status, lowest);
	sweep_pass_crossing(&full->sweep, &full->crossing, lowest, highest);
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
		pass_crossing(full, node);
	else
		sweep_pass_endpoint(&full->sweep, p);
	reschedule(full);
	return true;
}
