/*
 * lines.c
 *		From the rows of a store to the lines of a network, in order of id.
 */
#include "postgres.h"

#include "mend/split/lines.h"

/* The rows of a store that have segments. */
typedef struct Rows
{
	const Store *store;
	SortSupport id_order;
	uint32 *starts; /* each one's first segment, and then the store's count */
	uint32 count;
} Rows;

static const Owner *
owner_at(const Store *store, uint32 segment)
{
	return segment_find_owner(store, store_segment(store, segment));
}

/* Find the rows, and give each ring ends where it starts. */
static void
find_rows(Rows *rows)
{
	const Store *store = rows->store;

	for (uint32 i = 0; i < store->count; i++)
	{
		Tip *start = segment_start_tip(store_segment(store, i));

		if (i == 0 || owner_at(store, i)->row != owner_at(store, i - 1)->row)
			rows->starts[rows->count++] = i;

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

/* By id, then by level, and then by geometry. */
static int
compare_rows(uint32 a, uint32 b, const void *arg)
{
	const Rows *rows = arg;
	const Store *store = rows->store;
	uint32 i = rows->starts[a];
	uint32 j = rows->starts[b];
	const Owner *p = owner_at(store, i);
	const Owner *q = owner_at(store, j);
	int order = ids_compare(p->id, q->id, rows->id_order);

	if (order == 0)
		order = (p->name > q->name) - (p->name < q->name);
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

/* Add each line of the row whose segments are in a range. */
static void
link_row(Network *network, uint32 from, uint32 to, Chain chain)
{
	for (uint32 last = from; last < to; last++)
	{
		chain.has_end[false] = chain.has_end[true] =
			!owner_at(network->store, last)->is_polygon;
		for (chain.first = last; !network_ends_piece(network, last); last++)
			CHECK_FOR_INTERRUPTS();
		network_link(network, chain, last);
	}
}

/*
 * Make a network of a scratch store that has all its segments in order, and
 * owners, whose names are their levels.
 */
void
lines_link(Network *network, Store *store, SortSupport id_order)
{
	Budget *budget = &store->budget;
	Rows rows = {.store = store, .id_order = id_order};
	SortItem *order;
	Chain chain = {0};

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

	network_init(network, store);
	network->has_pieces = true;
	for (uint32 i = 0; i < rows.count; i++)
	{
		const uint32 *range = &rows.starts[order[i].index];
		const Owner *owner = owner_at(store, range[0]);

		if (i > 0)
		{
			chain.rank += ids_compare(chain.id, owner->id, id_order) != 0;
			network->has_levels |= chain.level != owner->name;
		}
		chain.id = owner->id;
		chain.level = owner->name;
		link_row(network, range[0], range[1], chain);
	}

	budget_free(budget, order);
	budget_free(budget, rows.starts);
	budget_free(budget, store->owners);
	store->owners = NULL;
	store->owner_count = store->owner_capacity = 0;
}
