/*
 * chords.h
 *		Copies of two shapes in which runs of segments give way to their chords.
 */
#ifndef SEGSWEEP_CHORDS_H
#define SEGSWEEP_CHORDS_H

#include "find/pair/range.h"

/* Each adds a row to a store that has owners, as the shape's store must. */
extern Range chords_outside_box(Store *copy, Range shape, Bounds box);
extern Range chords_between_cuts(Store *copy, Range shape, const bool *cuts);

/* Whether a segment goes on from where the one before it finishes. */
static inline bool
segment_continues(Range shape, uint32 index)
{
	const Segment *segment = store_segment(shape.store, index);
	const Segment *before;

	if (index == shape.from)
		return false;
	before = store_segment(shape.store, index - 1);
	return segment->label == before->label &&
		   vec2_equal(segment_start(segment), segment_finish(before));
}

static inline bool
segment_is_of_polygon(const Store *store, const Segment *segment)
{
	return store_owner(store, segment_owner(segment))->is_polygon;
}

#endif
