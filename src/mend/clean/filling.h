/*
 * filling.h
 *		Giving each small gap to the row with the longest border on it.
 */
#ifndef SEGSWEEP_FILLING_H
#define SEGSWEEP_FILLING_H

#include "mend/clean/change.h"
#include "mend/clean/mosaic.h"

extern void fill_gaps(Mosaic *mosaic, Tracer *tracer, double min_size,
					  double min_width, Change *changes);

#endif
