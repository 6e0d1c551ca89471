/*
 * mismatches.c
 *		For each vertex and each row that it misses, the nearest such edge.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "base/pair_map.h"
#include "find/near/mismatches.h"
#include "find/near/misses.h"

typedef struct Mismatches
{
	Borders *borders;
	Bracket xs;

	/* From a row's end at a site, and a row that it misses, to a border. */
	PairMap nearest;
} Mismatches;

static void
note_miss(Miss *miss, void *arg)
{
	Mismatches *all = arg;
	const Borders *borders = all->borders;
	double x = miss->distance.from.x;

	if (x < all->xs.lo || x >= all->xs.hi)
	{
		*miss->radius = RADIUS_DONE;
		return;
	}
	for (const Border *own; (own = miss_next_row(miss)) != NULL;)
	{
		uint32 end = 2 * (own - borders->items) + (own->site[0] != miss->site);
		bool found;
		PairEntry *entry =
			pair_map_insert(&all->nearest, end, miss->border->row, &found);

		if (found)
		{
			Distance least = border_distance(borders, miss->site,
											 &borders->items[entry->value]);

			if (distance_compare_strictly(&miss->distance, &least) >= 0)
				continue;
		}
		entry->value = miss->border - borders->items;
	}
}

static void
visit_entry(const Borders *borders, const PairEntry *entry,
			ApproachVisitor visitor, void *arg)
{
	const Store *store = borders->store;
	const Border *pair[2] = {&borders->items[entry->a / 2],
							 &borders->items[entry->value]};
	Approach approach = {.least = border_distance(
							 borders, pair[0]->site[entry->a % 2], pair[1])};

	for (int i = 0; i < 2; i++)
	{
		approach.owner[i] =
			segment_find_owner(store, store_segment(store, pair[i]->segment));
		approach.id[i] = approach.owner[i]->id;
	}
	visitor(&approach, arg);
}

/*
 * Visit, in no order, the vertices with an x from xs.lo up to but not including
 * xs.hi.  Each comes once for each row that has it and each row that it misses.
 * No border may be missing that comes within the distance of such an x.
 */
void
mismatches_visit(Borders *borders, double within, Bracket xs,
				 ApproachVisitor visitor, void *arg)
{
	Mismatches all = {.borders = borders, .xs = xs};

	pair_map_init(&all.nearest, &borders->budget);
	misses_search(&(MissSearch){.borders = borders,
								.within = within,
								.visitor = note_miss,
								.arg = &all});
	for (Size i = 0; i < all.nearest.capacity; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (all.nearest.entries[i].a != PG_UINT32_MAX)
			visit_entry(borders, &all.nearest.entries[i], visitor, arg);
	}
	pair_map_clear(&all.nearest);
}
