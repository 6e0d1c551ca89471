/*
 * sweep.c
 *		The sweep line, and how it passes one point.
 */
#include "postgres.h"

#include "sweep/progress.h"
#include "sweep/sweep.h"

#define CACHED_NODES 65536
#define SCOUTS 16

/* The sweep must not move until sweep_end(), which frees all its memory. */
void
sweep_begin(Sweep *sweep, const Store *store)
{
	Budget *budget = &sweep->budget;

	Assert(!store->disks);
	*sweep = (Sweep){.store = store};
	budget_begin_scratch(budget, &store->budget);
	starts_init(&sweep->starts, store, budget);
	heap_init(&sweep->ends, budget, store->count);
	tree_init(&sweep->status, budget, store->count);
	sweep->junction = (Junction){.store = store, .budget = budget};
}

void
sweep_end(Sweep *sweep)
{
	budget_end_scratch(&sweep->budget);
}

/* Each segment is half done when it enters, and done when it leaves. */
static inline void
report_progress(const Sweep *sweep)
{
	progress_step("sweeping", sweep->starts.taken - sweep->ends.count / 2,
				  sweep->store->count);
}

/*
 * Take the segments that end at p out of their nodes, which stay in the tree
 * for now.  Returns one of those nodes, or NO_NODE.
 */
static inline NodeId
take_arrivals(Sweep *sweep, Vec2 p)
{
	HeapKey here = heap_key_of(p);
	NodeId line = NO_NODE;

	while (sweep->ends.count > 0 &&
		   !heap_key_less(here, sweep->ends.entries[0].key))
	{
		HeapEntry end = heap_pop(&sweep->ends);
		TreeNode *node = tree_node(&sweep->status, end.owner);

		report_progress(sweep);
		line = end.owner;
		node->members--;
		sweep->junction.bundled |= node->bundled;
		junction_add(&sweep->junction,
					 (Part){MOTION_ARRIVES, line, end.segment, 1});
	}
	return line;
}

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

/* A node through p; or else NO_NODE, with the node below p in *below. */
static inline NodeId
search(const Tree *status, Vec2 p, NodeId *below)
{
	NodeId id = status->root;
	const TreeNode *node;
	bool above;

	*below = NO_NODE;
	if (id == NO_NODE)
		return NO_NODE;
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

	*below = above ? node - status->nodes : node->neighbour[BELOW];
	return NO_NODE;
}

/* From a node through p, the nearest one on a given side that is not. */
static inline NodeId
first_clear_of(const Tree *status, NodeId id, int side, Vec2 p)
{
	for (;;)
	{
		const TreeNode *node;

		CHECK_FOR_INTERRUPTS();
		id = tree_node(status, id)->neighbour[side];
		node = tree_node(status, id);
		if (id == NO_NODE ||
			(node->members > 0 && !span_holds(&node->span, &p)))
			return id;
	}
}

/* Delete the nodes between two others that have no members left. */
static inline void
delete_empty(Tree *status, NodeId below, NodeId above)
{
	for (NodeId id = tree_above(status, below), next; id != above; id = next)
	{
		CHECK_FOR_INTERRUPTS();
		next = tree_above(status, id);
		if (tree_node(status, id)->members == 0)
			tree_delete(status, id);
	}
}

/*
 * Record the lines that pass through the point, and reverse them, as they
 * cross there.  If none does, the emptied nodes are left for reuse.
 */
static inline void
cross_over(Sweep *sweep, NodeId above)
{
	Tree *status = &sweep->status;
	NodeId lowest = NO_NODE;

	for (NodeId id = tree_above(status, sweep->below), next; id != above;
		 id = next)
	{
		const TreeNode *node = tree_node(status, id);

		CHECK_FOR_INTERRUPTS();
		next = node->neighbour[ABOVE];
		if (node->members == 0)
			continue;
		sweep->junction.bundled |= node->bundled;
		junction_add(&sweep->junction,
					 (Part){MOTION_PASSES, id, NO_SEGMENT, node->members});
		if (lowest == NO_NODE)
			lowest = id;
		else
			tree_move(status, id, sweep->below);
	}
	if (lowest != NO_NODE)
		delete_empty(status, sweep->below, above);
}

/* Orders segments that leave one point from the lowest to the steepest. */
static int
compare_slopes(uint32 a, uint32 b, const void *store)
{
	const Span *first = &store_segment(store, a)->span;
	const Span *second = &store_segment(store, b)->span;

	return orient(&first->a, &second->b, &first->b);
}

