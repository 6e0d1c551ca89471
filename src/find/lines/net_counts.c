/*
 * net_counts.c
 *		The members of bundles, by net.
 */
#include "postgres.h"

#include "find/lines/net_counts.h"
#include "sweep/bundle.h"

void
net_counts_init(NetCounts *counts, Sweep *sweep)
{
	*counts = (NetCounts){.sweep = sweep, .groups_used = 1};
	pair_map_init(&counts->by_net, &sweep->budget);
}

static inline bool
is_counted(const NetCounts *counts, NodeId node)
{
	return node < counts->nodes_known && counts->by_node[node] != NO_GROUP;
}

static uint32
add_group(NetCounts *counts, NodeId node, uint32 net)
{
	uint32 next = counts->by_node[node];
	uint32 group = counts->free_list;

	if (group != NO_GROUP)
		counts->free_list = counts->groups[group].next;
	else
	{
		BUDGET_RESERVE(&counts->sweep->budget, counts->groups,
					   counts->group_capacity, counts->groups_used,
					   PG_UINT32_MAX);
		group = counts->groups_used++;
	}
	counts->groups[group] = (NetMembers){net, 0, NO_SEGMENT, NO_GROUP, next};
	counts->groups[next].previous = group;
	return counts->by_node[node] = group;
}

static void
add_member(NetCounts *counts, NodeId node, uint32 segment)
{
	uint32 net = store_net(counts->sweep->store, segment);
	bool found;
	PairEntry *entry = pair_map_insert(&counts->by_net, node, net, &found);
	NetMembers *group;

	if (!found)
		entry->value = add_group(counts, node, net);
	group = &counts->groups[entry->value];
	chains_link(&counts->members, counts->sweep, segment, group->first);
	group->first = segment;
	group->members++;
}

static void
remove_member(NetCounts *counts, NodeId node, uint32 segment)
{
	PairEntry *entry = pair_map_find(&counts->by_net, node,
									 store_net(counts->sweep->store, segment));
	NetMembers *group = &counts->groups[entry->value];

	if (--group->members > 0)
		return;
	if (group->previous == NO_GROUP)
		counts->by_node[node] = group->next;
	else
		counts->groups[group->previous].next = group->next;
	counts->groups[group->next].previous = group->previous;
	group->next = counts->free_list;
	counts->free_list = entry->value;
	pair_map_remove(&counts->by_net, entry);
}

/* Start again.  Our chains may run through slots that have been freed. */
static void
forget_all(NetCounts *counts)
{
	counts->nodes_known = 0;
	counts->groups_used = 1;
	counts->free_list = NO_GROUP;
	pair_map_clear(&counts->by_net);
}

void
net_counts_update_slow(NetCounts *counts, Motion motion)
{
	const Junction *junction = &counts->sweep->junction;

	if (counts->releases != counts->sweep->releases)
		forget_all(counts);
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion != motion || !is_counted(counts, part->line))
			continue;
		if (motion == MOTION_ARRIVES)
			remove_member(counts, part->line, part->segment);
		else
			add_member(counts, part->line, part->segment);
	}
}

static void
count_members(NetCounts *counts, const Part *passer)
{
	Sweep *sweep = counts->sweep;
	uint32 *cursor = NULL;

	counts->releases = sweep->releases;
	for (; counts->nodes_known <= passer->line; counts->nodes_known++)
	{
		BUDGET_RESERVE(&sweep->budget, counts->by_node, counts->node_capacity,
					   counts->nodes_known, sweep->status.limit);
		counts->by_node[counts->nodes_known] = NO_GROUP;
	}
	for (uint32 i = 0; i < passer->weight; i++)
		add_member(counts, passer->line,
				   bundle_next_passer(sweep, passer->line, &cursor));
}

/* Start a walk that leaves out one net, whose size costs it nothing. */
Passers
passers_outside_net(NetCounts *counts, const Part *passer, uint32 net)
{
	if (!is_counted(counts, passer->line))
		count_members(counts, passer);
	return (Passers){.sweep = counts->sweep,
					 .counts = counts,
					 .spared_net = net,
					 .next_group = counts->by_node[passer->line]};
}

/* The next segment of a walk, or NO_SEGMENT at its end. */
uint32
passers_next(Passers *passers)
{
	while (passers->left == 0)
	{
		NetMembers *group;

		if (passers->next_group == NO_GROUP)
			return NO_SEGMENT;
		group = &passers->counts->groups[passers->next_group];
		passers->next_group = group->next;
		passers->link = &group->first;
		if (group->net != passers->spared_net)
			passers->left = group->members;
	}
	passers->left--;
	if (passers->counts == NULL)
		return bundle_next_passer(passers->sweep, passers->line,
								  &passers->link);
	return chains_next(&passers->counts->members, passers->sweep,
					   &passers->link);
}

/* How many segments of a part that passes are of one net. */
uint32
net_counts_members(NetCounts *counts, const Part *passer, uint32 net)
{
	const PairEntry *entry;

	if (!is_counted(counts, passer->line))
		count_members(counts, passer);
	entry = pair_map_find(&counts->by_net, passer->line, net);
	return entry != NULL ? counts->groups[entry->value].members : 0;
}
