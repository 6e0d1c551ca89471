/*
 * between_areas.c
 *		Whether one of two shapes reaches into the area of the other.
 *
 * The area sweep can always tell, but a constraint asks this of every neighbour
 * of every row.  So two small shapes first look for a line between them, and a
 * large one is cut down to what matters near the other.  As in between.c, the
 * sweep then gets only a linear number of steps.
 *
 * It needs more only if a shape crosses itself a lot.  Then, if the outlines
 * have no contact, one vertex of each ring decides.  Otherwise tangles.c
 * shortens both shapes, and the sweep runs to the end.
 */
#include "postgres.h"

#include "find/pair/between.h"
#include "find/pair/between_areas.h"
#include "find/pair/chords.h"
#include "find/areas/cover_sweep.h"
#include "find/pair/tangles.h"

/* Up to so many in both shapes, trying each as a divider beats sweeping. */
#define FEW_SEGMENTS 32

/* Whether no point of a shape is on one side of the line through a span. */
static inline bool
avoids_side(Range shape, const Span *line, int side)
{
	for (uint32 i = shape.from; i < shape.to; i++)
	{
		const Span *span = &store_segment(shape.store, i)->span;

		if (orient(&line->a, &line->b, &span->a) == side ||
			orient(&line->a, &line->b, &span->b) == side)
			return false;
	}
	return true;
}

/*
 * Whether two shapes keep to either side of the line through a segment of the
 * first.  They may touch it, as their areas are open and so cannot.
 */
static bool
has_divider(Range shape, Range other)
{
	for (uint32 i = shape.from; i < shape.to; i++)
	{
		const Span *line = &store_segment(shape.store, i)->span;

		for (int side = -1; side <= 1 && !span_is_point(line); side += 2)
			if (avoids_side(other, line, side) &&
				avoids_side(shape, line, -side))
				return true;
	}
	return false;
}

/* Look for a conflict between rows.  Returns false if it runs out of steps. */
static bool
sweep_rows(const Store *store, uint64 steps, bool *found)
{
	CoverSweep faces;
	uint32 pair[2];

	*found = false;
	cover_sweep_begin(&faces, store, NULL);
	for (; !*found && steps > 0 && cover_sweep_step(&faces); steps--)
	{
		*found = claims_next_pair(&faces.claims, pair);
		if (!*found && cover_sweep_is_untidy(&faces))
			cover_sweep_tidy(&faces);
	}
	cover_sweep_end(&faces);
	return *found || steps > 0;
}

/* areas_between() for shapes that lie in one store, and are not empty. */
bool
areas_between_tangles(Range a, Range b)
{
	Store shorter;
	bool found;

	if (!lines_between(a, b, ALLOW_NONE))
		return tangle_lies_in(a, b) || tangle_lies_in(b, a);

	ranges_begin_scratch(&shorter, a, b);
	found = tangles_shorten(&shorter, a, b);
	if (!found)
		sweep_rows(&shorter, PG_UINT64_MAX, &found);
	budget_end_scratch(&shorter.budget);
	return found;
}

/* Whether two shapes conflict at ALLOW_BORDERS.  They must have owners. */
bool
areas_between(Range a, Range b)
{
	Range large = range_size(a) >= range_size(b) ? a : b;
	Range small = range_size(a) >= range_size(b) ? b : a;
	Store near;
	bool found = false;

	if (range_size(small) == 0)
		return false;
	if (range_size(a) + range_size(b) <= FEW_SEGMENTS &&
		(has_divider(a, b) || has_divider(b, a)))
		return false;

	ranges_begin_scratch(&near, a, b);
	large = chords_outside_box(&near, large, range_bounds(small));
	if (range_size(large) > 0)
	{
		small = chords_outside_box(&near, small, range_bounds(large));
		if (range_size(small) > 0 &&
			!sweep_rows(&near, (uint64) near.count * STEPS_PER_SEGMENT, &found))
			found = areas_between_tangles(large, small);
	}
	budget_end_scratch(&near.budget);
	return found;
}
