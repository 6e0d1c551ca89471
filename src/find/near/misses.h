/*
 * misses.h
 *		The vertices that miss the border of another row by a short way.
 */
#ifndef SEGSWEEP_MISSES_H
#define SEGSWEEP_MISSES_H

#include "find/near/borders.h"

/* A radius at which a site looks no further. */
#define RADIUS_DONE (-1.0)

typedef struct MissSearch MissSearch;

/* A site and a border that is near it.  Ask miss_next_row() who misses it. */
typedef struct Miss
{
	const MissSearch *search;
	uint32 site;
	const Border *border; /* a lead, which stands for its twins too */
	Distance distance;
	double *radius; /* of the site; the visitor may lessen it */

	/* Where miss_next_row() has got to. */
	uint32 next_end;
	uint32 nearest_site; /* that is the border's nearest point, if any is */
} Miss;

/* Receives misses in no order, and some of them more than once. */
typedef void (*MissVisitor)(Miss *miss, void *arg);

struct MissSearch
{
	Borders *borders;
	double within;
	MissVisitor visitor;
	void *arg;

	/* Borders that are not free count too, and so do their ends. */
	bool takes_all_borders;

	/*
	 * By row, or NULL for none.  A row's own vertices and edges never miss each
	 * other, however close they are, unless it has this flag.
	 */
	const bool *is_disturbed;
};

extern void misses_search(const MissSearch *search);
extern const Border *miss_next_row(Miss *miss);

#endif
