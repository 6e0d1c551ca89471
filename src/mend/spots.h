/*
 * spots.h
 *		A set of points, and the segments of a network that pass near each.
 *
 * A store here is the network's, or has copies of some of its segments.
 */
#ifndef SEGSWEEP_SPOTS_H
#define SEGSWEEP_SPOTS_H

#include "find/near/probe.h"
#include "mend/network.h"

typedef struct Spots
{
	const Network *network;
	Vec2 *points; /* may repeat */
	uint32 count;
	uint32 capacity;
} Spots;

extern void spots_add_vertices(Spots *spots, const Store *store);
extern void spots_search(Spots *spots, const Store *store, double radius,
						 ProbeVisitor visitor, void *arg);

static inline void
spots_add(Spots *spots, Vec2 point)
{
	BUDGET_RESERVE(spots->network->budget, spots->points, spots->capacity,
				   spots->count, STORE_MAX_SEGMENTS);
	spots->points[spots->count++] = point;
}

#endif
