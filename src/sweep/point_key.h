/*
 * point_key.h
 *		Points as keys of a heap, in the order of the sweep.
 */
#ifndef SEGSWEEP_POINT_KEY_H
#define SEGSWEEP_POINT_KEY_H

#include "base/heap.h"
#include "geom/plane.h"

/* The point must have no -0. */
static inline HeapKey
heap_key_of(Vec2 p)
{
	return (HeapKey){double_to_rank(p.x), double_to_rank(p.y)};
}

static inline Vec2
heap_key_point(HeapKey key)
{
	return (Vec2){double_from_rank(key.major), double_from_rank(key.minor)};
}

#endif