/* Gather the segments that start at p into the fan, in order of slope. */
static inline void
take_departures(Sweep *sweep, Vec2 p)
{
	Starts *starts = &sweep->starts;
	SortList *fan = &sweep->fan;

	fan->count = 0;
	for (; starts->next && vec2_equal(starts->next->span.a, p);
		 starts_advance(starts))
	{
		report_progress(sweep);
		if (span_is_point(&starts->next->span))
			junction_add(&sweep->junction,
						 (Part){MOTION_STAYS, NO_NODE, starts->next_index, 1});
		else
			sort_list_add(fan, &sweep->budget, 0, starts->next_index);
	}
	if (fan->count > 1)
		sort_items(&sweep->budget, fan->items, fan->count, compare_slopes,
				   sweep->store);
}

/* Add a segment to a node whose line it runs along. */
static void
join_bundle(Sweep *sweep, TreeNode *node, uint32 segment, const Span *span)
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
 * Merge the fan into the nodes through p, which lie between sweep->below and
 * above.  Those are either all in use and in order of slope, or all empty.
 */
static inline void
insert_fan(Sweep *sweep, Vec2 p, NodeId above)
{
	Tree *status = &sweep->status;
	NodeId at = tree_above(status, sweep->below);

	for (uint32 i = 0; i < sweep->fan.count; i++)
	{
		uint32 segment = sweep->fan.items[i].index;
		const Span *span = &store_segment(sweep->store, segment)->span;
		int side = 1;
		TreeNode *node;

		/* Go up to the first node that the segment does not rise above. */
		for (; at != above && tree_node(status, at)->members > 0;
			 at = tree_above(status, at))
		{
			CHECK_FOR_INTERRUPTS();
			side = orient(&p, &tree_node(status, at)->span.b, &span->b);
			if (side <= 0)
				break;
		}
		if (side < 0 || at == above)
			at = tree_insert(status, tree_below(status, at));

		node = tree_node(status, at);
		if (side == 0)
			join_bundle(sweep, node, segment, span);
		else
		{
			node->span = *span;
			node->segment = segment;
			node->members = 1;
			node->bundled = false;
		}
		heap_push(&sweep->ends, (HeapEntry){heap_key_of(span->b), segment, at});
		junction_add(&sweep->junction, (Part){MOTION_LEAVES, at, segment, 1});
		CHECK_FOR_INTERRUPTS();
	}
}

/*
 * Pass the next endpoint: delete what ends there, reverse what crosses there,
 * and insert what starts there.  No crossing before p may be outstanding.
 */
void
sweep_pass_endpoint(Sweep *sweep, Vec2 p)
{
	Tree *status = &sweep->status;
	NodeId through;
	NodeId above;

	sweep->crossing = NULL;
	sweep->endpoint = p;
	junction_reset(&sweep->junction);

	through = take_arrivals(sweep, p);
	if (through == NO_NODE)
	{
		if (status->used > CACHED_NODES &&
			sweep->starts.taken >= sweep->scouted)
			scout_ahead(sweep);
		through = search(status, p, &sweep->below);
	}
	if (through == NO_NODE)
		above = tree_above(status, sweep->below);
	else
	{
		sweep->below = first_clear_of(status, through, BELOW, p);
		above = first_clear_of(status, through, ABOVE, p);
		cross_over(sweep, above);
	}

	take_departures(sweep, p);
	insert_fan(sweep, p, above);
	if (through != NO_NODE)
		delete_empty(status, sweep->below, above);
	sweep->top = tree_below(status, above);
}

/* Whether a node and the one above it cross at the given point. */
static bool
crosses_at(const Sweep *sweep, NodeId node, Crossing *point)
{
	Crossing crossing;

	CHECK_FOR_INTERRUPTS();
	return sweep_find_crossing(sweep, node, &crossing) &&
		   crossing_compare(&crossing, point) == 0;
}

/*
 * Pass a crossing that comes before every other crossing and endpoint.  The
 * node goes through it, as does the one above.  The sweep keeps the pointer.
 */
void
sweep_pass_crossing(Sweep *sweep, Crossing *crossing, NodeId node)
{
	Tree *status = &sweep->status;
	NodeId highest = tree_above(status, node);

	report_progress(sweep);
	sweep->crossing = crossing;
	junction_reset(&sweep->junction);

	while (crosses_at(sweep, highest, crossing))
		highest = tree_above(status, highest);
	while (crosses_at(sweep, tree_below(status, node), crossing))
		node = tree_below(status, node);

	sweep->below = tree_below(status, node);
	sweep->top = node;
	cross_over(sweep, tree_above(status, highest));
}

/*
 * The next segment of a part that passes the junction.  Start *cursor at NULL,
 * and call as many times as the part's weight.
 */
uint32
sweep_next_passer(Sweep *sweep, NodeId line, uint32 **cursor)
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
