/*
 * likeness.h
 *		Whether a row that has been traced is the row that was given.
 */
#ifndef SEGSWEEP_LIKENESS_H
#define SEGSWEEP_LIKENESS_H

#include "mend/clean/mosaic.h"

typedef struct Loop Loop;

/* The rings of one figure, in an order that depends on their points alone. */
typedef struct Loops
{
	Loop *items;
	uint32 capacity;
	SortList order;
} Loops;

typedef struct Likeness
{
	const Mosaic *mosaic;
	Region *rows_at; /* by vertex: the one row there, or else SEVERAL or NONE */
	Loops given;
	Loops traced;
} Likeness;

extern void likeness_init(Likeness *likeness, const Mosaic *mosaic);
extern bool likeness_holds(Likeness *likeness, const Figure *given,
						   const Figure *traced);

#endif
