/*
 * noding.h
 *		Cutting lines until they meet only at the ends of pieces.
 */
#ifndef SEGSWEEP_NODING_H
#define SEGSWEEP_NODING_H

#include "mend/network.h"

/* The ways to do it, from the one that moves least to the one that is sure. */
typedef enum NodingMethod
{
	NODING_ROUND,
	NODING_WELD, /* the stubborn segments */
	NODING_SNAP, /* around those */
	NODING_SNAP_ALL
} NodingMethod;

extern NodingMethod node_network(Network *network, NodingMethod first);

#endif
