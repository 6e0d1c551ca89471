/*
 * loops.h
 *		The points where touching rings cut a polygon's area in two.
 */
#ifndef SEGSWEEP_LOOPS_H
#define SEGSWEEP_LOOPS_H

#include "find/areas/rings.h"

extern void loops_find_flaws(const Rings *rings, Budget *scratch, Flaws *flaws);

#endif
