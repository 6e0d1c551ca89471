/*
 * landings.h
 *		Moving vertices onto the borders of a higher priority that they miss.
 */
#ifndef SEGSWEEP_LANDINGS_H
#define SEGSWEEP_LANDINGS_H

#include "mend/snapping/state.h"

extern void land_sites(Snapping *snapping, const SortList *landings);

#endif
