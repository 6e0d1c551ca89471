/*
 * cover_sweep.h
 *		A sweep that knows which polygons cover each face between its nodes.
 */
#ifndef SEGSWEEP_COVER_SWEEP_H
#define SEGSWEEP_COVER_SWEEP_H

#include "find/areas/claims.h"
#include "sweep/full.h"

/* Tidy up once what may be garbage outnumbers all that is in use so much. */
#define TIDY_FACTOR 4

/* The polygons whose areas lie beside a node, and along it. */
typedef struct Sides
{
	Cover face[2]; /* BELOW and ABOVE */
	Cover along;   /* in both faces, and with no segment in the node */
	uint32 owner;  /* of the node's member, if it is no bundle */
} Sides;

typedef struct CoverSweep
{
	FullSweep full;
	Covers covers;
	Claims claims; /* the conflicts that may begin at the point just passed */
	Sides *sides;  /* by node */
	uint32 capacity;
	Size kept_forks; /* at the last tidying */
	Size kept_pairs;
	IndexList members; /* of the node at hand */
	IndexList touched; /* the polygons with a segment at the point */
} CoverSweep;

extern void cover_sweep_begin(CoverSweep *faces, const Store *store,
							  SortSupport id_order);
extern bool cover_sweep_step(CoverSweep *faces);
extern void cover_sweep_tidy(CoverSweep *faces);
extern void cover_sweep_end(CoverSweep *faces);

/* Whether to call cover_sweep_tidy() before the next step. */
static inline bool
cover_sweep_is_untidy(const CoverSweep *faces)
{
	const Sweep *sweep = &faces->full.sweep;
	const Feed *feed = sweep->store->feed;
	Size added = faces->covers.count + faces->claims.opened.count +
				 (faces->claims.paired.count - faces->kept_pairs) +
				 (feed ? feed->retired : 0);

	return added > TIDY_FACTOR * (faces->kept_forks + faces->kept_pairs +
								  sweep->status.used);
}

#endif
