/*
 * bundle.c
 *		The members of a node that overlapping segments share.
 */
#include "postgres.h"

#include "sweep/bundle.h"

/* Give every segment that is now in the store a link. */
void
chains_grow(Chains *chains, Sweep *sweep)
{
	const Store *store = sweep->store;
	Size kept = chains->capacity * sizeof(uint32);

	chains->capacity = Min(store->capacity, store_total(store));
	chains->next = budget_resize(&sweep->budget, chains->next, kept,
								 chains->capacity * sizeof(uint32));
}

/* Add a segment to a node whose line it runs along. */
void
bundle_join(Sweep *sweep, TreeNode *node, uint32 segment, const Span *span)
{
	if (!node->bundled)
		chains_link(&sweep->bundles, sweep, node->segment, NO_SEGMENT);
	chains_link(&sweep->bundles, sweep, segment, node->segment);
	node->segment = segment;
	node->members++;
	node->bundled = sweep->junction.bundled = true;
	if (vec2_less(node->span.b, span->b))
		node->span = *span;
}

/*
 * The next segment of a chain that has not ended.  The search starts at *link,
 * which is moved past it.  Segments that have ended are unlinked on the way, so
 * each is met only once.
 */
uint32
chains_next(Chains *chains, const Sweep *sweep, uint32 **link)
{
	uint32 segment = **link;

	while (!vec2_less(sweep->endpoint,
					  store_segment(sweep->store, segment)->span.b))
	{
		CHECK_FOR_INTERRUPTS();
		segment = **link = chains->next[segment];
	}
	*link = &chains->next[segment];
	return segment;
}

/*
 * The next segment that goes on in a node from the point just passed.  Start
 * *cursor at NULL, and call at most as many times as the node has members.
 */
uint32
bundle_next_member(Sweep *sweep, NodeId line, uint32 **cursor)
{
	TreeNode *node = tree_node(&sweep->status, line);

	if (!node->bundled)
		return node->segment;
	if (*cursor == NULL)
		*cursor = &node->segment;
	return chains_next(&sweep->bundles, sweep, cursor);
}

/* The same for those that pass the point: as many as their part's weight. */
uint32
bundle_next_passer(Sweep *sweep, NodeId line, uint32 **cursor)
{
	for (;;)
	{
		uint32 segment = bundle_next_member(sweep, line, cursor);

		CHECK_FOR_INTERRUPTS();
		if (sweep->crossing ||
			!vec2_equal(sweep->endpoint,
						store_segment(sweep->store, segment)->span.a))
			return segment;
	}
}

/* Drop the members that have ended from every bundle, so their slots can go. */
void
bundles_purge(Sweep *sweep)
{
	const Tree *status = &sweep->status;

	if (sweep->bundles.next == NULL)
		return;
	for (NodeId line = tree_above(status, NO_NODE); line != NO_NODE;
		 line = tree_above(status, line))
	{
		uint32 *cursor = NULL;

		for (uint32 i = tree_node(status, line)->members; i > 0; i--)
		{
			CHECK_FOR_INTERRUPTS();
			bundle_next_member(sweep, line, &cursor);
		}
	}
}
