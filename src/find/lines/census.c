/*
 * census.c
 *		The members of bundles, by net.
 */
#include "postgres.h"

#include "find/lines/census.h"
#include "sweep/bundle.h"

void
census_init(Census *census, Sweep *sweep)
{
	*census = (Census){.sweep = sweep, .strands_used = 1};
	pair_map_init(&census->by_net, &sweep->budget);
}

static inline bool
has_census(const Census *census, NodeId node)
{
	return node < census->nodes_known && census->by_node[node] != NO_STRAND;
}

static uint32
add_strand(Census *census, NodeId node, uint32 net)
{
	uint32 next = census->by_node[node];
	uint32 strand = census->free_list;

	if (strand != NO_STRAND)
		census->free_list = census->strands[strand].next;
	else
	{
		BUDGET_RESERVE(&census->sweep->budget, census->strands,
					   census->strand_capacity, census->strands_used,
					   PG_UINT32_MAX);
		strand = census->strands_used++;
	}
	census->strands[strand] = (Strand){net, 0, NO_SEGMENT, NO_STRAND, next};
	census->strands[next].previous = strand;
	return census->by_node[node] = strand;
}

static void
add_member(Census *census, NodeId node, uint32 segment)
{
	uint32 net = store_net(census->sweep->store, segment);
	bool found;
	PairEntry *entry = pair_map_insert(&census->by_net, node, net, &found);
	Strand *strand;

	if (!found)
		entry->value = add_strand(census, node, net);
	strand = &census->strands[entry->value];
	chains_link(&census->members, census->sweep, segment, strand->first);
	strand->first = segment;
	strand->members++;
}

static void
remove_member(Census *census, NodeId node, uint32 segment)
{
	PairEntry *entry = pair_map_find(&census->by_net, node,
									 store_net(census->sweep->store, segment));
	Strand *strand = &census->strands[entry->value];

	if (--strand->members > 0)
		return;
	if (strand->previous == NO_STRAND)
		census->by_node[node] = strand->next;
	else
		census->strands[strand->previous].next = strand->next;
	census->strands[strand->next].previous = strand->previous;
	strand->next = census->free_list;
	census->free_list = entry->value;
	pair_map_remove(&census->by_net, entry);
}

/* Start again.  Our chains may run through slots that have been freed. */
static void
forget_all(Census *census)
{
	census->nodes_known = 0;
	census->strands_used = 1;
	census->free_list = NO_STRAND;
	pair_map_clear(&census->by_net);
}

void
census_update_slow(Census *census, Motion motion)
{
	const Junction *junction = &census->sweep->junction;

	if (census->releases != census->sweep->releases)
		forget_all(census);
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion != motion || !has_census(census, part->line))
			continue;
		if (motion == MOTION_ARRIVES)
			remove_member(census, part->line, part->segment);
		else
			add_member(census, part->line, part->segment);
	}
}

static void
take_census(Census *census, const Part *passer)
{
	Sweep *sweep = census->sweep;
	uint32 *cursor = NULL;

	census->releases = sweep->releases;
	for (; census->nodes_known <= passer->line; census->nodes_known++)
	{
		BUDGET_RESERVE(&sweep->budget, census->by_node, census->node_capacity,
					   census->nodes_known, sweep->status.limit);
		census->by_node[census->nodes_known] = NO_STRAND;
	}
	for (uint32 i = 0; i < passer->weight; i++)
		add_member(census, passer->line,
				   bundle_next_passer(sweep, passer->line, &cursor));
}

/* The first strand of a part that passes. */
Strand *
census_first_strand(Census *census, const Part *passer)
{
	if (!has_census(census, passer->line))
		take_census(census, passer);
	return &census->strands[census->by_node[passer->line]];
}

/* How many segments of a part that passes are of one net. */
uint32
census_members(Census *census, const Part *passer, uint32 net)
{
	const PairEntry *entry;

	if (!has_census(census, passer->line))
		take_census(census, passer);
	entry = pair_map_find(&census->by_net, passer->line, net);
	return entry != NULL ? census->strands[entry->value].members : 0;
}
