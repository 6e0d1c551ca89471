/*
 * between.c
 *		Whether two sets of segments conflict with each other.
 *
 * Conflicts within a set do not count, but the sweep must still stop at each
 * point where a set crosses itself.  Should there be so many that trying all
 * pairs is cheaper, it does that instead.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "sweep/all.h"
#include "sweep/conflicts.h"

/* A step of the sweep costs about as much as trying this many pairs. */
#define PAIRS_PER_STEP 16

/* For each node, how many of its members are of the second set. */
typedef struct Census
{
	uint32 *second;
	uint32 known;
	uint32 capacity;
} Census;

/* Halve the larger range until the boxes part or single segments remain. */
static bool
try_pairs(const Store *store, uint32 from1, uint32 to1, uint32 from2,
		  uint32 to2, Allow allow)
{
	Bounds box1 = store_bounds(store, from1, to1);
	Bounds box2 = store_bounds(store, from2, to2);
	uint32 middle = from1 + (to1 - from1) / 2;

	if (!bounds_overlap(&box1, &box2))
		return false;
	if (to1 - from1 < to2 - from2)
		return try_pairs(store, from2, to2, from1, to1, allow);
	if (to2 - from2 > 32)
		return try_pairs(store, from1, middle, from2, to2, allow) ||
			   try_pairs(store, middle, to1, from2, to2, allow);

	for (uint32 i = from1; i < to1; i++)
	{
		CHECK_FOR_INTERRUPTS();
		for (uint32 j = from2; j < to2; j++)
			if (contact_is_conflict(segment_contact(store_segment(store, i),
													store_segment(store, j)),
									allow))
				return true;
	}
	return false;
}

/* Count a junction's arrivals out of their nodes, or its departures in. */
static void
census_update(Census *census, Sweep *sweep, uint32 split, Motion motion)
{
	for (; census->known < sweep->status.used; census->known++)
	{
		BUDGET_RESERVE(&sweep->budget, census->second, census->capacity,
					   census->known, sweep->status.limit);
		census->second[census->known] = 0;
	}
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
find_between(const Store *store, uint32 split, Allow allow)
{
	uint64 steps = (uint64) split * (store->count - split) / PAIRS_PER_STEP;
	bool found;

	if (split == 0 || split == store->count)
		return false;
	if (steps > 2 * (uint64) store->count &&
		conflicts_sweep_between(store, split, allow, steps, &found))
		return found;
	return try_pairs(store, 0, split, split, store->count, allow);
}

/* Copy the segments of a range that reach into a box. */
static void
copy_within(Store *copy, const Store *store, uint32 from, uint32 to, Bounds box)
{
	for (uint32 i = from; i < to; i++)
	{
		const Segment *segment = store_segment(store, i);
		Bounds own = span_bounds(&segment->span);

		CHECK_FOR_INTERRUPTS();
		if (bounds_overlap(&own, &box))
			*store_append(copy) = *segment;
	}
}

/* Whether a segment before split conflicts with one from there on. */
bool
conflicts_between(const Store *store, uint32 split, Allow allow)
{
	uint32 count = store->count;
	Store near;
	uint32 near_split;
	bool found;

	if (split == 0 || split == count)
		return false;
	store_begin_scratch(&near, &store->budget);
	copy_within(&near, store, 0, split, store_bounds(store, split, count));
	near_split = near.count;
	copy_within(&near, store, split, count, store_bounds(store, 0, split));
	found = find_between(&near, near_split, allow);
	budget_end_scratch(&near.budget);
	return found;
}
