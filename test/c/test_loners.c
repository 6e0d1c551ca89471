/*
 * test_loners.c
 *		Skipping loners, in stores longer than it looks ahead.
 */
#include "postgres.h"

#include "dice.h"
#include "sweep/starts.h"
#include "tap.h"

#define SEGMENTS 9000

typedef struct Layout
{
	const char *name;
	int width;
	int height;
	int far_reach; /* of one segment in a hundred, along x or y */
	uint32 least_skipped;
} Layout;

static const Layout layouts[] = {
	{"short segments", 10000, 30, 3, SEGMENTS / 2},
	{"some that reach past the lookahead", 5000, 300, 200, SEGMENTS / 4},
	{"more starts at one x than it looks ahead", 500, 300, 3, 1},
	{"a crowd, in which the search ends", 100, 1, 3, 0},
};

/* Whole coordinates, so that many boxes only just touch. */
static void
fill_store(Store *store, const Layout *layout)
{
	const Tip end = {.is_end = true};
	Dice dice = {.state = layout->height};

	for (int i = 0; i < SEGMENTS; i++)
	{
		Vec2 from;
		Vec2 to;

		from.x = dice_roll(&dice, layout->width);
		from.y = dice_roll(&dice, layout->height);
		to.x = from.x + dice_roll(&dice, i % 200 == 0 ? layout->far_reach : 2);
		to.y =
			from.y + 1 - dice_roll(&dice, i % 200 == 1 ? layout->far_reach : 3);
		segment_set(store_append(store), (Datum) 0, from, end, to, end);
	}
}

static bool
box_meets_another(const Store *store, uint32 index)
{
	Bounds box = span_bounds(&store_segment(store, index)->span);

	for (uint32 i = 0; i < store->count; i++)
	{
		Bounds other = span_bounds(&store_segment(store, i)->span);

		if (i != index && bounds_overlap(&box, &other))
			return true;
	}
	return false;
}

/* Whether segments come in order and once, and all but loners come. */
static bool
skips_only_loners(const Layout *layout)
{
	bool seen[SEGMENTS] = {0};
	Vec2 previous = {-DBL_MAX, -DBL_MAX};
	uint32 skipped = 0;
	bool sound = true;
	Starts starts;
	Store store;

	store_begin_scratch(&store, NULL);
	fill_store(&store, layout);
	starts_init(&starts, &store, &store.budget);
	for (starts_skip_loners(&starts); starts.next != NULL;
		 starts_advance(&starts))
	{
		sound &= !seen[starts.next_index] &&
				 !vec2_less(starts.next->span.a, previous);
		seen[starts.next_index] = true;
		previous = starts.next->span.a;
	}
	for (uint32 i = 0; i < SEGMENTS; i++)
	{
		skipped += !seen[i];
		sound &= seen[i] || !box_meets_another(&store, i);
	}
	sound &= loners_are_sought(&starts.loners) == (layout->least_skipped > 0);
	budget_end_scratch(&store.budget);
	return sound && skipped >= layout->least_skipped;
}

int
main(void)
{
	for (Size i = 0; i < lengthof(layouts); i++)
		tap_ok(skips_only_loners(&layouts[i]), layouts[i].name);
	return tap_finish();
}
