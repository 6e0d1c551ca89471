/*
 * hull.h
 *		Whether a straight line separates two sets of segments.
 */
#ifndef SEGSWEEP_HULL_H
#define SEGSWEEP_HULL_H

#include "sweep/store.h"

extern bool hulls_are_apart(const Store *store, uint32 split);

#endif
