/*
 * tree.c
 *		The red-black tree that orders what the sweep line meets.
 *
 * Balancing follows Cormen, Leiserson, Rivest and Stein, with the mirror cases
 * folded into one by indexing children by side.
 */
#include "postgres.h"

#include "base/prefetch.h"
#include "sweep/tree.h"

/*
 * Make room for more nodes.  Each must lie within one cache line, so a block
 * holds one node less than it could.
 */
static pg_noinline void
grow(Tree *tree)
{
	Size old_offset = (char *) tree->nodes - tree->block;
	uint32 room = tree->capacity > 0 ? tree->capacity + 1 : 0;

	StaticAssertStmt(sizeof(TreeNode) == 64, "a node must fill a cache line");
	tree->block = budget_grow(tree->budget, tree->block, sizeof(TreeNode),
							  &room, tree->limit + 1);
	tree->capacity = room - 1;
	tree->nodes = (TreeNode *) TYPEALIGN(sizeof(TreeNode), tree->block);
	if ((char *) tree->nodes != tree->block + old_offset)
		memmove(tree->nodes, tree->block + old_offset,
				tree->used * sizeof(TreeNode));
}

/* Start an empty tree that will never hold more than max_nodes at once. */
void
tree_init(Tree *tree, Budget *budget, uint32 max_nodes)
{
	*tree = (Tree){.budget = budget, .limit = max_nodes + 1};
	grow(tree);
	tree->used = 1;
	memset(&tree->nodes[NO_NODE], 0, sizeof(TreeNode));
}

/* Which child of its parent a node is. */
static inline int
side_of(const TreeNode *nodes, NodeId node)
{
	return nodes[nodes[node].parent].child[ABOVE] == node;
}

/* Hang heir, which may be the sentinel, where node hangs. */
static inline void
transplant(Tree *tree, NodeId node, NodeId heir)
{
	TreeNode *nodes = tree->nodes;
	NodeId parent = nodes[node].parent;

	if (parent == NO_NODE)
		tree->root = heir;
	else
		nodes[parent].child[side_of(nodes, node)] = heir;
	nodes[heir].parent = parent;
}

static inline void
adopt(TreeNode *nodes, NodeId parent, int side, NodeId child)
{
	nodes[parent].child[side] = child;
	nodes[child].parent = parent;
}

static inline void
make_neighbours(TreeNode *nodes, NodeId lower, NodeId upper)
{
	nodes[lower].neighbour[ABOVE] = upper;
	nodes[upper].neighbour[BELOW] = lower;
}

/* Push a node down to the given side, lifting its other child. */
static inline void
rotate(Tree *tree, NodeId node, int side)
{
	TreeNode *nodes = tree->nodes;
	NodeId lifted = nodes[node].child[!side];

	adopt(nodes, node, !side, nodes[lifted].child[side]);
	transplant(tree, node, lifted);
	adopt(nodes, lifted, side, node);
}

/* Mend a red node that may have a red parent. */
static inline void
balance_after_link(Tree *tree, NodeId node)
{
	TreeNode *nodes = tree->nodes;

	while (nodes[nodes[node].parent].red)
	{
		NodeId parent = nodes[node].parent;
		NodeId grandparent = nodes[parent].parent;
		int side = side_of(nodes, parent);
		NodeId uncle = nodes[grandparent].child[!side];

		nodes[grandparent].red = true;
		if (nodes[uncle].red)
		{
			nodes[parent].red = nodes[uncle].red = false;
			node = grandparent;
			continue;
		}
		if (side_of(nodes, node) != side)
		{
			rotate(tree, parent, side);
			parent = node;
		}
		nodes[parent].red = false;
		rotate(tree, grandparent, !side);
		break;
	}
	nodes[tree->root].red = false;
}

/* Mend a subtree that is one black node short. */
static inline void
balance_after_unlink(Tree *tree, NodeId node)
{
	TreeNode *nodes = tree->nodes;

	while (node != tree->root && !nodes[node].red)
	{
		NodeId parent = nodes[node].parent;
		int side = side_of(nodes, node);
		NodeId sibling = nodes[parent].child[!side];

		if (nodes[sibling].red)
		{
			nodes[sibling].red = false;
			nodes[parent].red = true;
			rotate(tree, parent, side);
			sibling = nodes[parent].child[!side];
		}
		if (!nodes[nodes[sibling].child[!side]].red)
		{
			NodeId nephew = nodes[sibling].child[side];

			nodes[sibling].red = true;
			if (!nodes[nephew].red)
			{
				node = parent;
				continue;
			}
			rotate(tree, sibling, !side);
			sibling = nephew;
		}
		nodes[sibling].red = nodes[parent].red;
		nodes[parent].red = nodes[nodes[sibling].child[!side]].red = false;
		rotate(tree, parent, side);
		return;
	}
	nodes[node].red = false;
}

static inline void
link_node(Tree *tree, NodeId node, NodeId below)
{
	TreeNode *nodes = tree->nodes;
	NodeId above = nodes[below].neighbour[ABOVE];

	/* Of two neighbours, exactly one has no child on the other's side. */
	int side = (below != NO_NODE) & (nodes[below].child[ABOVE] == NO_NODE);

	make_neighbours(nodes, below, node);
	make_neighbours(nodes, node, above);
	if (tree->is_list)
		return;

	nodes[node].child[BELOW] = nodes[node].child[ABOVE] = NO_NODE;
	nodes[node].red = true;
	if (tree->root == NO_NODE)
	{
		tree->root = node;
		nodes[node].parent = NO_NODE;
	}
	else
		adopt(nodes, nodes[node].neighbour[!side], side, node);
	balance_after_link(tree, node);
}

