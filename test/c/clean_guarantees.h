/*
 * clean_guarantees.h
 *		What cleaning promises, checked by brute force.
 */
#ifndef SEGSWEEP_CLEAN_GUARANTEES_H
#define SEGSWEEP_CLEAN_GUARANTEES_H

#include "clean_scenario.h"

/* How often the checks had something to judge. */
typedef struct CleanTally
{
	int losers;  /* rows that lost area */
	int emptied; /* all of it */
	int mended;  /* rows that were invalid */
	int filled;  /* gaps */
	int tied;    /* those that went to the least id */
	int at_min_size;
	int joined; /* layers of thick rows that missed each other by rounding */
	int undisturbed[NODING_SNAP_ALL + 1]; /* rows, by the method used */
} CleanTally;

/* Clean a scenario, add to the tally, and say what is wrong, or return NULL. */
extern const char *broken_clean_guarantee(const CleanScenario *scenario,
										  CleanTally *tally);

#endif
