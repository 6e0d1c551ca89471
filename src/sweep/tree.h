/*
 * tree.h
 *		The red-black tree that orders what the sweep line meets.
 *
 * The server's lib/rbtree.c does not fit: deletion moves payloads between
 * nodes, and there is no step from a node to its neighbour.  Here a node keeps
 * its number for life, and neighbours are linked.
 *
 * The tree never compares.  The caller descends from the root and says where a
 * node goes.  Nodes are numbered, not addressed, so that one fills a cache
 * line; a TreeNode pointer lasts only until the next tree_insert().
 */
#ifndef SEGSWEEP_TREE_H
#define SEGSWEEP_TREE_H

#include "geom/plane.h"
#include "base/budget.h"

typedef uint32 NodeId;

/* A black sentinel: the leaves, and the neighbour past either extreme. */
#define NO_NODE 0

#define BELOW 0
#define ABOVE 1

typedef struct TreeNode
{
	Span span; /* the caller's */
	NodeId child[2];
	NodeId neighbour[2];
	NodeId parent;
	uint32 segment; /* the caller's */
	uint32 members; /* the caller's */
	bool bundled;   /* the caller's */
	bool red;
} TreeNode;

typedef struct Tree
{
	TreeNode *nodes;
	NodeId root;
	NodeId free_list; /* chained through parent */
	uint32 used;      /* nodes ever given out, with the sentinel */
	uint32 capacity;
	uint32 limit;
	Budget *budget;
} Tree;

extern void tree_init(Tree *tree, Budget *budget, uint32 max_nodes);
extern NodeId tree_insert(Tree *tree, NodeId below);
extern void tree_delete(Tree *tree, NodeId node);
extern void tree_move(Tree *tree, NodeId node, NodeId below);

static inline TreeNode *
tree_node(const Tree *tree, NodeId node)
{
	Assert(node < tree->used);
	return &tree->nodes[node];
}

/* The next node up.  The lowest node is above NO_NODE. */
static inline NodeId
tree_above(const Tree *tree, NodeId node)
{
	return tree_node(tree, node)->neighbour[ABOVE];
}

/* The next node down.  The highest node is below NO_NODE. */
static inline NodeId
tree_below(const Tree *tree, NodeId node)
{
	return tree_node(tree, node)->neighbour[BELOW];
}

#endif
