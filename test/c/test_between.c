/*
 * test_between.c
 *		Two sets that cross themselves all over, against trying every pair.
 *
 * As areas, they are checked against the whole area sweep.  test_sweeps.c and
 * test_areas.c check that and the contact of one pair against the oracle.
 */
#include "postgres.h"

#include "dice.h"
#include "find/pair/between.h"
#include "find/pair/between_areas.h"
#include "find/pair/between_near.h"
#include "find/conflicts.h"
#include "find/lines/all.h"
#include "find/pair/hull.h"
#include "input/collection.h"
#include "oracle.h"
#include "size.h"
#include "tap.h"

#define TRIALS SIZED(30, 300)
#define AREA_TRIALS SIZED(200, 600)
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
	found = lines_between((Range){&rows.store, 0, split},
						  range_from(&rows.store, split), allow);
	collection_end_scratch(&rows);
	return found;
}

/*
 * Add a row that scribbles along one side of a V, and comes back along the
 * outside or along itself.  A few vertices stray onto or over the V.
 */
static Range
add_scribble(Collection *rows, Dice *dice, int side)
{
	uint32 from = rows->store.count;
	int form = dice_roll(dice, 6);
	int reach = dice_roll(dice, 3);
	Vec2 walk[VERTICES / 2];
	LineBuilder line;

	collection_begin_row(rows, (Datum) 0);
	collection_begin_part(rows, form != 0);
	line = line_begin(rows);
	for (int i = 0; i < (int) lengthof(walk); i++)
	{
		int x = dice_roll(dice, 6) * (i < (int) lengthof(walk) / 2 ? -8 : 8);
		int away = 1 + dice_roll(dice, 9);

		if (i == lengthof(walk) / 2)
			x = 0;
		if (dice_roll(dice, 40) == 0)
			away = 1 - reach;
		walk[i] = (Vec2){x, abs(x) + side * away};
		line_add(&line, walk[i]);
	}
	for (int i = lengthof(walk) - 1; form == 1 && i >= 0; i--)
		line_add(&line, walk[i]);
	if (form > 1)
		line_add(&line, (Vec2){0, side * 5});

	/* Or round the far side of the other, with no contact there. */
	if (form == 2 && dice_roll(dice, 2))
	{
		const Vec2 frame[] = {{-99, -99}, {99, -99}, {99, 99}, {-99, 99}};

		line_end(&line, true);
		line = line_begin(rows);
		for (Size i = 0; i < lengthof(frame); i++)
			line_add(&line, frame[i]);
	}
	line_end(&line, form != 0);
	return range_from(&rows->store, from);
}

static void
check_areas(void)
{
	bool agrees = true;
	int outcomes[2][2] = {{0}};

	for (int trial = 0; trial < AREA_TRIALS; trial++)
	{
		Dice dice = {.state = trial};
		Collection rows;
		Range a;
		Range b;
		bool expected;

		collection_begin_scratch(&rows);
		rows.has_owners = true;
		a = add_scribble(&rows, &dice, 1);
		b = add_scribble(&rows, &dice, -1);
		expected = conflicts_exist(&rows.store, ALLOW_BORDERS);
		outcomes[lines_between(a, b, ALLOW_NONE)][expected]++;
		agrees &= areas_between(a, b) == expected &&
				  areas_between_tangles(b, a) == expected;
		collection_end_scratch(&rows);
	}
	tap_ok(agrees, "tangled areas conflict exactly when the sweep says so");
	tap_ok(Min(Min(outcomes[0][0], outcomes[0][1]),
			   Min(outcomes[1][0], outcomes[1][1])) >= 10,
		   "both outcomes occur, with and without contact");
}

/*
 * A ring that scribbles above a V, and has one vertex on it, anywhere in its
 * order.  The other line runs along the V, or else turns into the ring there.
 */
static bool
meets_tangle_at_vertex(Dice *dice, int turn, bool enters, bool *by_sweep)
{
	const Vec2 below[] = {{-1000, 990}, {0, 0}, {1000, 990}};
	const Vec2 through[] = {{0, -9}, {0, 0}, {0, 1}};
	Collection rows;
	Conflict first = {.kind = CONTACT_NONE};
	Vec2 ring[VERTICES] = {{-1, 9}, {0, 0}, {1, 9}};
	LineBuilder line;
	Range a;
	bool found;

	for (int i = 3; i < VERTICES; i++)
		ring[i] = (Vec2){dice_roll(dice, 99) - 49, 60 + dice_roll(dice, 99)};
	collection_begin_scratch(&rows);
	rows.has_owners = true;
	collection_begin_row(&rows, (Datum) 0);
	line = line_begin(&rows);
	for (int i = 0; i < VERTICES; i++)
		line_add(&line, ring[(i + turn) % VERTICES]);
	line_end(&line, true);
	a = range_from(&rows.store, 0);

	/* The second line is only there to keep all of the ring in the box. */
	collection_begin_row(&rows, (Datum) 0);
	for (int part = 0; part < 2; part++)
	{
		line = line_begin(&rows);
		for (int i = 0; i < 3; i++)
			line_add(&line, part == 0 ? (enters ? through : below)[i]
									  : (Vec2){below[i].x, below[i].y - 20});
		line_end(&line, false);
	}
	found = lines_cross_between(a, range_from(&rows.store, a.to));
	lines_visit_crossings(&rows.store, true, conflict_keep_first, &first);
	*by_sweep = first.kind == CONTACT_CROSS;
	collection_end_scratch(&rows);
	return found;
}

