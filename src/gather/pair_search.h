/*
 * pair_search.h
 *		Finding the pairs that conflict or nearly meet, in rows that may spill.
 */
#ifndef SEGSWEEP_PAIR_SEARCH_H
#define SEGSWEEP_PAIR_SEARCH_H

#include "gather/pair_summary.h"
#include "spill/spool.h"

/* The last two need owners. */
typedef enum Pairing
{
	PAIRS_OF_IDS,
	PAIRS_OF_ROWS,      /* also of a row with itself, unless there are nets */
	PAIRS_OF_OTHER_ROWS /* never that */
} Pairing;

typedef struct PairSearch
{
	Spool *spool;
	Pairing pairing;
	Findings findings;
	double within;
	uint64 conflicts; /* so far */

	/* Only in a search for mismatches. */
	double judged; /* every vertex with a lesser x has been */
	bool has_polygons;
} PairSearch;

extern void pair_search_begin(PairSearch *search, Spool *spool,
							  Pairing pairing);
extern void pair_search_conflicts(PairSearch *search, Allow allow);
extern void pair_search_crossings(PairSearch *search);
extern void pair_search_shares(PairSearch *search);
extern void pair_search_near(PairSearch *search, double within);
extern void pair_search_mismatches(PairSearch *search, double within);
extern void pair_search_finish(PairSearch *search, SummaryVisitor visitor,
							   void *arg);

#endif
