/*
 * rings.h
 *		The rings of a layer in a store, and the noding of those.
 */
#ifndef SEGSWEEP_RINGS_H
#define SEGSWEEP_RINGS_H

#include "mend/clean/layer.h"
#include "mend/noding.h"

extern void store_rings(Store *store, const Layer *layer);
extern NodingMethod node_rings(Store *store, NodingMethod method);

#endif
