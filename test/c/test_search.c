/*
 * test_search.c
 *		Searches that start from a guess, in a status of many lines.
 *
 * Segments lie in parallel lanes, so two meet just if they share a lane and an
 * x.  A search that goes astray misses such a pair.
 */
#include "postgres.h"

#include "dice.h"
#include "sweep/full.h"
#include "tap.h"

#define PER_LANE 4
#define WIDTH 1000000

typedef struct Outcome
{
	bool right; /* the count, and the order of the status throughout */
	bool scouted;
	bool had_landmarks;
} Outcome;

/* Add segments and points to a lane, and return how many pairs meet. */
static int64
fill_lane(Store *store, Dice *dice, int lane, int slope)
{
	const Tip end = {.is_end = true};
	double from[PER_LANE];
	double to[PER_LANE];
	int64 pairs = 0;

	for (int i = 0; i < PER_LANE; i++)
	{
		from[i] = dice_roll(dice, WIDTH);
		to[i] = from[i] + (dice_roll(dice, 4) ? dice_roll(dice, WIDTH) : 0);
		segment_set(store_append(store), Int32GetDatum(lane),
					(Vec2){from[i], slope * from[i] + lane}, end,
					(Vec2){to[i], slope * to[i] + lane}, end);
		for (int j = 0; j < i; j++)
			pairs += from[i] <= to[j] && from[j] <= to[i];
	}
	return pairs;
}

/* Whether a node's lane is below that of the node above it. */
static bool
is_in_order(const Sweep *sweep, NodeId lower)
{
	const Tree *status = &sweep->status;
	NodeId upper = tree_above(status, lower);

	return lower == NO_NODE || upper == NO_NODE ||
		   store_segment(sweep->store, tree_node(status, lower)->segment)
				   ->label <
			   store_segment(sweep->store, tree_node(status, upper)->segment)
				   ->label;
}

static Outcome
sweep_lanes(int lanes, int slope)
{
	Dice dice = {.state = lanes};
	Outcome outcome = {.right = true};
	int64 pairs = 0;
	Store store;
	FullSweep full;
	const Sweep *sweep = &full.sweep;

	store_begin_scratch(&store, NULL);
	for (int lane = 0; lane < lanes; lane++)
		pairs += fill_lane(&store, &dice, lane, slope);

	full_sweep_begin(&full, &store);
	while (full_sweep_step(&full))
	{
		pairs -= junction_count_conflicts(&sweep->junction, ALLOW_NONE, NULL);
		outcome.had_landmarks |= sweep->landmarks.nodes != NULL;
		outcome.right &=
			is_in_order(sweep, sweep->below) && is_in_order(sweep, sweep->top);
	}
	outcome.right &= pairs == 0;
	outcome.scouted = sweep->scouted > 0;
	sweep_end(&full.sweep);
	budget_end_scratch(&store.budget);
	return outcome;
}

int
main(void)
{
	Outcome level = sweep_lanes(40000, 0);
	Outcome sloping = sweep_lanes(40000, 1);
	bool right = true;
	int with_landmarks = 0;

	tap_ok(level.right && level.scouted, "scouts lead to level lanes");
	tap_ok(sloping.right && sloping.scouted, "scouts lead to sloping lanes");
	for (int lanes = 1; lanes < 300; lanes++)
	{
		Outcome few = sweep_lanes(lanes, lanes % 3 - 1);

		right &= few.right;
		with_landmarks += few.had_landmarks;
	}
	tap_ok(right, "few lanes are searched right, whatever their slope");
	tap_ok(with_landmarks > 10, "some of them from landmarks");
	return tap_finish();
}
