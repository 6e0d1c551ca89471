/*
 * mismatches.h
 *		For each vertex and each row that it misses, the nearest such edge.
 */
#ifndef SEGSWEEP_MISMATCHES_H
#define SEGSWEEP_MISMATCHES_H

#include "find/near/borders.h"
#include "find/near/near.h"

extern void mismatches_visit(Borders *borders, double within, Bracket xs,
							 ApproachVisitor visitor, void *arg);

#endif
