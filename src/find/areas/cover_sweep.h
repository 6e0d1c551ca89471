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

	/*
	 * The owners of members that bound no area: lines, and then polygons with a
	 * spike or slit.  Empty unless the caller keeps them.
	 */
	Cover strokes[2];
} Sides;

typedef struct CoverSweep
{
	FullSweep full;
	Covers covers;
	Claims claims; /* the conflicts that may begin at the point just passed */
	bool makes_claims;
	Cover around; /* the polygons that hold the point, if it is a lone one */
	Sides *sides; /* by node */
	uint32 capacity;
	Size kept_forks; /* at the last tidying */
	Size kept_pairs;
	IndexList members; /* of the node at hand */
	IndexList touched; /* the polygons with a segment at the point */
} CoverSweep;

extern void cover_sweep_begin(CoverSweep *faces, const Store *store,
							  SortSupport id_order);
extern void cover_sweep_pass(CoverSweep *faces);
extern void cover_sweep_tidy(CoverSweep *faces);
extern void cover_sweep_end(CoverSweep *faces);

/*
 * Pass the next point, and leave its claims, which must be taken before the
 * next step.  Returns false at the end.
 */
static inline bool
cover_sweep_step(CoverSweep *faces)
{
	if (!full_sweep_step(&faces->full))
		return false;
	cover_sweep_pass(faces);
	return true;
}

/* The number of a segment's owner. */
static inline uint32
cover_sweep_owner(const CoverSweep *faces, uint32 segment)
{
	return segment_owner(store_segment(faces->covers.store, segment));
}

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
