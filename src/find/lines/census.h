/*
 * census.h
 *		The members of bundles, by net.
 *
 * A point on a bundle must not cost the bundle's size, so the members of one
 * net are counted or left out as a whole.  A bundle gets its census when it
 * first passes through a junction.  Most never do.
 */
#ifndef SEGSWEEP_CENSUS_H
#define SEGSWEEP_CENSUS_H

#include "base/pair_map.h"
#include "sweep/state.h"

#define NO_STRAND 0

/* The members of one net in one node. */
typedef struct Strand
{
	uint32 net;
	uint32 members;
	uint32 first; /* of a chain of segments, some of which may have ended */
	uint32 previous;
	uint32 next; /* in the node, or on the free list */
} Strand;

typedef struct Census
{
	Sweep *sweep;
	Strand *strands;
	uint32 strands_used;
	uint32 strand_capacity;
	uint32 free_list;
	uint32 *by_node; /* its first strand, if it has a census */
	uint32 nodes_known;
	uint32 node_capacity;
	Chains members;
	uint32 releases; /* of the sweep, when the census was taken */
	PairMap by_net;  /* from a node and a net to their strand */
} Census;

extern void census_init(Census *census, Sweep *sweep);
extern void census_update_slow(Census *census, Motion motion);
extern Strand *census_first_strand(Census *census, const Part *passer);
extern uint32 census_members(Census *census, const Part *passer, uint32 net);

/*
 * Call with MOTION_ARRIVES on reaching a junction, and with MOTION_LEAVES
 * before moving on.  In between, the census holds just the segments that pass.
 */
static inline void
census_update(Census *census, Motion motion)
{
	if (unlikely(census->by_net.count > 0))
		census_update_slow(census, motion);
}

static inline Strand *
census_next_strand(const Census *census, const Strand *strand)
{
	return strand->next != NO_STRAND ? &census->strands[strand->next] : NULL;
}

#endif
