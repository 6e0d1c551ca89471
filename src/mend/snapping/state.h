/*
 * state.h
 *		A snapping under way: what its steps work on.
 */
#ifndef SEGSWEEP_SNAPPING_STATE_H
#define SEGSWEEP_SNAPPING_STATE_H

#include "find/near/misses.h"

typedef struct SnapRequest
{
	double within;
	const Places *places;     /* where to look, or NULL for everywhere */
	const uint32 *priorities; /* by row; the greater wins */
	bool *is_moved;           /* by row; set for each whose outline moves */

	/*
	 * The distance is only that of rounding.  Then any border may miss, whether
	 * it is free or not, and any row may move for another.
	 */
	bool is_rounding;
	const bool *is_disturbed; /* as in a MissSearch */
} SnapRequest;

typedef struct Snapping
{
	const SnapRequest *request;
	Borders borders;
	bool has_changed; /* some border has */

	/*
	 * These are by site.  Each anchor starts a list of the sites that have
	 * moved to it.
	 */
	uint32 *next_merged;
	uint32 *ranks; /* the highest priority of a row that was given with it */
} Snapping;

/* How far any point may move in all. */
static inline double
snapping_limit(const Snapping *snapping)
{
	return Min(2 * snapping->request->within, DBL_MAX);
}

/* Whether a border may be made to go through a point. */
static inline bool
snapping_may_reach(const Snapping *snapping, const Border *border, Vec2 p)
{
	CHECK_FOR_INTERRUPTS();
	return span_is_within(border_given_span(&snapping->borders, border), p,
						  snapping_limit(snapping));
}

static inline uint32
snapping_priority(const Snapping *snapping, const Border *border)
{
	return snapping->request->priorities[border->row];
}

static inline void
snapping_search(Snapping *snapping, double radius, MissVisitor visitor,
				void *arg)
{
	misses_search(
		&(MissSearch){.borders = &snapping->borders,
					  .within = radius,
					  .visitor = visitor,
					  .arg = arg,
					  .takes_all_borders = snapping->request->is_rounding,
					  .is_disturbed = snapping->request->is_disturbed});
}

#endif
