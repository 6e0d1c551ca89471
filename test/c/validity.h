/*
 * validity.h
 *		Whether traced polygons are valid, by exact brute force.
 */
#ifndef SEGSWEEP_VALIDITY_H
#define SEGSWEEP_VALIDITY_H

#include "find/faces/figure.h"

extern const char *validity_problem(const Figure *figure);

#endif
