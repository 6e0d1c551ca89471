/*
 * guarantees.h
 *		What a split promises, checked by brute force in rational arithmetic.
 */
#ifndef SEGSWEEP_GUARANTEES_H
#define SEGSWEEP_GUARANTEES_H

#include "split_scenario.h"

/* Says which promise is broken, or returns NULL.  Sets the method used. */
extern const char *broken_guarantee(const SplitScenario *scenario,
									NodingMethod *method);

#endif
