/*
 * arrivals.c
 *		Looking ahead in the queue of right endpoints.
 */
#include "postgres.h"

#include "sweep/arrivals.h"

/* The heap must have a batch of ends, and none may have been taken yet. */
void
arrivals_take_early(Arrivals *ends, const Tree *status)
{
	NodeId nodes[TREE_PREFETCH_BATCH];

	for (int i = TREE_PREFETCH_BATCH - 1; i >= 0; i--)
	{
		ends->early[i] = heap_pop(&ends->heap);
		nodes[i] = ends->early[i].owner;
	}
	ends->early_count = TREE_PREFETCH_BATCH;
	tree_prefetch(status, nodes, TREE_PREFETCH_BATCH);
}
