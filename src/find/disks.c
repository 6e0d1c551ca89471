/*
 * disks.c
 *		Finding a conflict among disks, by the sweep of Shamos and Hoey.
 *
 * A vertical line cuts a disk in a chord centered at the height of the disk's
 * center.  While no disks conflict those chords are apart, so the status is in
 * order of center y.  Events have a total order that owes nothing to the order
 * of rows, so neither does the conflict that is met first.
 */
#include "postgres.h"

#include "base/progress.h"
#include "base/sort.h"
#include "find/disks.h"
#include "sweep/tree.h"

#define LEFT_EDGE (-1)
#define RIGHT_EDGE 1

typedef struct DiskSweep
{
	const Store *store;
	Allow allow;
	SortSupport id_order;
	Budget budget;
	Tree status;
	NodeId *node_of; /* by disk */
	int edge;        /* the one being sorted */
	Conflict conflict;
} DiskSweep;

static int
compare_edges(const Store *store, uint32 a, int a_edge, uint32 b, int b_edge)
{
	Disk first = segment_disk(store_segment(store, a));
	Disk second = segment_disk(store_segment(store, b));

	return disk_compare_edges(first.center.x, a_edge * first.radius,
							  second.center.x, b_edge * second.radius);
}

static int
compare_events(uint32 a, uint32 b, const void *arg)
{
	const DiskSweep *sweep = arg;
	const Segment *first = store_segment(sweep->store, a);
	const Segment *second = store_segment(sweep->store, b);
	int order = compare_edges(sweep->store, a, sweep->edge, b, sweep->edge);

	return order != 0
			   ? order
			   : segment_compare(sweep->store, first, second, sweep->id_order);
}

static SortList
sort_edges(DiskSweep *sweep, int edge)
{
	const Store *store = sweep->store;
	bool points_matter = contact_is_conflict(CONTACT_TOUCH, sweep->allow);
	SortList list = {.capacity = store->count};

	list.items = budget_alloc(&sweep->budget, store->count * sizeof(SortItem));
	for (uint32 i = 0; i < store->count; i++)
	{
		Disk disk = segment_disk(store_segment(store, i));

		progress_step("sorting", i, store->count);
		if (disk.radius > 0 || points_matter)
			sort_list_add(&list, &sweep->budget,
						  disk.center.x + edge * disk.radius, i);
	}
	sweep->edge = edge;
	sort_items(&sweep->budget, list.items, list.count, compare_events, sweep);
	return list;
}

/* Test a node against the one above it, and keep a conflict. */
static bool
check_neighbours(DiskSweep *sweep, NodeId node)
{
	const Tree *status = &sweep->status;
	NodeId above = tree_above(status, node);
	const Segment *lower;
	const Segment *upper;
	Disk disks[2];
	ContactKind kind;

	if (node == NO_NODE || above == NO_NODE)
		return false;
	lower = store_segment(sweep->store, tree_node(status, node)->segment);
	upper = store_segment(sweep->store, tree_node(status, above)->segment);
	disks[0] = segment_disk(lower);
	disks[1] = segment_disk(upper);
	kind = disk_contact(&disks[0], &disks[1]);
	if (!contact_is_conflict(kind, sweep->allow))
		return false;

	if (segment_compare_ids(sweep->store, lower, upper, sweep->id_order) <= 0)
		sweep->conflict =
			conflict_between(sweep->store, lower, upper, kind, (Vec2){0, 0});
	else
		sweep->conflict =
			conflict_between(sweep->store, upper, lower, kind, (Vec2){0, 0});
	return true;
}

static bool
insert_disk(DiskSweep *sweep, uint32 index)
{
	Tree *status = &sweep->status;
	const Span *disk = &store_segment(sweep->store, index)->span;
	NodeId below = NO_NODE;
	NodeId node = status->root;

	while (node != NO_NODE)
	{
		int side = disk->a.y > tree_node(status, node)->span.a.y;

		below = side == ABOVE ? node : below;
		node = tree_node(status, node)->child[side];
	}
	node = sweep->node_of[index] = tree_insert(status, below);
	tree_node(status, node)->span = *disk;
	tree_node(status, node)->segment = index;
	return check_neighbours(sweep, below) || check_neighbours(sweep, node);
}

static bool
delete_disk(DiskSweep *sweep, uint32 index)
{
	NodeId below = tree_below(&sweep->status, sweep->node_of[index]);

	tree_delete(&sweep->status, sweep->node_of[index]);
	return check_neighbours(sweep, below);
}

/* Where touching is permitted, a disk leaves before one enters at that x. */
static bool
leaves_first(const DiskSweep *sweep, SortItem right, SortItem left)
{
	int order = double_compare(right.key, left.key);

	if (order == 0)
		order = compare_edges(sweep->store, right.index, RIGHT_EDGE, left.index,
							  LEFT_EDGE);
	return order < 0 ||
		   (order == 0 && !contact_is_conflict(CONTACT_TOUCH, sweep->allow));
}

/* As conflicts_first(), but the conflict need not be the least. */
bool
disks_find_conflict(const Store *store, Allow allow, SortSupport id_order,
					Conflict *conflict)
{
	DiskSweep sweep = {.store = store, .allow = allow, .id_order = id_order};
	SortList lefts;
	SortList rights;
	uint32 entered = 0;
	uint32 gone = 0;
	bool found = false;

	Assert(allow != ALLOW_OVERLAPS);
	budget_begin_scratch(&sweep.budget, &store->budget);
	lefts = sort_edges(&sweep, LEFT_EDGE);
	rights = sort_edges(&sweep, RIGHT_EDGE);
	sweep.node_of = budget_alloc(&sweep.budget, store->count * sizeof(NodeId));
	tree_init(&sweep.status, &sweep.budget, store->count);

	while (!found && gone < rights.count)
	{
		progress_step("sweeping", (entered + gone) / 2, lefts.count);
		if (entered == lefts.count ||
			leaves_first(&sweep, rights.items[gone], lefts.items[entered]))
			found = delete_disk(&sweep, rights.items[gone++].index);
		else
			found = insert_disk(&sweep, lefts.items[entered++].index);
	}

	budget_end_scratch(&sweep.budget);
	if (found && conflict != NULL)
		*conflict = sweep.conflict;
	return found;
}
