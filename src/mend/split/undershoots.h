/*
 * undershoots.h
 *		Joining loose ends to the lines that they fall short of.
 */
#ifndef SEGSWEEP_UNDERSHOOTS_H
#define SEGSWEEP_UNDERSHOOTS_H

#include "mend/network.h"

extern bool undershoots_join(Network *network, double within);

#endif
