/*
 * overshoots.c
 *		Dropping the short pieces that stick out past a junction.
 *
 * What is dropped shrinks to a point at the junction.  So the line's new end is
 * never loose, and no end is shortened twice.
 */
#include "postgres.h"

#include "mend/split/ends.h"
#include "mend/split/overshoots.h"

/* Drop a loose end's piece, unless that is all that is left of its line. */
static void
drop_piece(Network *network, const LooseEnd *end)
{
	Chain *chain = &network->chains[end->chain];
	uint32 after = network->links[end->last].next;
	Vec2 root = loose_end_root(network, end);
	const Tip tip = {.is_end = true};

	if (chain->first == end->first && after == NO_SEGMENT)
		return;
	chain->has_end[end->is_start] = false;
	if (end->is_start)
		chain->first = after;
	else
		network->links[end->before].next = NO_SEGMENT;

	for (uint32 i = end->first, next; i != after; i = next)
	{
		Segment *segment = network_segment(network, i);

		CHECK_FOR_INTERRUPTS();
		next = network->links[i].next;
		network->links[i].next = NO_SEGMENT;
		segment_set(segment, segment->label, root, tip, root, tip);
	}
}

/* The network must be noded, and stays so. */
void
overshoots_drop(Network *network, double within)
{
	Ends ends;
	SortList overshoots = {0};

	ends_find(&ends, network);
	for (uint32 i = 0; i < ends.loose_count; i++)
	{
		double length;

		if (loose_end_is_short(network, &ends.loose[i], within, &length))
			sort_list_add(&overshoots, &ends.budget, length, i);
	}

	/* A line that is just two overshoots keeps the longer. */
	sort_items(&ends.budget, overshoots.items, overshoots.count, NULL, NULL);
	for (uint32 i = 0; i < overshoots.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		drop_piece(network, &ends.loose[overshoots.items[i].index]);
	}
	ends_free(&ends);
}
