/*
 * tangles.c
 *		Shortcuts for the areas of two shapes that cross themselves a lot.
 *
 * A line can be halved and its halves asked apart, but a ring cannot.  So here
 * the halving only looks for runs whose hulls stay clear of the other outline.
 * Such a run is wholly in the other's area or wholly out of it, and its chord
 * will do in its place.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/pair/chords.h"
#include "find/pair/hull.h"
#include "find/pair/tangles.h"
#include "geom/crossing.h"

/* Ranges this small are not halved any further. */
#define FEW_SEGMENTS 8

/* Each costs a pass, and it is rare that the first is no conflict. */
#define CROSSINGS_TO_TRY 16

typedef struct Halving
{
	const Store *store;
	bool *cuts; /* by segment: whether a run starts there */
	int tries_left;
} Halving;

/* The segments of the owner that has the one at an index. */
static Range
owner_around(const Store *store, uint32 index)
{
	Datum label = store_segment(store, index)->label;
	Range own = {store, index, index + 1};

	for (; own.from > 0 && store_segment(store, own.from - 1)->label == label;
		 own.from--)
		CHECK_FOR_INTERRUPTS();
	for (;
		 own.to < store->count && store_segment(store, own.to)->label == label;
		 own.to++)
		CHECK_FOR_INTERRUPTS();
	return own;
}

/*
 * Whether a line or ring of a shape lies in the area of another, given that
 * their outlines have no contact.  One vertex of each then decides.
 */
bool
tangle_lies_in(Range shape, Range other)
{
	const Store *store = shape.store;

	for (Range part = {.to = other.from}; part.to < other.to;)
	{
		Bounds box;

		part = owner_around(store, part.to);
		if (!segment_is_of_polygon(store, store_segment(store, part.from)))
			continue;
		box = range_bounds(part);
		for (uint32 i = shape.from; i < shape.to; i++)
		{
			Vec2 p = store_segment(store, i)->span.a;

			CHECK_FOR_INTERRUPTS();
			if (bounds_overlap(&box, &(Bounds){p, p}) &&
				!segment_continues(shape, i) && range_encloses(part, p))
				return true;
		}
	}
	return false;
}

/* Whether an edge passes through the point where a segment crosses another. */
static bool
shares_crossing(const Segment *edge, const Segment *segment, Crossing *crossing)
{
	ContactKind kind = segment_contact(edge, segment);
	Crossing own;

	if (kind != CONTACT_CROSS)
		return kind == CONTACT_OVERLAP ||
			   (kind != CONTACT_NONE &&
				(crossing_compare_point(crossing, edge->span.a) == 0 ||
				 crossing_compare_point(crossing, edge->span.b) == 0));
	crossing_init(&own, &edge->span, &segment->span);
	return crossing_compare(&own, crossing) == 0;
}

/*
 * Whether a segment plainly enters an area where it crosses an edge.  It does
 * if that is a polygon's only edge there, as one side of it is then inside.
 */
static bool
enters_at(Halving *halving, const Segment *segment, uint32 index)
{
	const Segment *edge = store_segment(halving->store, index);
	Crossing crossing;
	Range polygon;

	if (halving->tries_left == 0 ||
		!segment_is_of_polygon(halving->store, edge))
		return false;
	halving->tries_left--;
	polygon = owner_around(halving->store, index);
	crossing_init(&crossing, &edge->span, &segment->span);
	for (uint32 i = polygon.from; i < polygon.to; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (i != index && shares_crossing(store_segment(halving->store, i),
										  segment, &crossing))
			return false;
	}
	return true;
}

/* Keep each segment of two small ranges.  True if they plainly conflict. */
static bool
keep_segments(Halving *halving, Range a, Range b)
{
	for (uint32 i = a.from; i < a.to; i++)
		for (uint32 j = b.from; j < b.to; j++)
		{
			const Segment *s = store_segment(halving->store, i);
			const Segment *t = store_segment(halving->store, j);

			halving->cuts[i] = halving->cuts[j] = true;
			if (segment_contact(s, t) == CONTACT_CROSS &&
				(enters_at(halving, s, j) || enters_at(halving, t, i)))
				return true;
		}
	return false;
}

/* Cut two ranges until their pieces are apart.  True on a plain conflict. */
static bool
halve(Halving *halving, Range a, Range b)
{
	Bounds a_box = range_bounds(a);
	Bounds b_box = range_bounds(b);
	Range large = range_size(a) >= range_size(b) ? a : b;
	Range small = range_size(a) >= range_size(b) ? b : a;

	if (!bounds_overlap(&a_box, &b_box) || hulls_are_apart(a, b))
		return false;
	if (range_size(large) <= FEW_SEGMENTS)
		return keep_segments(halving, a, b);
	halving->cuts[range_second_half(large).from] = true;
	return halve(halving, range_first_half(large), small) ||
		   halve(halving, range_second_half(large), small);
}

/*
 * Fill an empty store with two shorter shapes that conflict just when these do.
 * Returns true instead if it comes upon a conflict.
 */
bool
tangles_shorten(Store *copy, Range a, Range b)
{
	Halving halving = {
		a.store,
		budget_alloc_zero(&copy->budget, a.store->count * sizeof(bool)),
		CROSSINGS_TO_TRY};

	if (halve(&halving, a, b))
		return true;
	chords_between_cuts(copy, a, halving.cuts);
	chords_between_cuts(copy, b, halving.cuts);
	return false;
}
