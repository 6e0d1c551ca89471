/*
 * ranks.c
 *		Small numbers that stand for ids.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "base/sort.h"
#include "find/near/ranks.h"

typedef struct IdSource
{
	const Store *store;
	SortSupport id_order;
} IdSource;

static int
compare_ids(uint32 a, uint32 b, const void *arg)
{
	const IdSource *source = arg;

	return segment_compare_ids(source->store, store_segment(source->store, a),
							   store_segment(source->store, b),
							   source->id_order);
}

static inline bool
starts_run(const Store *store, uint32 index)
{
	return index == 0 || store_segment(store, index)->label !=
							 store_segment(store, index - 1)->label;
}

/* For each segment, how many distinct ids are less than its own. */
uint32 *
ranks_of_ids(const Store *store, SortSupport id_order, Budget *budget)
{
	uint32 *ranks = budget_alloc(budget, store->count * sizeof(uint32));
	IdSource source = {store, id_order};
	SortList runs = {0};
	uint32 rank = 0;

	for (uint32 i = 0; i < store->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (starts_run(store, i))
			sort_list_add(&runs, budget, 0, i);
	}
	sort_items(budget, runs.items, runs.count, compare_ids, &source);
	for (uint32 run = 0; run < runs.count; run++)
	{
		uint32 i = runs.items[run].index;

		rank +=
			run > 0 && compare_ids(runs.items[run - 1].index, i, &source) != 0;
		do
		{
			CHECK_FOR_INTERRUPTS();
			ranks[i++] = rank;
		} while (i < store->count && !starts_run(store, i));
	}
	budget_free(budget, runs.items);
	return ranks;
}
