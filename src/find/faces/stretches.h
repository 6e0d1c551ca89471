/*
 * stretches.h
 *		From the marks of stretches to lines.
 */
#ifndef SEGSWEEP_STRETCHES_H
#define SEGSWEEP_STRETCHES_H

#include "find/faces/graph.h"

extern void stretches_pass_point(Graph *graph);
extern void stretches_draw(Graph *graph, Figure *figure);

#endif
