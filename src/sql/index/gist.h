/*
 * gist.h
 *		The keys of the GiST operator classes: bounding boxes, stored as box.
 */
#ifndef SEGSWEEP_GIST_H
#define SEGSWEEP_GIST_H

#include "access/gist.h"
#include "utils/geo_decls.h"

#include "geom/plane.h"

static inline Bounds
key_bounds(Datum key)
{
	const BOX *box = DatumGetBoxP(key);

	return (Bounds){{box->low.x, box->low.y}, {box->high.x, box->high.y}};
}

static inline Datum
make_key(Bounds bounds)
{
	BOX *box = palloc(sizeof(BOX));

	*box = (BOX){.high = {bounds.hi.x, bounds.hi.y},
				 .low = {bounds.lo.x, bounds.lo.y}};
	return BoxPGetDatum(box);
}

#endif
