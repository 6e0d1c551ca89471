/*
 * gaps.h
 *		A sweep that knows which polygons cover each gap between its nodes.
 */
#ifndef SEGSWEEP_GAPS_H
#define SEGSWEEP_GAPS_H

#include "find/areas/claims.h"
#include "sweep/full.h"

/* Tidy up once what may be garbage outnumbers all that is in use so much. */
#define TIDY_FACTOR 4

/* The polygons whose areas lie beside a node, and along it. */
typedef struct Banks
{
	Cover gap[2]; /* BELOW and ABOVE */
	Cover along;  /* in both gaps, and with no segment in the node */
	uint32 owner; /* of the node's member, if it is no bundle */
} Banks;

typedef struct GapSweep
{
	FullSweep full;
	Covers covers;
	Claims claims; /* the conflicts that may begin at the point just passed */
	Banks *banks;  /* by node */
	uint32 capacity;
	Size kept_forks; /* at the last tidying */
	Size kept_pairs;
	IndexList members; /* of the node at hand */
	IndexList touched; /* the polygons with a segment at the point */
} GapSweep;

extern void gap_sweep_begin(GapSweep *gaps, const Store *store,
							SortSupport id_order);
extern bool gap_sweep_step(GapSweep *gaps);
extern void gap_sweep_tidy(GapSweep *gaps);
extern void gap_sweep_end(GapSweep *gaps);

/* Whether to call gap_sweep_tidy() before the next step. */
static inline bool
gap_sweep_is_untidy(const GapSweep *gaps)
{
	const Sweep *sweep = &gaps->full.sweep;
	const Feed *feed = sweep->store->feed;
	Size added = gaps->covers.count + gaps->claims.opened.count +
				 (gaps->claims.paired.count - gaps->kept_pairs) +
				 (feed ? feed->retired : 0);

	return added > TIDY_FACTOR * (gaps->kept_forks + gaps->kept_pairs +
								  sweep->status.used);
}

#endif
