/*
 * bundle.c
 *		The members of a node that overlapping segments share.
 */
#include "postgres.h"

#include "sweep/bundle.h"

/* Add a segment to a node whose line it runs along. */
void
bundle_join(Sweep *sweep, TreeNode *node, uint32 segment, const Span *span)
{
	if (sweep->next_member == NULL)
		sweep->next_member =
			budget_alloc(&sweep->budget, sweep->store->count * sizeof(uint32));
	if (!node->bundled)
		sweep->next_member[node->segment] = NO_SEGMENT;
	sweep->next_member[segment] = node->segment;
	node->segment = segment;
	node->members++;
	node->bundled = sweep->junction.bundled = true;
	if (vec2_less(node->span.b, span->b))
		node->span = *span;
}

/*
 * The next segment of a part that passes the junction.  Start *cursor at NULL,
 * and call as many times as the part's weight.
 */
uint32
bundle_next_passer(Sweep *sweep, NodeId line, uint32 **cursor)
{
	TreeNode *node = tree_node(&sweep->status, line);
	uint32 *link = *cursor ? *cursor : &node->segment;

	if (!node->bundled)
		return node->segment;
	for (;;)
	{
		uint32 segment = *link;
		const Span *span = &store_segment(sweep->store, segment)->span;

		/* Members that have ended drop off here, so each is met once. */
		CHECK_FOR_INTERRUPTS();
		if (!vec2_less(sweep->endpoint, span->b))
		{
			*link = sweep->next_member[segment];
			continue;
		}
		link = *cursor = &sweep->next_member[segment];
		if (sweep->crossing || !vec2_equal(sweep->endpoint, span->a))
			return segment;
	}
}
