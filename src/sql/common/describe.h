/*
 * describe.h
 *		Points and segments in words.
 */
#ifndef SEGSWEEP_DESCRIBE_H
#define SEGSWEEP_DESCRIBE_H

#include "sweep/store.h"

extern char *describe_point(Vec2 p);
extern char *describe_segment(const Segment *segment);

/* A segment's endpoints in the order that they were given. */
static inline Vec2
segment_start(const Segment *segment)
{
	return segment->tip[0].is_start ? segment->span.a : segment->span.b;
}

static inline Vec2
segment_finish(const Segment *segment)
{
	return segment->tip[0].is_start ? segment->span.b : segment->span.a;
}

#endif
