/*
 * passages.h
 *		The ways that lines go through one point, and which of them cross there.
 */
#ifndef SEGSWEEP_PASSAGES_H
#define SEGSWEEP_PASSAGES_H

#include "find/conflict.h"
#include "find/lines/net_counts.h"

/*
 * A line that goes through the point.  Either it has a vertex there, and two
 * segments, or else it is all the segments that pass along one node.
 */
typedef struct Passage
{
	const Part *part; /* either part of a vertex, or the one that passes */
	uint32 segment;   /* one of its segments */
	Vec2 far[2];      /* a point along each of its two arms */
	uint32 from;      /* the lesser of its arms' directions, by number */
	uint32 to;        /* the greater */
	uint32 net;       /* passages of one net are not said to cross */
} Passage;

/* The passages at the point that a sweep has just passed. */
typedef struct Passages
{
	Sweep *sweep;
	NetCounts *counts; /* NULL if there are no nets */
	Passage *items;
	uint32 count;
	uint32 capacity;
	bool share_arms; /* two arms, perhaps of one passage, have one direction */

	/* Working memory, which is kept from one point to the next. */
	SortList order;
	IndexList by_from;
	struct Farthest *tournament;
	uint32 tournament_capacity;
} Passages;

extern void passages_gather(Passages *passages);
extern bool passages_cross(Passages *passages);
extern bool passages_visit_conflicts_slow(Passages *passages,
										  ConflictVisitor visitor, void *arg);

/* Their memory is the sweep's. */
static inline Passages
passages_begin(Sweep *sweep, NetCounts *counts)
{
	return (Passages){.sweep = sweep, .counts = counts};
}

/*
 * Visit the lines that cross at a vertex of one or both, as conflicts of the
 * kind CONTACT_CROSS, in no order.  Returns false if the visitor stops.
 */
static inline bool
passages_visit_conflicts(Passages *passages, ConflictVisitor visitor, void *arg)
{
	const Sweep *sweep = passages->sweep;

	/* It takes the two segments of a vertex, and one more. */
	return sweep->store->joints == 0 || sweep->junction.count < 3 ||
		   passages_visit_conflicts_slow(passages, visitor, arg);
}

#endif
