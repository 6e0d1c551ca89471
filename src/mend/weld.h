/*
 * weld.h
 *		Bending segments through the vertices that miss them only by rounding.
 */
#ifndef SEGSWEEP_WELD_H
#define SEGSWEEP_WELD_H

#include "mend/network.h"

extern void weld_all(Network *network);
extern void weld_ends(Network *network, double limit);

#endif
