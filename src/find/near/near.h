/*
 * near.h
 *		The pairs of rows whose segments come within a distance of each other.
 */
#ifndef SEGSWEEP_NEAR_H
#define SEGSWEEP_NEAR_H

#include "find/conflict.h"
#include "geom/distance.h"

/* Roughly the most that near_visit() takes for a segment, beside its pairs. */
#define NEAR_BYTES_PER_SEGMENT 512

typedef struct Approach
{
	Datum id[2];
	const Owner *owner[2]; /* NULL if the store has none */
	bool meets;
	Distance least; /* unless they meet: from the first to the second */
} Approach;

typedef void (*ApproachVisitor)(const Approach *approach, void *arg);

extern void near_visit(const Store *store, double within, SortSupport id_order,
					   ApproachVisitor visitor, void *arg);
extern bool near_any_vertex(const Store *store, double within);

#endif
