/*
 * between_near.c
 *		Whether two shapes come within a distance of each other.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/near/near.h"
#include "find/near/sieve.h"
#include "find/pair/between_near.h"

/* Against a shape this small, trying all pairs beats searching. */
#define FEW_SEGMENTS 48

static inline bool
has_end_near(const Span *span, const Span *other, double within)
{
	for (int tip = span_is_point(span); tip < 2; tip++)
	{
		Distance distance = distance_between(span_endpoint(span, tip), other);

		if (distance_at_most(&distance, within))
			return true;
	}
	return false;
}

static bool
try_all_pairs(Range large, Range small, double within)
{
	Bounds small_box = range_bounds(small);

	for (uint32 i = large.from; i < large.to; i++)
	{
		const Span *s = &store_segment(large.store, i)->span;
		Bounds reach = bounds_grow(span_bounds(s), within);

		CHECK_FOR_INTERRUPTS();
		if (!bounds_overlap(&small_box, &reach))
			continue;
		for (uint32 j = small.from; j < small.to; j++)
		{
			const Span *t = &store_segment(small.store, j)->span;
			Bounds box = span_bounds(t);

			if (bounds_overlap(&box, &reach) &&
				(has_end_near(s, t, within) || has_end_near(t, s, within)))
				return true;
		}
	}
	return false;
}

/*
 * Whether a vertex of one shape is within a distance of a segment of the other.
 * Unless the shapes meet, they are nearest there.
 */
bool
near_between(Range a, Range b, double within)
{
	Range large = range_size(a) >= range_size(b) ? a : b;
	Range small = range_size(a) >= range_size(b) ? b : a;
	Store both;
	Store sifted;
	bool found;

	if (range_size(small) <= FEW_SEGMENTS)
		return try_all_pairs(large, small, within);

	ranges_begin_scratch(&both, a, b);
	range_copy_near(&both, a, b, within);
	range_copy_near(&both, b, a, within);
	found = near_any_vertex(sieve_near_others(&sifted, &both, within), within);
	budget_end_scratch(&sifted.budget);
	budget_end_scratch(&both.budget);
	return found;
}
