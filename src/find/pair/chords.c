/*
 * chords.c
 *		Copies of two shapes in which runs of segments give way to their chords.
 *
 * The textbook clips a polygon with new vertices, which would be rounded.  But
 * a run and its chord make a loop within the run's convex hull.  So putting one
 * for the other keeps the rings closed, and changes no point outside that hull.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/pair/chords.h"

/* Add the chord of segments first to last to a row. */
static void
add_chord(Store *copy, uint32 row, const Store *source, uint32 first,
		  uint32 last)
{
	const Segment *segment = store_segment(source, first);
	const Tip end = {.is_end = true};

	/* A row has its first owner's number.  An id is a number in the source. */
	if (copy->owner_count == row ||
		store_owner(copy, copy->owner_count - 1)->id != segment->label)
		store_add_owner(copy,
						side_owner(row, segment->label,
								   segment_is_of_polygon(source, segment)));
	segment_set(store_append(copy), UInt32GetDatum(copy->owner_count - 1),
				segment_start(segment), end,
				segment_finish(store_segment(source, last)), end);
}

/* Copy a shape, less what makes no difference within a box. */
Range
chords_outside_box(Store *copy, Range shape, Bounds box)
{
	const Store *source = shape.store;
	uint32 from = copy->count;
	uint32 row = copy->owner_count;

	for (uint32 first = shape.from, last; first < shape.to; first = last + 1)
	{
		const Segment *segment = store_segment(source, first);
		int beyond = bounds_sides_beyond(span_bounds(&segment->span), &box);
		int shared = beyond;

		for (last = first; last + 1 < shape.to; last++)
		{
			CHECK_FOR_INTERRUPTS();
			shared &= bounds_sides_beyond(
				span_bounds(&store_segment(source, last + 1)->span), &box);
			if (shared == 0 || !segment_continues(shape, last + 1))
				break;
		}

		/* Out there, a chord only serves to close a ring. */
		if (beyond == 0 ||
			(segment_is_of_polygon(source, segment) &&
			 !vec2_equal(segment_start(segment),
						 segment_finish(store_segment(source, last)))))
			add_chord(copy, row, source, first, last);
	}
	return range_from(copy, from);
}

/*
 * Copy a shape as the chords of its runs.  One starts at each segment whose
 * index is marked in cuts.  A closed run leaves a point.
 */
Range
chords_between_cuts(Store *copy, Range shape, const bool *cuts)
{
	uint32 from = copy->count;
	uint32 row = copy->owner_count;
	uint32 first = shape.from;

	for (uint32 next = first + 1; next <= shape.to; next++)
	{
		CHECK_FOR_INTERRUPTS();
		if (next < shape.to && !cuts[next] && segment_continues(shape, next))
			continue;
		add_chord(copy, row, shape.store, first, next - 1);
		first = next;
	}
	return range_from(copy, from);
}
