/*
 * corners.c
 *		The segments that have an endpoint close to a probe.
 *
 * This is a k-d tree of the endpoints.  Unlike a grid, it suits every radius,
 * also one that shrinks during a search.  A branch that is all of the probe's
 * own group is passed over whole.
 */
#include "postgres.h"

#include "base/progress.h"
#include "base/sort.h"
#include "find/near/corners.h"

#define FANOUT 8
#define LEAF_SIZE 16
#define MIXED PG_UINT32_MAX

typedef struct Corner
{
	Vec2 point;
	uint32 segment;
	uint32 group;
} Corner;

typedef struct Branch
{
	Bounds corners;
	Bounds segments; /* around the whole segments of those corners */
	uint32 group;    /* of them all, or MIXED */
	uint32 first;    /* corner if it is a leaf, and else branch */
	uint32 count;
	bool is_leaf;
} Branch;

typedef struct CornerTree
{
	const ProbeSearch *search;
	Budget budget;
	Corner *corners;
	SortItem *order; /* of the corners, so that each branch has a range */
	Branch *branches;
	uint32 branch_count;
	uint32 branch_capacity;
} CornerTree;

static inline const Corner *
corner_at(const CornerTree *tree, uint32 position)
{
	return &tree->corners[tree->order[position].index];
}

static inline void
branch_include(Branch *branch, bool is_first, Bounds segments, uint32 group)
{
	branch->segments =
		is_first ? segments : bounds_union(branch->segments, segments);
	branch->group = is_first || branch->group == group ? group : MIXED;
}

static uint32
add_branches(CornerTree *tree, uint32 count)
{
	for (uint32 i = 0; i < count; i++, tree->branch_count++)
		BUDGET_RESERVE(&tree->budget, tree->branches, tree->branch_capacity,
					   tree->branch_count, PG_UINT32_MAX);
	return tree->branch_count - count;
}

static Bounds
bounds_of_range(const CornerTree *tree, uint32 first, uint32 count)
{
	Bounds box = {corner_at(tree, first)->point, corner_at(tree, first)->point};

	for (uint32 i = first + 1; i < first + count; i++)
	{
		Vec2 p = corner_at(tree, i)->point;

		CHECK_FOR_INTERRUPTS();
		box = bounds_union(box, (Bounds){p, p});
	}
	return box;
}

/* Sort a range along the longer side of its box. */
static void
sort_range(CornerTree *tree, uint32 first, uint32 count, const Bounds *box)
{
	bool by_x = box->hi.x - box->lo.x >= box->hi.y - box->lo.y;

	for (uint32 i = first; i < first + count; i++)
	{
		Vec2 p = corner_at(tree, i)->point;

		CHECK_FOR_INTERRUPTS();
		tree->order[i].key = by_x ? p.x : p.y;
	}
	sort_items(&tree->budget, &tree->order[first], count, NULL, NULL);
}

static Branch
build(CornerTree *tree, uint32 first, uint32 count)
{
	Branch branch = {.corners = bounds_of_range(tree, first, count),
					 .first = first,
					 .count = count,
					 .is_leaf = count <= LEAF_SIZE};

	if (branch.is_leaf)
	{
		for (uint32 i = first; i < first + count; i++)
		{
			const Corner *corner = corner_at(tree, i);
			const Segment *segment =
				store_segment(tree->search->store, corner->segment);

			branch_include(&branch, i == first, span_bounds(&segment->span),
						   corner->group);
		}
		return branch;
	}

	sort_range(tree, first, count, &branch.corners);
	branch.count = Min(FANOUT, (count - 1) / LEAF_SIZE + 1);
	branch.first = add_branches(tree, branch.count);
	for (uint64 i = 0; i < branch.count; i++)
	{
		uint32 from = i * count / branch.count;
		uint32 to = (i + 1) * count / branch.count;
		Branch child = build(tree, first + from, to - from);

		tree->branches[branch.first + i] = child;
		branch_include(&branch, i == 0, child.segments, child.group);
	}
	return branch;
}

