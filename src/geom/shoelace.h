/*
 * shoelace.h
 *		The area inside closed outlines, exactly.
 */
#ifndef SEGSWEEP_SHOELACE_H
#define SEGSWEEP_SHOELACE_H

#include "geom/exact.h"
#include "geom/plane.h"

extern void shoelace_add(Exact *sum, Vec2 from, Vec2 to);
extern double shoelace_area(const Exact *sum);

#endif
