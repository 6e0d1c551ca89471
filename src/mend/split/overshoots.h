/*
 * overshoots.h
 *		Dropping the short pieces that stick out past a junction.
 */
#ifndef SEGSWEEP_OVERSHOOTS_H
#define SEGSWEEP_OVERSHOOTS_H

#include "mend/network.h"

extern void overshoots_drop(Network *network, double within);

#endif
