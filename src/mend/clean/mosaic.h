/*
 * mosaic.h
 *		The plane, shared out among the rows.
 */
#ifndef SEGSWEEP_MOSAIC_H
#define SEGSWEEP_MOSAIC_H

#include "base/pair_map.h"
#include "find/faces/tracer.h"
#include "mend/clean/layer.h"

/*
 * The numbers of the rows come first, then that of the outside, and then those
 * of the gaps.
 */
typedef uint32 Region;

/* An edge of the noded rings. */
typedef struct Seam
{
	uint32 vertex[2]; /* in order */
	Region region[2]; /* BELOW and ABOVE */
} Seam;

typedef struct Mosaic
{
	Budget *budget;
	Vec2 *vertices; /* in order */
	uint32 vertex_count;
	uint32 vertex_capacity;
	Seam *seams;
	uint32 seam_count;
	uint32 seam_capacity;
	Region outside;
	IndexList joined; /* by region: itself, or a lesser one that it is in */

	/* From a seam with no row on either side, to the least that has it. */
	PairMap spikes;

	/*
	 * The outlines of what rows have and do not keep.  A key is a row, and an
	 * index is twice a seam plus the side of it that is lost.
	 */
	SortList losses;

	/* Set by mosaic_list_borders(). */
	uint32 *borders;     /* seams, by region */
	uint32 *border_ends; /* by region */

	SortList corners; /* of the region being traced */
} Mosaic;

extern void mosaic_list_borders(Mosaic *mosaic, Region from, Region to);
extern const Figure *mosaic_trace(Mosaic *mosaic, Region region,
								  Tracer *tracer);
extern void mosaic_store_rows(const Mosaic *mosaic, Store *store);
extern void mosaic_free(Mosaic *mosaic);

/* The region that another is by now a part of.  The way to it is halved. */
static inline Region
mosaic_whole(const Mosaic *mosaic, Region region)
{
	uint32 *joined = mosaic->joined.items;

	while (joined[region] != region)
		region = joined[region] = joined[joined[region]];
	return region;
}

/* Make two regions one, which has the lesser number. */
static inline void
mosaic_join(Mosaic *mosaic, Region a, Region b)
{
	a = mosaic_whole(mosaic, a);
	b = mosaic_whole(mosaic, b);
	mosaic->joined.items[Max(a, b)] = Min(a, b);
}

static inline Span
mosaic_span(const Mosaic *mosaic, const Seam *seam)
{
	return (Span){mosaic->vertices[seam->vertex[0]],
				  mosaic->vertices[seam->vertex[1]]};
}

/* Where a region's seams start among the borders. */
static inline uint32
mosaic_border_start(const Mosaic *mosaic, Region region)
{
	return region == 0 ? 0 : mosaic->border_ends[region - 1];
}

#endif
