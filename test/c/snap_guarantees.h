/*
 * snap_guarantees.h
 *		What cleaning by distance promises, checked by brute force.
 */
#ifndef SEGSWEEP_SNAP_GUARANTEES_H
#define SEGSWEEP_SNAP_GUARANTEES_H

#include "clean_scenario.h"

/* How often the checks had something to judge. */
typedef struct SnapTally
{
	int moved;   /* rows */
	int spared;  /* rows that were near another, but had no miss */
	int held;    /* rows that stayed while a lower one came to them */
	int matched; /* edges that had to stay, in a row that moved */
	int erased;  /* rows */
	int narrow;  /* polygons that a disc of min_width does not fit */
	int wide;    /* and that it does */
} SnapTally;

/* Clean a scenario, add to the tally, and say what is wrong, or return NULL. */
extern const char *broken_snap_guarantee(const CleanScenario *scenario,
										 SnapTally *tally);

#endif
