/*
 * net_counts.h
 *		The members of bundles, by net.
 *
 * A point on a bundle must not cost the bundle's size, so the members of one
 * net are counted or left out as a whole.  A bundle is counted when it
 * first passes through a junction.  Most never do.
 */
#ifndef SEGSWEEP_NET_COUNTS_H
#define SEGSWEEP_NET_COUNTS_H

#include "base/pair_map.h"
#include "sweep/full.h"

#define NO_GROUP 0

/* The members of one net in one node. */
typedef struct NetMembers
{
	uint32 net;
	uint32 members;
	uint32 first; /* of a chain of segments, some of which may have ended */
	uint32 previous;
	uint32 next; /* in the node, or on the free list */
} NetMembers;

typedef struct NetCounts
{
	Sweep *sweep;
	NetMembers *groups;
	uint32 groups_used;
	uint32 group_capacity;
	uint32 free_list;
	uint32 *by_node; /* its first group, if it is counted */
	uint32 nodes_known;
	uint32 node_capacity;
	Chains members;
	uint32 releases; /* of the sweep, when the count was made */
	PairMap by_net;  /* from a node and a net to their group */
} NetCounts;

/* A walk over the segments of a part that passes. */
typedef struct Passers
{
	Sweep *sweep;
	NodeId line;
	NetCounts *counts; /* NULL if no net is left out */
	uint32 spared_net;
	uint32 next_group;
	uint32 left; /* in the current group, or else in the whole part */
	uint32 *link;
} Passers;

extern void net_counts_init(NetCounts *counts, Sweep *sweep);
extern void net_counts_update_slow(NetCounts *counts, Motion motion);
extern uint32 net_counts_members(NetCounts *counts, const Part *passer,
								 uint32 net);

extern Passers passers_outside_net(NetCounts *counts, const Part *passer,
								   uint32 net);
extern uint32 passers_next(Passers *passers);

/* Take in the segments that leave the junction, or drop those that arrive. */
static inline void
net_counts_update(NetCounts *counts, Motion motion)
{
	if (unlikely(counts->by_net.count > 0))
		net_counts_update_slow(counts, motion);
}

/*
 * Move the counts' sweep on to its next junction, where they then hold just the
 * segments that pass.  Returns false at the end.
 */
static inline bool
net_counts_step(NetCounts *counts, FullSweep *full)
{
	net_counts_update(counts, MOTION_LEAVES);
	if (!full_sweep_step(full))
		return false;
	net_counts_update(counts, MOTION_ARRIVES);
	return true;
}

/* Start a walk that leaves out no segment. */
static inline Passers
passers_all(Sweep *sweep, const Part *passer)
{
	return (Passers){
		.sweep = sweep, .line = passer->line, .left = passer->weight};
}

#endif