static void
check_vertex_crossings(void)
{
	bool agrees = true;

	for (int turn = 0; turn < VERTICES; turn++)
		for (int enters = 0; enters < 2; enters++)
		{
			Dice dice = {.state = turn};
			bool by_sweep;

			agrees &= meets_tangle_at_vertex(&dice, turn, enters, &by_sweep) ==
						  enters &&
					  by_sweep == enters;
		}
	tap_ok(agrees, "no halving of a tangle loses a crossing at a vertex");
}

/* Whether a vertex of one is within a distance of the other, by the oracle. */
static bool
has_vertex_within(Range a, Range b, double within)
{
	bool found = false;
	mpq_t limit;
	mpq_t square;

	mpq_inits(limit, square, NULL);
	mpq_set_d(limit, within);
	mpq_mul(limit, limit, limit);
	for (uint32 i = 2 * a.from; i < 2 * a.to && !found; i++)
		for (uint32 j = b.from; j < b.to && !found; j++)
		{
			Vec2 p = span_endpoint(&store_segment(a.store, i / 2)->span,
								   (int) i % 2);
			const Span *span = &store_segment(b.store, j)->span;

			oracle_square_distance(square, p, span->a, span->b);
			found = mpq_cmp(square, limit) <= 0;
		}
	mpq_clears(limit, square, NULL);
	return found;
}

/* Halve the doubles down to where the answer turns, and try both sides. */
static bool
turns_at_the_distance(Range a, Range b)
{
	uint64 too_small = double_to_rank(0x1p-9);
	uint64 enough = double_to_rank(1e4);

	while (enough - too_small > 1)
	{
		uint64 middle = too_small + (enough - too_small) / 2;

		*(near_between(a, b, double_from_rank(middle)) ? &enough : &too_small) =
			middle;
	}
	return !has_vertex_within(a, b, double_from_rank(too_small)) &&
		   !has_vertex_within(b, a, double_from_rank(too_small)) &&
		   (has_vertex_within(a, b, double_from_rank(enough)) ||
			has_vertex_within(b, a, double_from_rank(enough)));
}

static void
check_distances(void)
{
	bool agrees = true;

	for (int trial = 0; trial < SIZED(6, 24); trial++)
	{
		Dice dice = {.state = trial};
		int gap = 1 + dice_roll(&dice, 30);
		Collection rows;
		Range a;
		Range b;

		collection_begin_scratch(&rows);
		add_tangle(&rows, &dice, 1, trial % 2, gap, -gap);
		add_tangle(&rows, &dice, -1, trial % 2, gap, -gap);
		a = (Range){&rows.store, 0, trial % 3 ? 50 : 20};
		b = range_from(&rows.store, rows.store.count - 60);
		agrees &= turns_at_the_distance(a, b);
		collection_end_scratch(&rows);
	}
	tap_ok(agrees, "tangles are near from their exact distance on");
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
		Range a;
		Range b;
		ContactKind gravest;

		collection_begin_scratch(&rows);
		add_tangle(&rows, &dice, side, bent, gap, -gap);
		split = rows.store.count;
		add_tangle(&rows, &dice, -side, bent, gap, stray);
		a = (Range){&rows.store, 0, split};
		b = range_from(&rows.store, split);

		gravest = gravest_contact(&rows.store, split);
		outcomes[gravest != CONTACT_NONE]++;
		for (int level = 0; level < ALLOW_BORDERS; level++)
			agrees &=
				lines_between(a, b, (Allow) level) == ((int) gravest > level);
		if (!bent && gap > 0 && stray < gap)
			separates &= hulls_are_apart(a, b);
		collection_end_scratch(&rows);
	}
	tap_ok(agrees, "tangles conflict exactly when some pair does");
	tap_ok(separates, "a straight line between them is seen");
	tap_ok(Min(outcomes[0], outcomes[1]) > TRIALS / 5,
		   "both outcomes are common");
	tap_ok(zigzags_conflict(ALLOW_ENDS) && !zigzags_conflict(ALLOW_VERTICES),
		   "a shared vertex of long paths is no end");
	check_areas();
	check_vertex_crossings();
	check_distances();
	return tap_finish();
}
