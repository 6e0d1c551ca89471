/*
 * sweep.h
 *		The sweep line, and how it passes one point.
 *
 * The line moves through the points in order of x, then y.  It is in effect
 * tilted a hair, so a vertical segment is just the steepest one.
 *
 * The status holds one node for each straight line that the sweep line meets.
 * Segments that overlap there share the node, as a bundle, and its span is that
 * of the member reaching farthest.  So the order of nodes is strict, and a
 * point on a bundle costs the same whatever the bundle's size.
 *
 * Passing a point leaves its junction, and the two nodes that have new
 * neighbours above them.  The loops that drive this are in first.c and all.c.
 */
#ifndef SEGSWEEP_SWEEP_H
#define SEGSWEEP_SWEEP_H

#include "geom/crossing.h"
#include "sweep/junction.h"
#include "base/progress.h"
#include "sweep/starts.h"

#define NO_SEGMENT PG_UINT32_MAX

typedef struct Sweep
{
	const Store *store;
	Budget budget;
	Starts starts;       /* left endpoints to come */
	Heap ends;           /* right endpoints in the status, with their nodes */
	Tree status;         /* from the bottom up */
	uint32 *next_member; /* by segment: chains each bundle from its node */
	uint32 scouted;      /* how many starts search.c has looked ahead for */
	SortList fan;        /* the segments that leave the point */

	/* The point just passed: a crossing, or if that is NULL an endpoint. */
	Crossing *crossing;
	Vec2 endpoint;
	Junction junction;
	NodeId below; /* the nearest node below the point */
	NodeId top;   /* the highest node through it, or else below */
} Sweep;

extern void sweep_begin(Sweep *sweep, const Store *store);
extern void sweep_end(Sweep *sweep);
extern void sweep_pass_endpoint(Sweep *sweep, Vec2 p);
extern void sweep_pass_crossing(Sweep *sweep, Crossing *crossing, NodeId node);

/* Each segment is half done when it enters, and done when it leaves. */
static inline void
sweep_report_progress(const Sweep *sweep)
{
	progress_step("sweeping", sweep->starts.taken - sweep->ends.count / 2,
				  sweep->store->count);
}

static inline bool
sweep_starts_at(const Sweep *sweep, Vec2 p)
{
	return sweep->starts.next && vec2_equal(sweep->starts.next->span.a, p);
}

/* Find the next endpoint.  Returns false if there is none. */
static inline bool
sweep_next_endpoint(const Sweep *sweep, Vec2 *p)
{
	const Segment *start = sweep->starts.next;

	if (sweep->ends.count > 0)
	{
		*p = heap_key_point(sweep->ends.entries[0].key);
		if (start == NULL || vec2_less(*p, start->span.a))
			return true;
	}
	if (start != NULL)
		*p = start->span.a;
	return start != NULL;
}

/* If a node will cross the one above it, say where and return true. */
static inline bool
sweep_find_crossing(const Sweep *sweep, NodeId node, Crossing *crossing)
{
	const TreeNode *lower = tree_node(&sweep->status, node);
	const TreeNode *upper = tree_node(&sweep->status, lower->neighbour[ABOVE]);

	if (node == NO_NODE || lower->neighbour[ABOVE] == NO_NODE ||
		!spans_converge(&lower->span, &upper->span))
		return false;
	crossing_init(crossing, &lower->span, &upper->span);
	return true;
}

#endif
