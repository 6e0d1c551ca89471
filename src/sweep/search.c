/*
 * search.c
 *		Finding a point in the status.
 *
 * A search walks a few steps from a guess before it descends from the root.
 * Both decide exactly, so a bad guess costs only those steps.
 */
#include "postgres.h"

#include "sweep/search.h"

#define MAX_STEPS 6

/*
 * In a status too large for the cache, a search waits for memory at each level.
 * So walk down for several coming starts side by side, and wait for them all at
 * once.  This only makes guesses: a wrong turn does no harm.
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
		uint32 segment = starts->order[starts->position + i];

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
			NodeId child =
				node->child[orient_estimate(node->span.a, node->span.b,
											goals[i], &error) > 0];

			at[i] = child != NO_NODE ? child : at[i];
			PREFETCH(tree_node(&sweep->status, child));
			moving |= child;
		}
	}
	for (uint32 i = 0; i < count; i++)
		sweep->sighted[(starts->taken + i) % SCOUTS] = at[i];
	tree_prefetch(&sweep->status, at, count);
	sweep->scouted = starts->taken + count;
}

/* A node that may be near the next start. */
static inline NodeId
scouted_node(Sweep *sweep)
{
	if (sweep->starts.taken >= sweep->scouted)
		scout_ahead(sweep);
	return sweep->sighted[sweep->starts.taken % SCOUTS];
}

/* Whether p is on a node.  If not, *side is BELOW or ABOVE it. */
static inline bool
is_on(const TreeNode *node, const Vec2 *p, int *side)
{
	int turn = orient(&node->span.a, &node->span.b, p);

	*side = turn > 0;
	return turn == 0;
}

/*
 * Search along the neighbours from a guess.  Returns false if that takes too
 * long; else *through is what search_status() returns.
 */
static inline bool
walk_from(Sweep *sweep, NodeId id, const Vec2 *p, NodeId *through)
{
	const Tree *status = &sweep->status;
	int heading;

	/* Deleted nodes have no members, and nor has the sentinel. */
	if (tree_node(status, id)->members == 0)
		return false;
	*through = id;
	if (is_on(tree_node(status, id), p, &heading))
		return true;
	for (int step = 0; step < MAX_STEPS; step++)
	{
		NodeId next = tree_node(status, id)->neighbour[heading];
		int side = !heading;

		*through = next;
		if (next != NO_NODE && is_on(tree_node(status, next), p, &side))
			return true;
		if (side != heading)
		{
			sweep->below = heading == ABOVE ? id : next;
			*through = NO_NODE;
			return true;
		}
		id = next;
	}
	return false;
}

/* Search from the root, which must exist. */
static inline NodeId
descend(Sweep *sweep, const Vec2 *p)
{
	const Tree *status = &sweep->status;
	NodeId id = status->root;
	const TreeNode *node;
	int side;

	do
	{
		node = tree_node(status, id);

		/* The side is as good as random, so no branch depends on it. */
		side = p->y > node->span.a.y;
		if (span_straddles(&node->span, p->y) && is_on(node, p, &side))
			return id;
		id = node->child[side];
	} while (id != NO_NODE);

	sweep->below =
		side == ABOVE ? node - status->nodes : node->neighbour[BELOW];
	return NO_NODE;
}

/*
 * A node through p, where the next segment starts; or else NO_NODE, with
 * sweep->below set.
 */
NodeId
search_status(Sweep *sweep, Vec2 p)
{
	uint32 size = sweep->ends.count;
	NodeId through;

	sweep->below = NO_NODE;
	if (sweep->status.root == NO_NODE)
		return NO_NODE;
	if (size >= TREE_CACHED_NODES)
	{
		if (walk_from(sweep, scouted_node(sweep), &p, &through))
			return through;
	}
	else if (size >= LANDMARKS_LEAST_SIZE)
	{
		if (walk_from(sweep, landmarks_guess(&sweep->landmarks, p.y), &p,
					  &through))
			return through;
		landmarks_miss(&sweep->landmarks, &sweep->status, size);
	}
	return descend(sweep, &p);
}
