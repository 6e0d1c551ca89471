/*
 * test_order.c
 *		The sort and the order of starts, on keys that defeat buckets.
 */
#include "postgres.h"

#include "dice.h"
#include "sweep/starts.h"
#include "tap.h"

typedef enum Spread
{
	SPREAD_EVEN,
	SPREAD_FEW_VALUES,
	SPREAD_ONE_VALUE,
	SPREAD_ALL_EXPONENTS,
	SPREAD_SUBNORMAL,
	SPREAD_OUTLIERS,
	SPREADS
} Spread;

static const uint32 sizes[] = {0, 1, 2, 16, 17, 100, 1023, 1025, 5000, 40000};

static uint64 comparisons;

static double
make_key(Dice *dice, Spread spread)
{
	double fraction = dice_fraction(dice) * 2 - 1;

	switch (spread)
	{
		case SPREAD_FEW_VALUES:
			return dice_roll(dice, 7);
		case SPREAD_ONE_VALUE:
			return 1;
		case SPREAD_ALL_EXPONENTS:
			return ldexp(fraction, dice_roll(dice, 2098) - 1074) + 0.0;
		case SPREAD_SUBNORMAL:
			return dice_roll(dice, 100) * 0x1p-1074;
		case SPREAD_OUTLIERS:
			return dice_roll(dice, 3000) ? fraction : fraction * DBL_MAX;
		default:
			return fraction;
	}
}

/* A scrambled order of indexes, with ties. */
static int
compare_scrambled(uint32 a, uint32 b, const void *arg)
{
	comparisons++;
	return (int) (a * 7919 % 101) - (int) (b * 7919 % 101);
}

static bool
sorts(Spread spread, uint32 count, SortTiebreak tiebreak)
{
	Dice dice = {.state = count};
	Budget budget;
	SortItem *items;
	double *keys;
	bool sound;

	budget_begin_scratch(&budget, NULL);
	items = budget_alloc(&budget, count * sizeof(SortItem));
	keys = budget_alloc(&budget, count * sizeof(double));
	for (uint32 i = 0; i < count; i++)
		items[i] = (SortItem){keys[i] = make_key(&dice, spread), i};

	comparisons = 0;
	sort_items(&budget, items, count, tiebreak, NULL);
	sound = (double) comparisons <= count * (log2(count + 1) + 8);

	/* A strict order on true items makes them a stable permutation. */
	for (uint32 i = 0; i < count; i++)
	{
		int order = i > 0 ? double_compare(items[i - 1].key, items[i].key) : -1;

		if (order == 0 && tiebreak != NULL)
			order = tiebreak(items[i - 1].index, items[i].index, NULL);
		if (order == 0)
			order = items[i - 1].index < items[i].index ? -1 : 1;
		sound &= order < 0 && items[i].key == keys[items[i].index];
	}
	budget_end_scratch(&budget);
	return sound;
}

/* Whether each segment comes once, in order.  Deals them into some runs. */
static bool
comes_in_order(Store *store, Store *runs, uint32 run_count)
{
	Budget *budget = &store->budget;
	uint32 *order = budget_alloc(budget, store->count * sizeof(uint32));
	bool *seen = memset(budget_alloc(budget, store->count), 0, store->count);
	Vec2 previous = {-DBL_MAX, -DBL_MAX};
	uint32 count = 0;
	Starts starts;

	for (starts_init(&starts, store, budget); starts.next != NULL;
		 starts_advance(&starts))
	{
		if (seen[starts.next_index] || vec2_less(starts.next->span.a, previous))
			return false;
		seen[starts.next_index] = true;
		previous = starts.next->span.a;
		order[count++] = starts.next_index;
	}
	for (uint32 run = 0; run < run_count; run++)
	{
		for (uint32 i = 0; i < count; i++)
			if (order[i] % run_count == run)
				*store_append(runs) = *store_segment(store, order[i]);
		store_end_run(runs);
	}
	return count == store->count;
}

static bool
orders_starts(Spread spread, uint32 count)
{
	Dice dice = {.state = count};
	Store store;
	Store runs;
	bool sound;

	store_begin_scratch(&store, NULL);
	store_begin_scratch(&runs, NULL);
	for (uint32 i = 0; i < count; i++)
	{
		Vec2 p = {.x = make_key(&dice, spread)};

		p.y = make_key(&dice, (Spread) ((spread + 1) % SPREADS));
		*store_append(&store) = (Segment){.span = {p, p}};
	}
	sound = comes_in_order(&store, &runs, 1 + count % 7) &&
			comes_in_order(&runs, NULL, 0);
	budget_end_scratch(&store.budget);
	budget_end_scratch(&runs.budget);
	return sound;
}

int
main(void)
{
	bool by_key = true;
	bool by_tiebreak = true;
	bool starts = true;

	for (int spread = 0; spread < SPREADS; spread++)
		for (Size i = 0; i < lengthof(sizes); i++)
		{
			by_key &= sorts((Spread) spread, sizes[i], NULL);
			by_tiebreak &= sorts((Spread) spread, sizes[i], compare_scrambled);
			starts &= orders_starts((Spread) spread, sizes[i]);
		}
	tap_ok(by_key, "the sort is stable");
	tap_ok(by_tiebreak, "ties are broken in O(n log n) comparisons");
	tap_ok(starts, "starts come in order, sliced or merged");
	tap_ok(orders_starts(SPREAD_EVEN, 2 * STORE_CHUNK_SIZE + 1),
		   "and from a store of several chunks");
	return tap_finish();
}
