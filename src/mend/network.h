/*
 * network.h
 *		Lines that can be cut, lengthened and shortened in place.
 *
 * A line is a chain of a store's segments, and each segment's label is its own
 * index, so a copy knows where it came from.  A tip is an end wherever a piece
 * ends.  Segments that are linked into no chain have no length: they are the
 * input's points, or what is left of a segment that was dropped, which still
 * names its chain.
 */
#ifndef SEGSWEEP_NETWORK_H
#define SEGSWEEP_NETWORK_H

#include "base/index_list.h"
#include "find/conflict.h"
#include "sweep/state.h"

#define NO_CHAIN PG_INT32_MAX

typedef struct Chain
{
	Datum id;
	uint32 rank;  /* of the id: equal for equal ids */
	uint32 first; /* segment */
	uint32 level;
	bool has_end[2]; /* by is_start: the input's line ends there */
} Chain;

typedef struct Link
{
	uint32 next; /* in the chain, or NO_SEGMENT */
	uint32 twin; /* segments with one span form a circle */
	uint32 chain : 31;
	uint32 is_duplicate : 1;
} Link;

typedef struct Network
{
	Store *store;
	Budget *budget; /* the store's */
	Link *links;    /* by segment */
	uint32 link_capacity;
	Chain *chains; /* in the order that they were linked */
	uint32 chain_count;
	uint32 chain_capacity;
	bool has_pieces;  /* or else only the cuts matter */
	bool has_levels;  /* more than one */
	double magnitude; /* the largest coordinate, without its sign */

	/* Every conflict involves one of these, or else all_changed is set. */
	IndexList changed;
	bool all_changed;
} Network;

extern void network_init(Network *network, Store *store);
extern void network_link(Network *network, Chain chain, uint32 last);
extern void network_dissolve(Network *network);
extern void network_reserve(Network *network, uint32 more);
extern uint32 network_add(Network *network, Link link);
extern void network_set(Network *network, uint32 index, Vec2 from,
						bool from_end, Vec2 to, bool to_end);
extern void network_forget_junctions(Network *network);

static inline Segment *
network_segment(const Network *network, uint32 index)
{
	return store_segment(network->store, index);
}

/* The line of a segment that is no point of the input. */
static inline Chain *
network_chain(const Network *network, uint32 index)
{
	Assert(network->links[index].chain < network->chain_count);
	return &network->chains[network->links[index].chain];
}

/* The index of a segment of a network, or of a copy's original. */
static inline uint32
network_index(const Segment *segment)
{
	return DatumGetUInt32(segment->label);
}

static inline bool
network_ends_piece(const Network *network, uint32 index)
{
	return segment_finish_tip(network_segment(network, index))->is_end;
}

static inline double
span_magnitude(const Span *span)
{
	return bounds_magnitude(span_bounds(span));
}

#endif
