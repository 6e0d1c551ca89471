/*
 * precedence.h
 *		Which of the rows that overlap keeps the overlap.
 */
#ifndef SEGSWEEP_PRECEDENCE_H
#define SEGSWEEP_PRECEDENCE_H

#include "geom/exact.h"
#include "mend/clean/layer.h"

/* It must not move. */
typedef struct Precedence
{
	SortSupportData order; /* of rows by number, with the keeper first */
	const Layer *layer;
	Budget *budget;
	Exact **areas; /* by row, doubled and cut to size; NULL until needed */
} Precedence;

extern void precedence_init(Precedence *precedence, const Layer *layer,
							Budget *budget);
extern bool precedence_has_area(Precedence *precedence, uint32 row);

#endif
