/*
 * inspection.h
 *		Reading a shape to learn whether it is valid.
 */
#ifndef SEGSWEEP_INSPECTION_H
#define SEGSWEEP_INSPECTION_H

#include "find/areas/rings.h"
#include "input/survey.h"

typedef struct Inspection
{
	Collection *source; /* which is reading the shape, and keeps none of it */
	Flaws *flaws;

	/* The member being read.  edges is in use only while it has rings. */
	Rings rings;
	Collection edges;
} Inspection;

extern void inspection_begin(Inspection *inspection, Collection *source,
							 Flaws *flaws);
extern void inspection_read_point(Inspection *inspection, Vec2 p);
extern void inspection_read_line(Inspection *inspection, const void *source,
								 VertexReader vertex, uint32 count,
								 LineRole role, bool must_close);
extern void inspection_end_member(Inspection *inspection);
extern void inspection_end(Inspection *inspection);

#endif
