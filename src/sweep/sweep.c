/*
 * sweep.c
 *		The sweep line, and how it passes one point.
 */
#include "postgres.h"

#include "sweep/fan.h"
#include "sweep/search.h"
#include "sweep/sweep.h"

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

		sweep_report_progress(sweep);
		line = end.owner;
		node->members--;
		sweep->junction.bundled |= node->bundled;
		junction_add(&sweep->junction,
					 (Part){MOTION_ARRIVES, line, end.segment, 1});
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

	sweep_report_progress(sweep);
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
