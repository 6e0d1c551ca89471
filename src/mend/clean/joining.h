/*
 * joining.h
 *		Joining the borders that miss each other only by rounding.
 */
#ifndef SEGSWEEP_JOINING_H
#define SEGSWEEP_JOINING_H

#include "mend/clean/mosaic.h"
#include "mend/snapping/snapping.h"

/* The vertices of a mosaic that are as near as a rounding to another seam. */
typedef struct Crowding
{
	Strips vertices;
	double rounding;
	bool is_unknown; /* the search gave up, so any vertex may be */
} Crowding;

extern bool find_crowding(Crowding *crowding, const Mosaic *mosaic);
extern bool join_borders(Store *store, uint32 row_count, Crowding *crowding,
						 SnapRequest request);

#endif
