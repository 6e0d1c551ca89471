/*
 * describe.h
 *		Points and segments in words.
 */
#ifndef SEGSWEEP_DESCRIBE_H
#define SEGSWEEP_DESCRIBE_H

#include "sweep/store.h"

extern char *describe_point(Vec2 p);
extern char *describe_segment(const Segment *segment);

#endif
