/*
 * ogc.h
 *		Whether any MultiPolygon is valid by the OGC's rules, by brute force.
 *
 * validity.h is about the stricter form that the tracer gives.
 */
#ifndef SEGSWEEP_OGC_H
#define SEGSWEEP_OGC_H

#include "find/faces/figure.h"

/* What is wrong, or NULL.  Repeated vertices and empty parts are no fault. */
extern const char *ogc_problem(const Figure *figure);

#endif
