/*
 * dangles.h
 *		Loose ends, and what is nearest to each.
 *
 * A loose end is an end of a line, or a point, that lies on no other segment.
 */
#ifndef SEGSWEEP_DANGLES_H
#define SEGSWEEP_DANGLES_H

#include "find/conflict.h"
#include "geom/distance.h"

/* The segments may be copies, which last only for the visit. */
typedef struct Dangle
{
	Vec2 point;
	const Segment *segment; /* that ends there */
	const Segment *nearest; /* of another id; NULL if that was not asked */
	Distance distance;      /* to that one */
} Dangle;

/* Receives loose ends in order of location.  No two have the same. */
typedef void (*DangleVisitor)(const Dangle *dangle, void *arg);

extern void dangles_visit(const Store *store, DangleVisitor visitor, void *arg);
extern void dangles_visit_near(const Store *store, double within,
							   SortSupport id_order, DangleVisitor visitor,
							   void *arg);

#endif
