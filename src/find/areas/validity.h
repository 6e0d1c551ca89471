/*
 * validity.h
 *		Where a polygon or multipolygon breaks the OGC's rules.
 */
#ifndef SEGSWEEP_AREAS_VALIDITY_H
#define SEGSWEEP_AREAS_VALIDITY_H

#include "find/areas/rings.h"
#include "sweep/store.h"

extern void validity_find_flaws(const Store *store, Rings *rings, Flaws *flaws);

#endif
