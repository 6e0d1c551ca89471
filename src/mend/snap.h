/*
 * snap.h
 *		Snap rounding, which leaves no crossing.
 */
#ifndef SEGSWEEP_SNAP_H
#define SEGSWEEP_SNAP_H

#include "mend/network.h"

extern void snap_network(Network *network, const bool *chosen);

#endif
