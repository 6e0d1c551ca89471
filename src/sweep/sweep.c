/*
 * sweep.c
 *		The sweep line, and how it passes one point.
 */
#include "postgres.h"

#include "sweep/bundle.h"
#include "sweep/fan.h"
#include "sweep/search.h"
#include "sweep/sweep.h"

/*
 * Slots are freed once so many are spent, and one for every few that are not.
 */
#ifndef LEAST_SPENT
#define LEAST_SPENT 16
#endif
#define LIVE_PER_SPENT 4

/* The sweep must not move until sweep_end(), which frees all its memory. */
void
sweep_begin(Sweep *sweep, const Store *store)
{
	Budget *budget = &sweep->budget;

	Assert(!store->disks);
	*sweep = (Sweep){.store = store};
	budget_begin_scratch(budget, &store->budget);
	starts_init(&sweep->starts, store, budget);
	heap_init(&sweep->ends.heap, budget, store_total(store));
	tree_init(&sweep->status, budget, store_total(store));
	sweep->junction = (Junction){.store = store, .budget = budget};
}

void
sweep_end(Sweep *sweep)
{
	budget_end_scratch(&sweep->budget);
}

/*
 * Hand the segments that ended at the last junction back to the feed.  Bundles
 * must be purged of them first, so they go many at a time.
 */
static pg_noinline void
release_spent(Sweep *sweep)
{
	Feed *feed = sweep->store->feed;

	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		const Part *part = &sweep->junction.parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == MOTION_ARRIVES || part->motion == MOTION_STAYS)
			index_list_add(&sweep->spent, &sweep->budget, part->segment);
	}
	if (sweep->spent.count < LEAST_SPENT + sweep->ends.count / LIVE_PER_SPENT)
		return;

	bundles_purge(sweep);
	while (sweep->spent.count > 0)
	{
		CHECK_FOR_INTERRUPTS();
		feed->release(feed, sweep->spent.items[--sweep->spent.count]);
	}
	if (!feed->holds_owners)
		feed->recycle(feed);
	sweep->releases++;
}

static inline void
leave_junction(Sweep *sweep)
{
	if (sweep->store->feed != NULL)
		release_spent(sweep);
	junction_reset(&sweep->junction);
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
		   !heap_key_less(here, arrivals_least(&sweep->ends)->key))
	{
		HeapEntry end = arrivals_take(&sweep->ends, &sweep->status);
		TreeNode *node = tree_node(&sweep->status, end.owner);

		sweep_report_progress(sweep);
		line = end.owner;
		node->members--;
		sweep->junction.bundled |= node->bundled;
		junction_add(&sweep->junction,
					 (Part){MOTION_ARRIVES, line, end.item, 1});
	}
	return line;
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
		if (id == NO_NODE || (node->members > 0 &&
							  orient(&node->span.a, &node->span.b, &p) != 0))
			return id;
	}
}

/* Delete the nodes between sweep->below and above that have no members left. */
static inline void
delete_empty(Sweep *sweep, NodeId above)
{
	Tree *status = &sweep->status;

	for (NodeId id = tree_above(status, sweep->below), next; id != above;
		 id = next)
	{
		const TreeNode *node = tree_node(status, id);

		CHECK_FOR_INTERRUPTS();
		next = node->neighbour[ABOVE];
		if (node->members == 0)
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
		delete_empty(sweep, above);
}

static inline bool
node_holds(const Tree *status, NodeId id, const Vec2 *p)
{
	return id != NO_NODE && span_holds(&tree_node(status, id)->span, p);
}

/*
 * Most endpoints of real lines are bends, where one segment arrives, another
 * leaves and nothing else is.  The second then takes the place of the first, in
 * the status and among the ends.  Returns false if p is not plainly a bend.
 */
static inline bool
pass_bend(Sweep *sweep, Vec2 p)
{
	const Tree *status = &sweep->status;
	Starts *starts = &sweep->starts;
	NodeId line;
	TreeNode *node;

	if (sweep->ends.count == 0 || !sweep_starts_at(sweep, p))
		return false;
	line = arrivals_least(&sweep->ends)->owner;
	node = tree_node(status, line);
	if (!vec2_equal(node->span.b, p) || node->bundled ||
		!starts_next_is_alone(starts) || span_is_point(&starts->next->span) ||
		node_holds(status, node->neighbour[BELOW], &p) ||
		node_holds(status, node->neighbour[ABOVE], &p))
		return false;

	sweep_report_progress(sweep);
	junction_add(&sweep->junction,
				 (Part){MOTION_ARRIVES, line, node->segment, 1});
	node->span = starts->next->span;
	node->segment = starts->next_index;
	junction_add(&sweep->junction,
				 (Part){MOTION_LEAVES, line, node->segment, 1});
	sweep->below = node->neighbour[BELOW];
	sweep->top = line;
	arrivals_replace_least(&sweep->ends, node->span.b, node->segment, line);
	starts_advance(starts);
	return true;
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

	leave_junction(sweep);
	sweep->crossing = NULL;
	sweep->endpoint = p;
	if (pass_bend(sweep, p))
		return;

	/* Only a start is ever searched for. */
	status->is_list = sweep->starts.next == NULL;

	through = take_arrivals(sweep, p);
	if (through == NO_NODE)
		through = search_status(sweep, p);
	if (through == NO_NODE)
		above = tree_above(status, sweep->below);
	else
	{
		sweep->below = first_clear_of(status, through, BELOW, p);
		above = first_clear_of(status, through, ABOVE, p);
		cross_over(sweep, above);
	}

	if (sweep_starts_at(sweep, p))
		fan_insert(sweep, p, above);
	if (through != NO_NODE)
		delete_empty(sweep, above);
	sweep->top = tree_below(status, above);
	landmarks_note(&sweep->landmarks, p.y, sweep->top);
}

/*
 * Pass a crossing that comes before every other crossing and endpoint.  The
 * nodes from lowest to highest go through it.  The sweep keeps the pointer.
 */
void
sweep_pass_crossing(Sweep *sweep, Crossing *crossing, NodeId lowest,
					NodeId highest)
{
	Tree *status = &sweep->status;

	sweep_report_progress(sweep);
	leave_junction(sweep);
	sweep->crossing = crossing;
	sweep->below = tree_below(status, lowest);
	sweep->top = lowest;
	cross_over(sweep, tree_above(status, highest));
}
