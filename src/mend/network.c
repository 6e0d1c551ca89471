/*
 * network.c
 *		Lines that can be cut, lengthened and shortened in place.
 */
#include "postgres.h"

#include "mend/network.h"

/* The rows of a store that have segments. */
typedef struct Rows
{
	const Store *store;
	SortSupport id_order;
	uint32 *starts; /* each one's first segment, and then the store's count */
	uint32 count;
	uint32 lines; /* and points, in all of them */
} Rows;

/* Find the rows, and give each ring ends where it starts. */
static void
find_rows(Rows *rows)
{
	const Store *store = rows->store;
	uint32 latest_row = 0;

	for (uint32 i = 0; i < store->count; i++)
	{
		Segment *first = store_segment(store, i);
		Tip *start = segment_start_tip(first);
		uint32 row = segment_find_owner(store, first)->row;

		if (i == 0 || row != latest_row)
			rows->starts[rows->count++] = i;
		latest_row = row;
		rows->lines++;

		/* A line's start and finish have one joint, or else have none. */
		for (;; i++)
		{
			progress_step("linking", i, store->count);
			if (segment_finish_tip(store_segment(store, i))->joint ==
				start->joint)
				break;
		}
		start->is_end = true;
		segment_finish_tip(store_segment(store, i))->is_end = true;
	}
	rows->starts[rows->count] = store->count;
}

/* By id, and then by geometry. */
static int
compare_rows(uint32 a, uint32 b, const void *arg)
{
	const Rows *rows = arg;
	const Store *store = rows->store;
	uint32 i = rows->starts[a];
	uint32 j = rows->starts[b];
	int order = segment_compare_ids(store, store_segment(store, i),
									store_segment(store, j), rows->id_order);

	for (; order == 0; i++, j++)
	{
		CHECK_FOR_INTERRUPTS();
		if (i == rows->starts[a + 1] || j == rows->starts[b + 1])
			return (i < rows->starts[a + 1]) - (j < rows->starts[b + 1]);
		order = segment_compare_geometry(store_segment(store, i),
										 store_segment(store, j));
	}
	return order;
}

/* Link the segments of one row, and make a chain of each line. */
static void
link_row(Network *network, uint32 from, uint32 to, Datum id, uint32 rank)
{
	for (uint32 i = from; i < to; i++)
	{
		Segment *segment = network_segment(network, i);
		Link link = {.next =
						 network_ends_piece(network, i) ? NO_SEGMENT : i + 1,
					 .twin = i,
					 .chain = NO_CHAIN};

		CHECK_FOR_INTERRUPTS();
		if (!span_is_point(&segment->span))
		{
			if (segment_start_tip(segment)->is_end)
				network->chains[network->chain_count++] = (Chain){id, rank, i};
			link.chain = network->chain_count - 1;
		}
		network->links[i] = link;
		network->magnitude =
			Max(network->magnitude, span_magnitude(&segment->span));
		segment->label = UInt32GetDatum(i);
	}
}

/* Take over a scratch store that has owners, and all its segments in order. */
void
network_init(Network *network, Store *store, SortSupport id_order)
{
	Budget *budget = &store->budget;
	Rows rows = {.store = store, .id_order = id_order};
	SortItem *order;
	Datum latest_id = 0;
	uint32 rank = 0;

	Assert(store->feed == NULL && budget->total == NULL);
	*network = (Network){.store = store, .budget = budget, .all_changed = true};
	rows.starts =
		budget_alloc(budget, (store->owner_count + 1) * sizeof(uint32));
	find_rows(&rows);

	order = budget_alloc(budget, rows.count * sizeof(SortItem));
	for (uint32 i = 0; i < rows.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		order[i] = (SortItem){0, i};
	}
	if (rows.count > 1)
		sort_items(budget, order, rows.count, compare_rows, &rows);

	network->chains = budget_alloc(budget, rows.lines * sizeof(Chain));
	network_reserve(network, 0);
	for (uint32 i = 0; i < rows.count; i++)
	{
		const uint32 *range = &rows.starts[order[i].index];
		Datum id = segment_id(store, store_segment(store, range[0]));

		rank += i > 0 && ids_compare(latest_id, id, id_order) != 0;
		latest_id = id;
		link_row(network, range[0], range[1], id, rank);
	}

	budget_free(budget, order);
	budget_free(budget, rows.starts);
	budget_free(budget, store->owners);
	store->owners = NULL;
	store->owner_count = store->owner_capacity = 0;
}

/* Make room for so many calls of network_add().  Links may move. */
void
network_reserve(Network *network, uint32 more)
{
	uint64 wanted = (uint64) network->store->count + more;

	if (wanted <= network->link_capacity)
		return;

	/* A little to spare saves copying them all for the next few cuts. */
	network->link_capacity = Min(wanted + wanted / 32, STORE_MAX_SEGMENTS);
	network->links = budget_resize(network->budget, network->links,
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
