/*
 * nets.c
 *		Counting the conflicts at a junction that lie between different nets.
 *
 * They are all its conflicts, less those that each net has by itself.  Both are
 * counted by role, so no pair is ever formed.
 */
#include "postgres.h"

#include "find/lines/nets.h"
#include "sweep/bundle.h"

/* A junction's segments as parts of their own, by net. */
typedef struct Sorting
{
	Junction singles;
	SortList by_net;
} Sorting;

/* Whether all here is plainly of one net, as at each bend of a line. */
static inline bool
is_one_net(const Sweep *sweep)
{
	const Junction *junction = &sweep->junction;
	uint32 net = 0;

	if (junction->passed)
		return false;
	for (uint32 i = 0; i < junction->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (i == 0)
			net = store_net(sweep->store, junction->parts[i].segment);
		else if (net != store_net(sweep->store, junction->parts[i].segment))
			return false;
	}
	return true;
}

static void
add_single(Sorting *sorting, Part part)
{
	Junction *singles = &sorting->singles;

	CHECK_FOR_INTERRUPTS();
	sort_list_add(&sorting->by_net, singles->budget,
				  store_net(singles->store, part.segment), singles->count);
	junction_add(singles, part);
}

/* Sort all segments but those of one passing bundle, which may be NULL. */
static void
sort_by_net(Sorting *sorting, Sweep *sweep, const Part *spared)
{
	const Junction *junction = &sweep->junction;

	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];
		uint32 *cursor = NULL;

		if (part->motion != MOTION_PASSES)
			add_single(sorting, *part);
		else if (part != spared)
			for (uint32 n = part->weight; n > 0; n--)
				add_single(
					sorting,
					(Part){MOTION_PASSES, part->line,
						   bundle_next_passer(sweep, part->line, &cursor), 1});
	}
	sort_items(&sweep->budget, sorting->by_net.items, sorting->by_net.count,
			   NULL, NULL);
}

/* Add the contacts that lie within a net, neighbours' included. */
static void
tally_within_nets(NetCounts *counts, Tally *tally)
{
	Sweep *sweep = counts->sweep;
	const Part *spared = junction_heaviest_bundle(&sweep->junction);
	Junction net = {.store = sweep->store,
					.budget = &sweep->budget,
					.bundled = sweep->junction.bundled};
	Sorting sorting = {.singles = net};
	const SortList *sorted = &sorting.by_net;

	sort_by_net(&sorting, sweep, spared);
	for (uint32 i = 0; i < sorted->count;)
	{
		net.count = 0;
		if (spared != NULL)
			junction_add(&net, (Part){MOTION_PASSES, spared->line, NO_SEGMENT,
									  net_counts_members(
										  counts, spared,
										  (uint32) sorted->items[i].key)});
		for (uint32 end = sort_run_end(sorted->items, i, sorted->count);
			 i < end; i++)
		{
			CHECK_FOR_INTERRUPTS();
			junction_add(&net, sorting.singles.parts[sorted->items[i].index]);
		}
		if (net.count > 1)
			junction_tally_pairs(&net, tally);
	}
	budget_free(&sweep->budget, net.parts);
	budget_free(&sweep->budget, sorting.singles.parts);
	budget_free(&sweep->budget, sorting.by_net.items);
}

/* Try each pair, if the parts are few and none of them passes. */
static inline bool
tally_few(const Junction *junction, Tally *tally)
{
	uint32 nets[JUNCTION_FEW_PARTS];
	Role roles[JUNCTION_FEW_PARTS];

	if (junction->count > JUNCTION_FEW_PARTS || junction->passed)
		return false;
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		nets[i] = store_net(junction->store, part->segment);
		roles[i] = part_role(junction->store, part);
	}
	for (uint32 i = 0; i < junction->count; i++)
		for (uint32 j = 0; j < i; j++)
			if (nets[i] != nets[j])
				tally->of[role_contact(roles[i], roles[j],
									   junction->parts[i].line ==
										   junction->parts[j].line)]++;
	return true;
}

/* As junction_count_conflicts(), for a store that has owners. */
int64
nets_count_conflicts(NetCounts *counts, Allow allow, Tally *total)
{
	const Junction *junction = &counts->sweep->junction;
	Tally all = {{0}};
	Tally within = {{0}};

	if (!tally_few(junction, &all))
	{
		if (!junction_has_conflict(junction, allow) ||
			is_one_net(counts->sweep))
			return 0;
		junction_tally_pairs(junction, &all);
		tally_within_nets(counts, &within);
	}
	for (int kind = (int) allow + 1; total && kind < CONTACT_KINDS; kind++)
		total->of[kind] += all.of[kind] - within.of[kind];
	return tally_conflicts(&all, allow) - tally_conflicts(&within, allow);
}
