/*
 * network.c
 *		Lines that can be cut, lengthened and shortened in place.
 */
#include "postgres.h"

#include "mend/network.h"

/* Take over a scratch store.  Each of its lines must then be linked. */
void
network_init(Network *network, Store *store)
{
	Assert(store->feed == NULL && store->budget.total == NULL);
	*network = (Network){
		.store = store, .budget = &store->budget, .all_changed = true};
	network_reserve(network, 0);
}

/*
 * Make a line of the segments from its first to a last.  If the network has
 * pieces, its two outer tips must be ends already.
 */
void
network_link(Network *network, Chain chain, uint32 last)
{
	uint32 number = NO_CHAIN;

	if (!span_is_point(&network_segment(network, chain.first)->span))
	{
		BUDGET_RESERVE(network->budget, network->chains,
					   network->chain_capacity, network->chain_count,
					   network->store->count);
		number = network->chain_count++;
		network->chains[number] = chain;
	}
	for (uint32 i = chain.first; i <= last; i++)
	{
		Segment *segment = network_segment(network, i);

		CHECK_FOR_INTERRUPTS();
		network->links[i] = (Link){
			.next = i < last ? i + 1 : NO_SEGMENT, .twin = i, .chain = number};
		network->magnitude =
			Max(network->magnitude, span_magnitude(&segment->span));
		segment->label = UInt32GetDatum(i);
	}
}

/* Free all but the store, whose labels become the ids of the lines. */
void
network_dissolve(Network *network)
{
	for (uint32 i = 0; i < network->store->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		network_segment(network, i)->label = network_chain(network, i)->id;
	}
	budget_free(network->budget, network->links);
	budget_free(network->budget, network->chains);
	budget_free(network->budget, network->changed.items);
}

/* Make room for so many calls of network_add().  Links may move. */
void
network_reserve(Network *network, uint32 more)
{
	uint64 wanted = (uint64) network->store->count + more;
	Size kept = network->link_capacity * sizeof(Link);

	if (wanted <= network->link_capacity)
		return;

	/* A little to spare saves copying them all for the next few cuts. */
	network->link_capacity = Min(wanted + wanted / 32, STORE_MAX_SEGMENTS);
	network->links = budget_resize(network->budget, network->links, kept,
								   network->link_capacity * sizeof(Link));
}

/* Add a segment, for network_set() to fill in.  Earlier ones may move. */
uint32
network_add(Network *network, Link link)
{
	uint32 index = network->store->count;

	store_append(network->store);
	Assert(index < network->link_capacity);
	network->links[index] = link;
	return index;
}

/* Put a segment somewhere, and note that it needs another look. */
void
network_set(Network *network, uint32 index, Vec2 from, bool from_end, Vec2 to,
			bool to_end)
{
	segment_set(network_segment(network, index), UInt32GetDatum(index), from,
				(Tip){.is_end = from_end}, to, (Tip){.is_end = to_end});
	network->links[index].twin = index;

	/* Past a share of them, picking out their surroundings would not pay. */
	network->all_changed |= network->changed.count > network->store->count / 4;
	if (!network->all_changed)
		index_list_add(&network->changed, network->budget, index);
}

/*
 * Make each line one piece again, and take out its segments that have shrunk to
 * a point.  If all have, it keeps one.
 */
void
network_forget_junctions(Network *network)
{
	network->all_changed = true;
	for (uint32 i = 0; i < network->chain_count; i++)
	{
		Chain *chain = &network->chains[i];
		uint32 *to_next = &chain->first;
		uint32 last = chain->first;

		for (uint32 s = chain->first; s != NO_SEGMENT;
			 s = network->links[s].next)
		{
			Segment *segment = network_segment(network, s);

			CHECK_FOR_INTERRUPTS();
			segment->tip[0].is_end = segment->tip[1].is_end = false;
			network->links[s].twin = s;
			if (span_is_point(&segment->span))
				continue;
			last = *to_next = s;
			to_next = &network->links[s].next;
		}
		network->links[last].next = NO_SEGMENT;
		segment_start_tip(network_segment(network, chain->first))->is_end =
			true;
		segment_finish_tip(network_segment(network, last))->is_end = true;
	}
}
