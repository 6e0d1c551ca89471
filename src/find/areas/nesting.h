/*
 * nesting.h
 *		The rings that lie where they may not.
 */
#ifndef SEGSWEEP_NESTING_H
#define SEGSWEEP_NESTING_H

#include "find/areas/rings.h"

extern void nesting_find_flaws(Rings *rings, Budget *scratch, Flaws *flaws);

#endif
