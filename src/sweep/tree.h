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

#include "base/budget.h"
#include "geom/plane.h"

typedef uint32 NodeId;

/* A black sentinel: the leaves, and the neighbour past either extreme. */
#define NO_NODE 0

#define BELOW 0
#define ABOVE 1

/* Past this many nodes, it pays to fetch a batch of them ahead of time. */
#ifndef TREE_CACHED_NODES
#define TREE_CACHED_NODES 16384
#endif
#define TREE_PREFETCH_BATCH Min(32, TREE_CACHED_NODES)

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
	char *block; /* the allocation that they lie in */
	NodeId root;
	NodeId free_list; /* chained through parent */
	uint32 used;      /* nodes ever given out, with the sentinel */
	uint32 capacity;
	uint32 limit;
	Budget *budget;
	bool is_list; /* once set, only the links between neighbours are kept up */
} Tree;

extern void tree_init(Tree *tree, Budget *budget, uint32 max_nodes);
extern NodeId tree_insert(Tree *tree, NodeId below);
extern void tree_delete(Tree *tree, NodeId node);
extern void tree_move(Tree *tree, NodeId node, NodeId below);
extern void tree_prefetch(const Tree *tree, const NodeId *ids, uint32 count);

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
