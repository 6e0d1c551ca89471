/*
 * rounds.h
 *		Cutting at every junction, again and again, or finding what resists.
 */
#ifndef SEGSWEEP_ROUNDS_H
#define SEGSWEEP_ROUNDS_H

#include "mend/network.h"

typedef struct Rounds
{
	Network *network;
	int bends_left; /* how many more rounds may cut at a crossing */
	bool skips_crossings;

	/* Set as they run. */
	uint32 done;        /* how many were finished */
	uint64 cuts_left;   /* after the first */
	uint32 first_count; /* of segments, after the first */
} Rounds;

extern bool rounds_run(Rounds *rounds);
extern void rounds_find_stubborn(const Rounds *rounds, uint32 uncut,
								 bool *stubborn);

#endif
