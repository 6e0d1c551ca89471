/*
 * cuts.h
 *		Points for segments to be bent through, gathered and then applied.
 */
#ifndef SEGSWEEP_CUTS_H
#define SEGSWEEP_CUTS_H

#include "mend/network.h"

typedef struct Cuts
{
	Network *network;
	Vec2 *points;
	uint32 point_count;
	uint32 point_capacity;
	SortList list; /* each key is a segment, and each index a point */
} Cuts;

extern void cuts_add(Cuts *cuts, uint32 segment, Vec2 point);
extern void cuts_apply(Cuts *cuts);
extern void cuts_discard(Cuts *cuts);
extern uint32 *cuts_list_origins(const Network *network, uint32 count);
extern void cuts_undo(Network *network, uint32 count);

static inline Cuts
cuts_begin(Network *network)
{
	return (Cuts){.network = network};
}

#endif
