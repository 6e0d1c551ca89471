/*
 * ends.h
 *		Where the pieces of a noded network end, and which ends are loose.
 *
 * Pieces meet only at their ends, so sorting those tells all that meets.
 */
#ifndef SEGSWEEP_ENDS_H
#define SEGSWEEP_ENDS_H

#include "mend/network.h"

/* A loose end, and the piece that it ends. */
typedef struct LooseEnd
{
	Vec2 point;
	uint32 chain;
	bool is_start; /* of its line, or else the finish */
	uint32 first;  /* the piece's segments */
	uint32 last;
	uint32 before; /* the one before the first, or NO_SEGMENT */
} LooseEnd;

typedef struct Ends
{
	Network *network;
	Budget budget;
	SortList tips;   /* 2 * segment + tip, by point and then by chain */
	LooseEnd *loose; /* by point */
	uint32 loose_count;
} Ends;

extern void ends_find(Ends *ends, Network *network);
extern void ends_free(Ends *ends);
extern bool ends_include(const Ends *ends, Vec2 point, uint32 chain);
extern Vec2 loose_end_root(const Network *network, const LooseEnd *end);
extern bool loose_end_is_short(const Network *network, const LooseEnd *end,
							   double within, double *length);

#endif
