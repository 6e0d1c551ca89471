/*
 * joining.h
 *		Joining the borders that miss each other only by rounding.
 */
#ifndef SEGSWEEP_JOINING_H
#define SEGSWEEP_JOINING_H

#include "mend/clean/mosaic.h"
#include "mend/snapping/snapping.h"

extern bool join_borders(Store *store, uint32 row_count, SnapRequest request);
extern bool mosaic_may_need_joining(const Mosaic *mosaic);

#endif
