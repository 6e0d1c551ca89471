/*
 * snapping.h
 *		Making one border of those that miss each other by a short way.
 */
#ifndef SEGSWEEP_SNAPPING_H
#define SEGSWEEP_SNAPPING_H

#include "mend/snapping/state.h"

extern bool snap_borders(Store *store, const SnapRequest *request);

#endif
