/*
 * snapping.c
 *		Making one border of those that miss each other by a short way.
 *
 * There are two steps.  Vertices that miss are merged with those near them
 * (anchors.c), and then edges are bent through the vertices that they still
 * miss (bends.c):
 *
 *      o------o------o         o------o------o         o------o------o
 *       o-----------o    ->     `-----------'     ->    (both rows)
 *
 * Each step moves a point by at most the distance.  Neither minds what crosses
 * what: rings stay closed, and the noding that follows makes them fit.  All
 * choices go by priority and geometry, so the order of rows has no say.
 */
#include "postgres.h"

#include "base/progress.h"
#include "mend/snapping/anchors.h"
#include "mend/snapping/bends.h"
#include "mend/snapping/snapping.h"

/* A border moves twice the distance at most, and then looks once more. */
#define MARGIN 3

/* Flag the segments that the borders stand for. */
static bool *
flag_segments(Borders *borders)
{
	bool *is_taken = budget_alloc_zero(&borders->budget, borders->store->count);

	for (uint32 i = 0; i < borders->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		is_taken[borders->items[i].segment] = true;
	}
	return is_taken;
}

/* Replace the flagged segments with the borders that still have a length. */
static void
write_back(Borders *borders, const bool *is_taken, Store *store)
{
	uint32 *owners =
		budget_alloc(&borders->budget, borders->count * sizeof(uint32));
	Size in_borders = budget_charge_scratch(&store->budget, &borders->budget);
	uint32 kept = 0;

	for (uint32 i = 0; i < borders->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		owners[i] =
			segment_owner(store_segment(store, borders->items[i].segment));
	}
	for (uint32 i = 0; i < store->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (!is_taken[i])
			*store_segment(store, kept++) = *store_segment(store, i);
	}
	store->count = kept;
	for (uint32 i = 0; i < borders->count; i++)
	{
		Vec2 from = borders->sites[borders->items[i].site[0]];
		Vec2 to = borders->sites[borders->items[i].site[1]];

		progress_step("snapping", i, borders->count);
		if (!vec2_equal(from, to))
			segment_set(store_append(store), UInt32GetDatum(owners[i]), from,
						(Tip){0}, to, (Tip){0});
	}
	budget_refund(&store->budget, in_borders);
}

/*
 * Snap the rings in a scratch store that has owners, and no segment without a
 * length.  Returns whether anything has changed.
 */
bool
snap_borders(Store *store, const SnapRequest *request)
{
	Snapping snapping = {.request = request};
	bool *is_taken;

	borders_collect(&snapping.borders, store,
					Min(MARGIN * request->within, DBL_MAX), request->places);
	is_taken = flag_segments(&snapping.borders);
	if (merge_sites(&snapping))
		bend_borders(&snapping);
	if (snapping.has_changed)
		write_back(&snapping.borders, is_taken, store);
	borders_end(&snapping.borders);
	return snapping.has_changed;
}
