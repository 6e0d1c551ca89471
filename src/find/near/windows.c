/*
 * windows.c
 *		Cutting a store that has a feed into ordinary stores, which overlap.
 *
 * This serves a search that is no single sweep from left to right.
 */
#include "postgres.h"

#include "base/index_list.h"
#include "base/progress.h"
#include "find/near/windows.h"

/* A window gets a new segment for so many bytes of the limit. */
#ifndef WINDOW_DIVISOR
#define WINDOW_DIVISOR 2048
#endif

static double
visit_window(const Store *store, const IndexList *slots, double reached,
			 WindowVisitor visitor, void *arg)
{
	Store window;
	double finished;

	store_begin_scratch(&window, store);
	for (uint32 i = 0; i < slots->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		*store_append(&window) = *store_segment(store, slots->items[i]);
	}
	finished = visitor(&window, reached, arg);
	budget_end_scratch(&window.budget);
	return finished;
}

/* Free the slots that end more than a distance before an x. */
static void
release_passed(const Store *store, IndexList *slots, double within, double x)
{
	uint32 kept = 0;

	for (uint32 i = 0; i < slots->count; i++)
	{
		CHECK_FOR_INTERRUPTS();

		/* Rounding keeps order, so the exact sum is less too. */
		if (store_segment(store, slots->items[i])->span.b.x + within < x)
			store->feed->release(store->feed, slots->items[i]);
		else
			slots->items[kept++] = slots->items[i];
	}
	slots->count = kept;
	store->feed->recycle(store->feed);
}

/*
 * Cut a store that has a feed into overlapping windows that fit in memory, and
 * visit them from left to right.  Each window is a store without a feed.
 */
void
windows_visit(const Store *store, double within, WindowVisitor visitor,
			  void *arg)
{
	Feed *feed = store->feed;
	IndexList slots = {0};
	Budget budget;

	budget_begin_scratch(&budget, &store->budget);
	for (uint32 taken = 0; taken < feed->total;)
	{
		/* New segments pay for searching the old ones again. */
		uint64 quota = Max(budget_limit() / WINDOW_DIVISOR, slots.count / 2);
		double reached = INFINITY;

		do
		{
			progress_step("searching", taken, feed->total);
			index_list_add(&slots, &budget, feed->take(feed));
		} while (++taken < feed->total && --quota > 0);
		if (taken < feed->total)
			reached =
				store_segment(store, slots.items[slots.count - 1])->span.a.x;
		release_passed(store, &slots, within,
					   visit_window(store, &slots, reached, visitor, arg));
	}
	budget_end_scratch(&budget);
}