static inline void
unlink_node(Tree *tree, NodeId node)
{
	TreeNode *nodes = tree->nodes;
	const TreeNode *old = &nodes[node];
	NodeId above = old->neighbour[ABOVE];
	NodeId filler; /* moves up into the place that falls vacant */
	bool lost_red;

	make_neighbours(nodes, old->neighbour[BELOW], above);
	if (tree->is_list)
		return;

	if (old->child[BELOW] == NO_NODE || old->child[ABOVE] == NO_NODE)
	{
		filler = old->child[old->child[BELOW] == NO_NODE];
		lost_red = old->red;
		transplant(tree, node, filler);
	}
	else
	{
		/* The neighbour above leaves its own place and takes this one. */
		filler = nodes[above].child[ABOVE];
		lost_red = nodes[above].red;
		transplant(tree, above, filler);
		transplant(tree, node, above);
		adopt(nodes, above, BELOW, old->child[BELOW]);
		adopt(nodes, above, ABOVE, old->child[ABOVE]);
		nodes[above].red = old->red;
	}
	if (!lost_red)
		balance_after_unlink(tree, filler);
}

/* Add a node just above another, or lowest for NO_NODE.  Payload is unset. */
NodeId
tree_insert(Tree *tree, NodeId below)
{
	NodeId node = tree->free_list;

	if (node != NO_NODE)
		tree->free_list = tree->nodes[node].parent;
	else
	{
		if (tree->used == tree->capacity)
			grow(tree);
		node = tree->used++;
	}
	link_node(tree, node, below);
	return node;
}

/* Remove a node.  Its number will be given out again. */
void
tree_delete(Tree *tree, NodeId node)
{
	unlink_node(tree, node);
	tree->nodes[node].parent = tree->free_list;
	tree->free_list = node;
}

/*
 * Give a node the place that another had, on a side of its parent, as the two
 * trade places.  One may have been the other's parent.
 */
static inline void
take_place(Tree *tree, NodeId node, NodeId other, const TreeNode *place,
		   int side)
{
	TreeNode *nodes = tree->nodes;
	NodeId parent = place->parent == node ? other : place->parent;

	for (int i = BELOW; i <= ABOVE; i++)
		adopt(nodes, node, i,
			  place->child[i] == node ? other : place->child[i]);
	nodes[node].red = place->red;
	nodes[node].parent = parent;
	if (parent == NO_NODE)
		tree->root = node;
	else
		nodes[parent].child[side] = node;
}

/* Exchange two neighbours.  The tree keeps its shape, and so its balance. */
static inline void
swap_neighbours(Tree *tree, NodeId lower, NodeId upper)
{
	TreeNode *nodes = tree->nodes;
	TreeNode low = nodes[lower];
	TreeNode high = nodes[upper];
	int low_side = side_of(nodes, lower);
	int high_side = side_of(nodes, upper);

	take_place(tree, upper, lower, &low, low_side);
	take_place(tree, lower, upper, &high, high_side);
	make_neighbours(nodes, low.neighbour[BELOW], upper);
	make_neighbours(nodes, upper, lower);
	make_neighbours(nodes, lower, high.neighbour[ABOVE]);
}

/* Move a node, with its number and payload, to just above another. */
void
tree_move(Tree *tree, NodeId node, NodeId below)
{
	NodeId next = tree_below(tree, node);

	if (!tree->is_list && next != NO_NODE && tree_below(tree, next) == below)
		swap_neighbours(tree, next, node);
	else
	{
		unlink_node(tree, node);
		link_node(tree, node, below);
	}
}

static pg_attribute_always_inline void
prefetch_pair(const TreeNode *nodes, const NodeId pair[2])
{
	PREFETCH(&nodes[pair[BELOW]]);
	PREFETCH(&nodes[pair[ABOVE]]);
}

/*
 * Start loading what a change at each of some nodes is likely to read.  Each
 * round follows the links that the last one loaded, so the nodes share its
 * wait.
 */
void
tree_prefetch(const Tree *tree, const NodeId *ids, uint32 count)
{
	const TreeNode *nodes = tree->nodes;

	for (uint32 i = 0; i < count; i++)
		PREFETCH(&nodes[ids[i]]);
	for (uint32 i = 0; i < count; i++)
		prefetch_pair(nodes, nodes[ids[i]].neighbour);
	if (tree->is_list)
		return;
	for (uint32 i = 0; i < count; i++)
	{
		const TreeNode *node = &nodes[ids[i]];

		prefetch_pair(nodes, node->child);
		PREFETCH(&nodes[node->parent]);
	}
	for (uint32 i = 0; i < count; i++)
	{
		const TreeNode *parent = &nodes[nodes[ids[i]].parent];

		prefetch_pair(nodes, parent->child);
		PREFETCH(&nodes[parent->parent]);
	}
	for (uint32 i = 0; i < count; i++)
	{
		const TreeNode *parent = &nodes[nodes[ids[i]].parent];
		NodeId sibling = parent->child[!side_of(nodes, ids[i])];

		prefetch_pair(nodes, nodes[sibling].child);
		prefetch_pair(nodes, nodes[parent->parent].child);
	}
}
