/*
 * test_pair_map.c
 *		The hash table against a plain array, as entries come and go.
 */
#include "postgres.h"

#include "base/pair_map.h"
#include "dice.h"
#include "sweep/store.h"
#include "tap.h"

#define MAX_SIDE 12

/* expected has the value of each pair, or 0 if it is absent. */
static bool
holds(const PairMap *map, uint32 expected[][MAX_SIDE], int side, uint32 base)
{
	Size count = 0;

	for (int a = 0; a < side; a++)
		for (int b = 0; b < side; b++)
		{
			const PairEntry *entry = pair_map_find(map, base + a, b);

			if ((entry ? entry->value : 0) != expected[a][b])
				return false;
			count += entry != NULL;
		}
	return count == map->count;
}

/* Small tables are nearly full, so their runs often wrap around the end. */
static bool
survives_changes(Dice *dice, Budget *budget)
{
	uint32 expected[MAX_SIDE][MAX_SIDE] = {{0}};
	int side = 2 + dice_roll(dice, MAX_SIDE - 1);
	uint32 base = dice_roll(dice, 1 << 30);
	bool agrees = true;
	PairMap map;

	pair_map_init(&map, budget);
	for (uint32 step = 1; agrees && step <= 500; step++)
	{
		int a = dice_roll(dice, side);
		int b = dice_roll(dice, side);
		bool found;
		PairEntry *entry = pair_map_insert(&map, base + a, b, &found);

		agrees = found == (expected[a][b] != 0);
		expected[a][b] = entry->value = found ? 0 : step;
		if (found)
			pair_map_remove(&map, entry);
		agrees &= holds(&map, expected, side, base);
	}
	pair_map_clear(&map);
	return agrees;
}

int
main(void)
{
	Dice dice = {0};
	Store store;
	bool agrees = true;

	store_begin_scratch(&store, NULL);
	for (int trial = 0; agrees && trial < 500; trial++)
		agrees = survives_changes(&dice, &store.budget);
	tap_ok(agrees, "a removal leaves every other entry to be found");
	budget_end_scratch(&store.budget);
	return tap_finish();
}