/* How far a point is outside a box on each axis; not above 0 if inside. */
static inline Vec2
offset_from(const Bounds *box, Vec2 p)
{
	return (Vec2){Max(box->lo.x - p.x, p.x - box->hi.x),
				  Max(box->lo.y - p.y, p.y - box->hi.y)};
}

static inline double
axis_distance(const Bounds *box, Vec2 p)
{
	Vec2 offset = offset_from(box, p);

	return Max(offset.x, offset.y);
}

/* Only for the order of a search. */
static inline double
rough_distance(const Bounds *box, Vec2 p)
{
	Vec2 offset = offset_from(box, p);

	return offset.x > 0 && offset.y > 0 ? hypot(offset.x, offset.y)
										: Max(offset.x, offset.y);
}

/* Whether a box is beyond the radius, by more than rounding could explain. */
static inline bool
is_out_of_range(const Bounds *box, const Probe *probe)
{
	Vec2 offset = offset_from(box, probe->point);
	double x = offset.x > 0 ? offset.x / probe->radius : 0;
	double y = offset.y > 0 ? offset.y / probe->radius : 0;

	return x * x + y * y > 1 + 0x1p-40;
}

static void
search_leaf(const CornerTree *tree, const Branch *leaf, Probe *probe,
			uint32 group)
{
	for (uint32 i = leaf->first; i < leaf->first + leaf->count; i++)
	{
		const Corner *corner = corner_at(tree, i);
		Bounds box = {corner->point, corner->point};

		if (corner->group != group &&
			axis_distance(&box, probe->point) <= probe_reach(probe))
			tree->search->visitor(probe, corner->segment, tree->search->arg);
	}
}

/* Nearer branches come first, so that a radius can shrink early. */
static void
search_branch(const CornerTree *tree, const Branch *branch, Probe *probe,
			  uint32 group)
{
	double reach = probe_reach(probe);
	SortItem due[FANOUT];
	int count = 0;

	CHECK_FOR_INTERRUPTS();
	if (branch->is_leaf)
	{
		search_leaf(tree, branch, probe, group);
		return;
	}
	for (uint32 i = branch->first; i < branch->first + branch->count; i++)
	{
		const Branch *child = &tree->branches[i];
		int place = count;
		double away;

		if (axis_distance(&child->corners, probe->point) > reach ||
			child->group == group)
			continue;
		away = rough_distance(&child->corners, probe->point);
		for (count++; place > 0 && due[place - 1].key > away; place--)
			due[place] = due[place - 1];
		due[place] = (SortItem){away, i};
	}
	for (int i = 0; i < count; i++)
	{
		const Branch *child = &tree->branches[due[i].index];

		if (due[i].key <= probe->radius ||
			(axis_distance(&child->corners, probe->point) <=
				 probe_reach(probe) &&
			 !is_out_of_range(&child->segments, probe)))
			search_branch(tree, child, probe, group);
	}
}

/*
 * Visit at least the segments of other groups that are within a probe's radius,
 * and have an endpoint within its reach on both axes.  There must be segments.
 */
void
corners_search(const ProbeSearch *search)
{
	const Store *store = search->store;
	CornerTree tree = {.search = search};
	uint32 count = 0;
	Branch root;

	budget_begin_scratch(&tree.budget, search->budget);
	tree.corners =
		budget_alloc(&tree.budget, sizeof(Corner) * 2 * store->count);
	tree.order =
		budget_alloc(&tree.budget, sizeof(SortItem) * 2 * store->count);
	for (uint32 i = 0; i < store->count; i++)
	{
		const Span *span = &store_segment(store, i)->span;

		CHECK_FOR_INTERRUPTS();
		for (int tip = span_is_point(span); tip < 2; tip++, count++)
		{
			tree.corners[count] =
				(Corner){span_endpoint(span, tip), i, search->groups[i]};
			tree.order[count].index = count;
		}
	}
	root = build(&tree, 0, count);

	for (uint32 i = 0; i < search->probe_count; i++)
	{
		Probe *probe = &search->probes[i];

		progress_step("searching",
					  (uint64) i * store->count / search->probe_count,
					  store->count);
		search_branch(&tree, &root, probe, search->groups[probe->segment]);
	}
	budget_end_scratch(&tree.budget);
}
