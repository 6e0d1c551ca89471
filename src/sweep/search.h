/*
 * search.h
 *		Finding a point in the status.
 */
#ifndef SEGSWEEP_SEARCH_H
#define SEGSWEEP_SEARCH_H

#include "sweep/state.h"

extern NodeId search_status(Sweep *sweep, Vec2 p);

#endif
