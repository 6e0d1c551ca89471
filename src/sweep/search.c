/*
 * search.c
 *		Finding a point in the status.
 */
#include "postgres.h"

#include "sweep/search.h"

#define CACHED_NODES 65536
#define SCOUTS 16

/*
 * In a status too large for the cache, a search waits for memory at each level.
 * So walk down for several coming starts side by side, and wait for them all at
 * once.  This only warms the cache: a wrong turn does no harm.
 */
static pg_noinline void
scout_ahead(Sweep *sweep)
{
	const Starts *starts = &sweep->starts;
	uint32 count = Min(starts->batch_end - starts->position, SCOUTS);
	Vec2 goals[SCOUTS];
	NodeId at[SCOUTS];
	NodeId moving = sweep->status.root;

	for (uint32 i = 0; i < count; i++)
	{
		uint32 segment = starts->items[starts->position + i].index;

		goals[i] = store_segment(sweep->store, segment)->span.a;
		at[i] = sweep->status.root;
	}
	while (moving != NO_NODE)
	{
		moving = NO_NODE;
		for (uint32 i = 0; i < count; i++)
		{
			const TreeNode *node = tree_node(&sweep->status, at[i]);
			double error;

			/* The sentinel's children are the sentinel. */
			at[i] = node->child[orient_estimate(node->span.a, node->span.b,
												goals[i], &error) > 0];
			PREFETCH(tree_node(&sweep->status, at[i]));
			moving |= at[i];
		}
	}
	sweep->scouted = starts->taken + count;
}

/* A node through p; or else NO_NODE, with sweep->below set. */
NodeId
search_status(Sweep *sweep, Vec2 p)
{
	const Tree *status = &sweep->status;
	NodeId id = status->root;
	const TreeNode *node;
	bool above;

	sweep->below = NO_NODE;
	if (id == NO_NODE)
		return NO_NODE;
	if (status->used > CACHED_NODES && sweep->starts.taken >= sweep->scouted)
		scout_ahead(sweep);
	do
	{
		/* The side is as good as random, so no branch depends on it. */
		node = tree_node(status, id);
		above = p.y > node->span.a.y;
		if (span_straddles(&node->span, p.y))
		{
			int side = orient(&node->span.a, &node->span.b, &p);

			if (side == 0)
				return id;
			above = side > 0;
		}
		id = node->child[above];
	} while (id != NO_NODE);

	sweep->below = above ? node - status->nodes : node->neighbour[BELOW];
	return NO_NODE;
}
