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

/* Another crossing is likely once one segment in so many has one booked. */
#define LIKELY_ONE_IN 8

/* End it with sweep_end(). */
void
full_sweep_begin(FullSweep *full, const Store *store)
{
	sweep_begin(&full->sweep, store);
	agenda_init(&full->agenda, &full->sweep.status);
}

static inline void
schedule(Agenda *agenda, NodeId node, bool will_cross)
{
	if (will_cross)
		agenda_book(agenda, node);
	else
		agenda_cancel(agenda, node);
}

/*
 * Bring the agenda up to date with the nodes that have new neighbours.  Both
 * answers are sought before either is acted on, so that their waits overlap.
 */
static inline void
reschedule(FullSweep *full)
{
	const Sweep *sweep = &full->sweep;
	const Tree *status = &sweep->status;
	Agenda *agenda = &full->agenda;
	bool is_likely = agenda->count > sweep->ends.count / LIKELY_ONE_IN;
	bool below_will = sweep_will_cross(sweep, sweep->below, is_likely);
	bool top_will = sweep->top != sweep->below &&
					sweep_will_cross(sweep, sweep->top, is_likely);

	schedule(agenda, sweep->below, below_will);
	if (sweep->top == sweep->below)
		return;

	/* Lines that have just met do not cross. */
	for (NodeId node = tree_above(status, sweep->below); node != sweep->top;
		 node = tree_above(status, node))
	{
		CHECK_FOR_INTERRUPTS();
		agenda_cancel(agenda, node);
	}
	schedule(agenda, sweep->top, top_will);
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
