/*
 * outline.h
 *		From the marks of an area to its polygons.
 */
#ifndef SEGSWEEP_OUTLINE_H
#define SEGSWEEP_OUTLINE_H

#include "find/faces/graph.h"

extern void outline_pass_point(Graph *graph);
extern void outline_draw(Graph *graph, Figure *figure);

#endif
