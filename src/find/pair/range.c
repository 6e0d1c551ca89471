/*
 * range.c
 *		Some consecutive segments of a store: one side of a question about two.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/pair/range.h"
#include "geom/orient.h"

/*
 * Start an empty store, on top of the memory that two ranges' stores use.  End
 * it with budget_end_scratch().
 */
void
ranges_begin_scratch(Store *scratch, Range a, Range b)
{
	Budget budget;

	budget_begin_scratch(&budget, &a.store->budget);
	if (b.store != a.store)
		budget.used += b.store->budget.used;
	store_init(scratch, budget);
}

/*
 * Copy to a new net the segments of one range that come within a distance of
 * the box of another.
 */
Range
range_copy_near(Store *copy, Range range, Range other, double within)
{
	Bounds other_box = bounds_grow(range_bounds(other), within);
	uint32 from = copy->count;
	uint32 net = copy->owner_count;

	store_add_owner(copy, side_owner(net, (Datum) 0, false));
	copy->joints = Max(copy->joints, range.store->joints);
	for (uint32 i = range.from; i < range.to; i++)
	{
		Segment segment = *store_segment(range.store, i);
		Bounds box = span_bounds(&segment.span);

		CHECK_FOR_INTERRUPTS();
		if (!bounds_overlap(&box, &other_box))
			continue;
		segment.label = UInt32GetDatum(net);

		/* Two stores can use the same joint numbers. */
		if (range.store != other.store)
			segment.tip[0].joint = segment.tip[1].joint = 0;
		*store_append(copy) = segment;
	}
	return range_from(copy, from);
}

/* Append a segment, with a new joint to the last one if it follows on. */
static void
append_unrolled(Store *copy, Segment segment, bool follows_on)
{
	segment.tip[0].joint = segment.tip[1].joint = 0;
	if (follows_on)
	{
		uint32 joint = store_take_joints(copy, 1) + 1;

		segment_finish_tip(store_segment(copy, copy->count - 1))->joint = joint;
		segment_start_tip(&segment)->joint = joint;
	}
	*store_append(copy) = segment;
}

/*
 * Copy a whole shape so that the two segments of each vertex are consecutive.
 * For that, a ring's first segment comes a second time, after its last.
 */
Range
range_copy_unrolled(Store *copy, Range shape)
{
	uint32 from = copy->count;
	uint32 last_joint = 0;
	Segment first = {0}; /* of the current line */

	for (uint32 i = shape.from; i < shape.to; i++)
	{
		Segment segment = *store_segment(shape.store, i);
		bool follows_on =
			last_joint != 0 && segment_start_tip(&segment)->joint == last_joint;

		CHECK_FOR_INTERRUPTS();
		if (!follows_on)
			first = segment;
		append_unrolled(copy, segment, follows_on);
		last_joint = segment_finish_tip(&segment)->joint;
		if (last_joint != 0 && last_joint == segment_start_tip(&first)->joint)
			append_unrolled(copy, first, true);
	}
	return range_from(copy, from);
}

/* Whether rings enclose p, which is not on them: by the edges below p. */
bool
range_encloses(Range rings, Vec2 p)
{
	bool inside = false;

	for (uint32 i = rings.from; i < rings.to; i++)
	{
		const Span *edge = &store_segment(rings.store, i)->span;

		CHECK_FOR_INTERRUPTS();
		if (edge->a.x <= p.x && p.x < edge->b.x &&
			orient(&edge->a, &edge->b, &p) > 0)
			inside = !inside;
	}
	return inside;
}
