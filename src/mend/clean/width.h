/*
 * width.h
 *		Whether a disc fits into a gap.
 */
#ifndef SEGSWEEP_WIDTH_H
#define SEGSWEEP_WIDTH_H

#include "find/faces/figure.h"

extern bool disc_fits(const Figure *gap, double diameter, const Budget *budget);

#endif
