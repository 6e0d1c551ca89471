/*
 * between.c
 *		Whether two sets of segments conflict with each other.
 *
 * Conflicts within a set do not count, but the sweep must still stop at each
 * point where a set crosses itself, and there can be quadratically many.  So it
 * gets a linear number of steps.  If those run out, and no straight line
 * separates the sets, the larger one is halved.  Half a path tends to cross
 * itself less, and to keep to a smaller region.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/all.h"
#include "find/conflicts.h"
#include "find/hull.h"

/* Against a set this small, trying all pairs beats sweeping. */
#define FEW_SEGMENTS 48

/* Endpoints take up to two of these. */
#define STEPS_PER_SEGMENT 4

typedef struct Range
{
	uint32 from;
	uint32 to;
} Range;

/* For each node, how many of its members are of the second set. */
typedef struct Census
{
	uint32 *second;
	uint32 known; /* entries that are set up */
} Census;

/* Count a junction's arrivals out of their nodes, or its departures in. */
static void
census_update(Census *census, Sweep *sweep, uint32 split, Motion motion)
{
	for (; census->known < sweep->status.used; census->known++)
		census->second[census->known] = 0;
	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		const Part *part = &sweep->junction.parts[i];

		if (part->motion == motion && part->segment >= split)
			census->second[part->line] += motion == MOTION_LEAVES ? 1 : -1;
	}
}

static int64
count_as_weighted(const Junction *junction, Allow allow)
{
	Tally tally = {{0}};

	junction_tally_pairs(junction, &tally);
	return tally_conflicts(&tally, allow);
}

/*
 * Whether a junction has more conflicts than its two sets have apart.  This
 * overwrites the weights of its parts.
 */
static bool
sets_conflict(Junction *junction, const Census *census, uint32 split,
			  Allow allow)
{
	int64 mixed = count_as_weighted(junction, allow);

	for (int second = 0; second <= 1 && mixed > 0; second++)
	{
		for (uint32 i = 0; i < junction->count; i++)
		{
			Part *part = &junction->parts[i];

			if (part->motion != MOTION_PASSES)
				part->weight = (part->segment >= split) == second;
			else if (second)
				part->weight = census->second[part->line];
			else
				part->weight -= census->second[part->line];
		}
		mixed -= count_as_weighted(junction, allow);
	}
	return mixed > 0;
}

/* conflicts_between() by sweeping.  Returns false if it runs out of steps. */
bool
conflicts_sweep_between(const Store *store, uint32 split, Allow allow,
						uint64 steps, bool *found)
{
	FullSweep full;
	Sweep *sweep = &full.sweep;
	Census census = {0};

	*found = false;
	full_sweep_begin(&full, store);
	census.second =
		budget_alloc(&sweep->budget, sweep->status.limit * sizeof(uint32));
	for (; !*found && steps > 0 && full_sweep_step(&full); steps--)
	{
		census_update(&census, sweep, split, MOTION_ARRIVES);
		*found = sweep->junction.count > 1 &&
				 sets_conflict(&sweep->junction, &census, split, allow);
		census_update(&census, sweep, split, MOTION_LEAVES);
	}
	sweep_end(sweep);
	return *found || steps > 0;
}

static bool
try_all_pairs(const Store *store, Range large, Range small, Allow allow)
{
	Bounds small_box = store_bounds(store, small.from, small.to);

	for (uint32 i = large.from; i < large.to; i++)
	{
		const Segment *segment = store_segment(store, i);
		Bounds box = span_bounds(&segment->span);

		CHECK_FOR_INTERRUPTS();
		if (!bounds_overlap(&box, &small_box))
			continue;
		for (uint32 j = small.from; j < small.to; j++)
			if (contact_is_conflict(
					segment_contact(segment, store_segment(store, j)), allow))
				return true;
	}
	return false;
}

/* Copy the segments of one range that reach into the box of another. */
static Range
copy_near(Store *copy, const Store *store, Range range, Range other)
{
	Bounds other_box = store_bounds(store, other.from, other.to);
	uint32 from = copy->count;

	for (uint32 i = range.from; i < range.to; i++)
	{
		const Segment *segment = store_segment(store, i);
		Bounds box = span_bounds(&segment->span);

		CHECK_FOR_INTERRUPTS();
		if (bounds_overlap(&box, &other_box))
			*store_append(copy) = *segment;
	}
	return (Range){from, copy->count};
}

static bool
ranges_conflict(const Store *store, Range one, Range other, Allow allow)
{
	bool one_is_larger = one.to - one.from >= other.to - other.from;
	Range large = one_is_larger ? one : other;
	Range small = one_is_larger ? other : one;
	Store near;
	Range halved;
	Range whole;
	bool found = false;

	if (small.to - small.from <= FEW_SEGMENTS)
		return small.to > small.from &&
			   try_all_pairs(store, large, small, allow);

	store_begin_scratch(&near, store);
	halved = copy_near(&near, store, large, small);
	whole = copy_near(&near, store, small, large);
	if (halved.to > 0 && whole.to > whole.from &&
		!conflicts_sweep_between(&near, whole.from, allow,
								 (uint64) near.count * STEPS_PER_SEGMENT,
								 &found) &&
		!hulls_are_apart(&near, whole.from))
		found =
			ranges_conflict(&near, (Range){0, halved.to / 2}, whole, allow) ||
			ranges_conflict(&near, (Range){halved.to / 2, halved.to}, whole,
							allow);
	budget_end_scratch(&near.budget);
	return found;
}

/* Whether a segment before split conflicts with one from there on. */
bool
conflicts_between(const Store *store, uint32 split, Allow allow)
{
	return ranges_conflict(store, (Range){0, split},
						   (Range){split, store->count}, allow);
}
