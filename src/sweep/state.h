/*
 * state.h
 *		Where a sweep stands: what sweep.c and the steps under it work on.
 *
 * The status holds one node for each straight line that the sweep line meets.
 * Segments that overlap there share the node, as a bundle, and its span is that
 * of the member reaching farthest.  So the order of nodes is strict, and a
 * point on a bundle costs the same whatever the bundle's size.
 */
#ifndef SEGSWEEP_STATE_H
#define SEGSWEEP_STATE_H

#include "base/index_list.h"
#include "base/progress.h"
#include "geom/crossing.h"
#include "sweep/arrivals.h"
#include "sweep/junction.h"
#include "sweep/landmarks.h"
#include "sweep/starts.h"

#define NO_SEGMENT PG_UINT32_MAX

#define SCOUTS TREE_PREFETCH_BATCH

/* Lists of segments that take no more memory than one link for each. */
typedef struct Chains
{
	uint32 *next; /* by segment */
	uint32 capacity;
} Chains;

typedef struct Sweep
{
	const Store *store;
	Budget budget;
	Starts starts;  /* left endpoints to come */
	Arrivals ends;  /* right endpoints in the status, with their nodes */
	Tree status;    /* from the bottom up */
	Chains bundles; /* each starts at its node */
	SortList fan;   /* the segments that leave the point */

	/* Guesses at where a start lies in the status. */
	Landmarks landmarks;
	uint32 scouted;         /* how many starts search.c has looked ahead for */
	NodeId sighted[SCOUTS]; /* a node near each, by its number modulo SCOUTS */

	/*
	 * With a feed: the slots that are done with, and how often any were freed.
	 */
	IndexList spent;
	uint32 releases;

	/* The point just passed: a crossing, or if that is NULL an endpoint. */
	Crossing *crossing;
	Vec2 endpoint;
	Junction junction;
	NodeId below; /* the nearest node below the point */
	NodeId top;   /* the highest node through it, or else below */
} Sweep;

/* Each segment is half done when it enters, and done when it leaves. */
static inline void
sweep_report_progress(const Sweep *sweep)
{
	progress_step("sweeping", sweep->starts.taken - sweep->ends.count / 2,
				  store_total(sweep->store));
}

static inline bool
sweep_starts_at(const Sweep *sweep, Vec2 p)
{
	return sweep->starts.next && vec2_equal(sweep->starts.next->span.a, p);
}

#endif
