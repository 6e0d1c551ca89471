/*
 * excerpt.h
 *		The part of a network that a sweep or a search has to look at.
 */
#ifndef SEGSWEEP_EXCERPT_H
#define SEGSWEEP_EXCERPT_H

#include "mend/network.h"

/* It must not move, and counts against the network's budget until it ends. */
typedef struct Excerpt
{
	const Store *store; /* the copies, or else all of the network */
	Store copies;
	Size size;
} Excerpt;

extern void excerpt_near_ends(Excerpt *excerpt, Network *network,
							  double within);
extern void excerpt_near_some(Excerpt *excerpt, Network *network,
							  const uint32 *some, uint32 count, double within);
extern void excerpt_near_changes(Excerpt *excerpt, Network *network);
extern double excerpt_chosen(Excerpt *excerpt, Network *network,
							 const bool *chosen, double above, double up_to);
extern void excerpt_end(Excerpt *excerpt, Network *network);

#endif
