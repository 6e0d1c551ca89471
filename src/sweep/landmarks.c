/*
 * landmarks.c
 *		Laying out bands of heights over the status.
 */
#include "postgres.h"

#include "sweep/landmarks.h"

#define NODES_PER_BAND 2

/* New bands start empty, so the old ones get this many misses for each node. */
#define PATIENCE 8

/*
 * Count a guess that led nowhere, in a status of size segments.  Enough of them
 * pay for new bands, over the heights that it spans by now.
 */
void
landmarks_miss(Landmarks *landmarks, const Tree *status, uint32 size)
{
	uint32 bands = size / NODES_PER_BAND;
	double lo;
	double hi;

	if (++landmarks->misses <= (landmarks->nodes ? PATIENCE * size : size))
		return;

	budget_free(status->budget, landmarks->nodes);
	*landmarks = (Landmarks){0};
	lo = tree_node(status, tree_above(status, NO_NODE))->span.a.y;
	hi = tree_node(status, tree_below(status, NO_NODE))->span.a.y;
	if (bucket_map_init(&landmarks->heights, lo, hi, bands))
		landmarks->nodes =
			budget_alloc_zero(status->budget, bands * sizeof(NodeId));
}
