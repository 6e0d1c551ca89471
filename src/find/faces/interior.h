/*
 * interior.h
 *		The size of a traced area, and a point well inside it.
 */
#ifndef SEGSWEEP_INTERIOR_H
#define SEGSWEEP_INTERIOR_H

#include "find/faces/graph.h"

extern void interior_measure(Graph *graph, Figure *figure);

#endif
