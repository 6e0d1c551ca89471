/*
 * landmarks.h
 *		For each band of heights, a node that was lately seen there.
 *
 * Where segments are short, a point lies a step or two from its band's node.
 * That is only a guess: the node may have moved on, or been deleted or reused.
 */
#ifndef SEGSWEEP_LANDMARKS_H
#define SEGSWEEP_LANDMARKS_H

#include "base/sort.h"
#include "sweep/tree.h"

/* A smaller status is as quickly searched from its root. */
#ifndef LANDMARKS_LEAST_SIZE
#define LANDMARKS_LEAST_SIZE 32
#endif

/* All zeros has no bands. */
typedef struct Landmarks
{
	BucketMap heights;
	NodeId *nodes; /* by band; NULL if there are none */
	uint32 misses; /* since the bands were laid out */
} Landmarks;

extern void landmarks_miss(Landmarks *landmarks, const Tree *status,
						   uint32 size);

static inline NodeId
landmarks_guess(const Landmarks *landmarks, double y)
{
	if (landmarks->nodes == NULL)
		return NO_NODE;
	return landmarks->nodes[bucket_of(&landmarks->heights, y)];
}

static inline void
landmarks_note(Landmarks *landmarks, double y, NodeId node)
{
	if (landmarks->nodes != NULL)
		landmarks->nodes[bucket_of(&landmarks->heights, y)] = node;
}

#endif
