/*
 * tree.c
 *		The red-black tree that orders what the sweep line meets.
 *
 * Balancing follows Cormen, Leiserson, Rivest and Stein, with the mirror cases
 * folded into one by indexing children by side.
 */
#include "postgres.h"

#include "sweep/tree.h"

/* Start an empty tree that will never hold more than max_nodes at once. */
void
tree_init(Tree *tree, Budget *budget, uint32 max_nodes)
{
	*tree = (Tree){.budget = budget, .limit = max_nodes + 1, .used = 1};
	tree->nodes = budget_grow(budget, NULL, sizeof(TreeNode), &tree->capacity,
							  tree->limit);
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

	nodes[node].neighbour[BELOW] = below;
	nodes[node].neighbour[ABOVE] = above;
	nodes[below].neighbour[ABOVE] = nodes[above].neighbour[BELOW] = node;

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

	nodes[old->neighbour[BELOW]].neighbour[ABOVE] = above;
	nodes[above].neighbour[BELOW] = old->neighbour[BELOW];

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
		BUDGET_RESERVE(tree->budget, tree->nodes, tree->capacity, tree->used,
					   tree->limit);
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

/* Move a node, with its number and payload, to just above another. */
void
tree_move(Tree *tree, NodeId node, NodeId below)
{
	unlink_node(tree, node);
	link_node(tree, node, below);
}
