/*
 * sweep.h
 *		The sweep line, and how it passes one point.
 *
 * The line moves through the points in order of x, then y.  It is in effect
 * tilted a hair, so a vertical segment is just the steepest one.
 *
 * Passing a point leaves its junction, and the two nodes that have new
 * neighbours above them.  full.c and find/first.c drive this.
 */
#ifndef SEGSWEEP_SWEEP_H
#define SEGSWEEP_SWEEP_H

#include "sweep/state.h"

extern void sweep_begin(Sweep *sweep, const Store *store);
extern void sweep_end(Sweep *sweep);
extern void sweep_pass_endpoint(Sweep *sweep, Vec2 p);
extern void sweep_pass_crossing(Sweep *sweep, Crossing *crossing, NodeId lowest,
								NodeId highest);

/* The point just passed, rounded to the nearest doubles. */
static inline Vec2
sweep_location(const Sweep *sweep)
{
	return sweep->crossing ? crossing_round(sweep->crossing) : sweep->endpoint;
}

/* Find the next endpoint.  Returns false if there is none. */
static inline bool
sweep_next_endpoint(const Sweep *sweep, Vec2 *p)
{
	const Segment *start = sweep->starts.next;

	if (sweep->ends.count > 0)
	{
		*p = heap_key_point(arrivals_least(&sweep->ends)->key);
		if (start == NULL || vec2_less(*p, start->span.a))
			return true;
	}
	if (start != NULL)
		*p = start->span.a;
	return start != NULL;
}

/*
 * Whether a node will cross the one above it.  Where that is unlikely, their
 * heights mostly rule it out; elsewhere asking only adds a random branch.
 */
static inline bool
sweep_will_cross(const Sweep *sweep, NodeId node, bool is_likely)
{
	const TreeNode *lower = tree_node(&sweep->status, node);
	const TreeNode *upper = tree_node(&sweep->status, lower->neighbour[ABOVE]);

	if (node == NO_NODE || lower->neighbour[ABOVE] == NO_NODE)
		return false;
	if (!is_likely &&
		span_bounds(&lower->span).hi.y <= span_bounds(&upper->span).lo.y)
		return false;
	return spans_converge(&lower->span, &upper->span);
}

/* The same, and if so where. */
static inline bool
sweep_find_crossing(const Sweep *sweep, NodeId node, Crossing *crossing)
{
	const Tree *status = &sweep->status;

	if (!sweep_will_cross(sweep, node, false))
		return false;
	crossing_init(crossing, &tree_node(status, node)->span,
				  &tree_node(status, tree_above(status, node))->span);
	return true;
}

#endif
