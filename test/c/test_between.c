/*
 * test_between.c
 *		Two sets that cross themselves all over, against trying every pair.
 *
 * test_sweeps.c checks the contact of one pair against the oracle.
 */
#include "postgres.h"

#include "dice.h"
#include "input/collection.h"
#include "find/conflicts.h"
#include "find/hull.h"
#include "tap.h"

#define TRIALS 300
#define VERTICES 250

/*
 * A tangle on one side of y = x, or of a V if bent, at least gap from it.  One
 * vertex may stray, so that any conflict hangs on a single pair of segments.
 */
static void
add_tangle(Collection *rows, Dice *dice, int side, bool bent, int gap,
		   int stray)
{
	LineBuilder line = line_begin(rows);
	int strayer = dice_roll(dice, VERTICES);

	for (int i = 0; i < VERTICES; i++)
	{
		double x = dice_roll(dice, 1000);
		double away = i == strayer ? -stray : gap + dice_roll(dice, 40);

		/* Go round the V by way of its tip. */
		if (bent)
			x = i == VERTICES / 2 ? 0 : i < VERTICES / 2 ? -x : x;
		line_add(&line, (Vec2){x, fabs(x) + side * away});
	}
	line_end(&line, false);
}

static ContactKind
gravest_contact(const Store *store, uint32 split)
{
	ContactKind gravest = CONTACT_NONE;

	for (uint32 i = 0; i < split; i++)
		for (uint32 j = split; j < store->count; j++)
		{
			ContactKind kind = segment_contact(store_segment(store, i),
											   store_segment(store, j));

			gravest = Max(gravest, kind);
		}
	return gravest;
}

/* Two long zigzags on either side of y = x, that share only one vertex. */
static bool
zigzags_conflict(Allow allow)
{
	Collection rows;
	uint32 split = 0;
	bool found;

	collection_begin_scratch(&rows);
	for (int side = -1; side <= 1; side += 2)
	{
		LineBuilder line = line_begin(&rows);

		split = rows.store.count;
		for (int x = 0; x <= 200; x++)
			line_add(&line, (Vec2){x, x + (x == 100 ? 0 : side * (1 + x % 2))});
		line_end(&line, false);
	}
	found = conflicts_between(&rows.store, split, allow);
	collection_end_scratch(&rows);
	return found;
}

int
main(void)
{
	bool agrees = true;
	bool separates = true;
	int outcomes[2] = {0, 0};

	for (int trial = 0; trial < TRIALS; trial++)
	{
		Dice dice = {.state = trial};
		bool bent = trial % 2;
		int gap = dice_roll(&dice, 2);
		int stray = dice_roll(&dice, 6) - 1;
		int side = dice_roll(&dice, 2) ? 1 : -1;
		Collection rows;
		uint32 split;
		ContactKind gravest;

		collection_begin_scratch(&rows);
		add_tangle(&rows, &dice, side, bent, gap, -gap);
		split = rows.store.count;
		add_tangle(&rows, &dice, -side, bent, gap, stray);

		gravest = gravest_contact(&rows.store, split);
		outcomes[gravest != CONTACT_NONE]++;
		for (int level = 0; level < ALLOW_LEVELS; level++)
			agrees &= conflicts_between(&rows.store, split, (Allow) level) ==
					  ((int) gravest > level);
		if (!bent && gap > 0 && stray < gap)
			separates &= hulls_are_apart(&rows.store, split);
		collection_end_scratch(&rows);
	}
	tap_ok(agrees, "tangles conflict exactly when some pair does");
	tap_ok(separates, "a straight line between them is seen");
	tap_ok(Min(outcomes[0], outcomes[1]) > TRIALS / 5,
		   "both outcomes are common");
	tap_ok(zigzags_conflict(ALLOW_ENDS) && !zigzags_conflict(ALLOW_VERTICES),
		   "a shared vertex of long paths is no end");
	return tap_finish();
}
