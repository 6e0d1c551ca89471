/*
 * bends.h
 *		Bending borders through the vertices that still miss them.
 */
#ifndef SEGSWEEP_BENDS_H
#define SEGSWEEP_BENDS_H

#include "mend/snapping/state.h"

extern void bend_borders(Snapping *snapping);

#endif
