/*
 * tracer.h
 *		From the marks of a figure to its points, lines or polygons.
 */
#ifndef SEGSWEEP_TRACER_H
#define SEGSWEEP_TRACER_H

#include "find/faces/graph.h"
#include "find/faces/mark.h"

/* Roughly the most that it takes for each mark of a figure. */
#define TRACER_BYTES_PER_MARK 320

typedef struct Tracer
{
	Graph graph;
	Figure figure;
	uint64 turn;   /* of the point at hand; 0 before the first */
	bool measures; /* or else an area gets no size and no location */
} Tracer;

extern void tracer_init(Tracer *tracer, Budget *budget);
extern void tracer_add(Tracer *tracer, const Mark *mark);
extern const Figure *tracer_finish(Tracer *tracer);

#endif
