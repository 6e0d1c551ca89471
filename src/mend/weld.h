/*
 * weld.h
 *		Bending segments through the vertices that miss them only by rounding.
 */
#ifndef SEGSWEEP_WELD_H
#define SEGSWEEP_WELD_H

#include "mend/network.h"

extern void weld_some(Network *network, const bool *chosen);
extern void weld_ends(Network *network, double limit);

#endif
