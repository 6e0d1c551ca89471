/*
 * fan.c
 *		Inserting the segments that start at one point.
 */
#include "postgres.h"

#include "sweep/bundle.h"
#include "sweep/fan.h"

#define SMALL_FAN 8

/* Orders segments that leave one point from the lowest to the steepest. */
static int
compare_slopes(uint32 a, uint32 b, const void *store)
{
	const Span *first = &store_segment(store, a)->span;
	const Span *second = &store_segment(store, b)->span;

	return orient(&first->a, &second->b, &first->b);
}

/* Put a large fan nearly in order, which makes the exact sort nearly linear. */
static void
presort_fan(Sweep *sweep)
{
	SortList *fan = &sweep->fan;

	for (uint32 i = 0; i < fan->count; i++)
	{
		const Span *span =
			&store_segment(sweep->store, fan->items[i].index)->span;
		double rise = span->b.y - span->a.y;
		double steepness = rise / (span->b.x - span->a.x + fabs(rise));

		CHECK_FOR_INTERRUPTS();
		fan->items[i].key = isnan(steepness) ? 0 : steepness;
	}
	sort_items(&sweep->budget, fan->items, fan->count, NULL, NULL);
	for (uint32 i = 0; i < fan->count; i++)
		fan->items[i].key = 0;
}

/* Gather the segments that start at p into the fan, in order of slope. */
static inline void
gather_fan(Sweep *sweep, Vec2 p)
{
	Starts *starts = &sweep->starts;
	SortList *fan = &sweep->fan;

	fan->count = 0;
	for (; sweep_starts_at(sweep, p); starts_advance(starts))
	{
		sweep_report_progress(sweep);
		if (span_is_point(&starts->next->span))
			junction_add(&sweep->junction,
						 (Part){MOTION_STAYS, NO_NODE, starts->next_index, 1});
		else
			sort_list_add(fan, &sweep->budget, 0, starts->next_index);
	}
	if (fan->count > SMALL_FAN)
		presort_fan(sweep);
	if (fan->count > 1)
		sort_items(&sweep->budget, fan->items, fan->count, compare_slopes,
				   sweep->store);
}

/*
 * Merge the segments that start at p into the nodes through p, which lie
 * between sweep->below and above.  Either lines pass through p, and their nodes
 * are in order of slope; or none does, and the nodes are empty and get reused.
 */
void
fan_insert(Sweep *sweep, Vec2 p, NodeId above)
{
	Tree *status = &sweep->status;
	NodeId at = tree_above(status, sweep->below);

	gather_fan(sweep, p);
	for (uint32 i = 0; i < sweep->fan.count; i++)
	{
		uint32 segment = sweep->fan.items[i].index;
		const Span *span = &store_segment(sweep->store, segment)->span;
		int side = 1;
		TreeNode *node;

		if (i + STARTS_PREFETCH_DISTANCE < sweep->fan.count)
			store_prefetch(
				sweep->store,
				sweep->fan.items[i + STARTS_PREFETCH_DISTANCE].index);

		/* Go up to the first node that the segment does not rise above. */
		for (; at != above && tree_node(status, at)->members > 0;
			 at = tree_above(status, at))
		{
			CHECK_FOR_INTERRUPTS();
			side = orient(&p, &tree_node(status, at)->span.b, &span->b);
			if (side <= 0)
				break;
		}
		if (side < 0 || at == above)
			at = tree_insert(status, tree_below(status, at));

		node = tree_node(status, at);
		if (side == 0)
			bundle_join(sweep, node, segment, span);
		else
		{
			node->span = *span;
			node->segment = segment;
			node->members = 1;
			node->bundled = false;
		}
		arrivals_add(&sweep->ends, span->b, segment, at);
		junction_add(&sweep->junction, (Part){MOTION_LEAVES, at, segment, 1});
		CHECK_FOR_INTERRUPTS();
	}
}
