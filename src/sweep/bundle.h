/*
 * bundle.h
 *		The members of a node that overlapping segments share.
 */
#ifndef SEGSWEEP_BUNDLE_H
#define SEGSWEEP_BUNDLE_H

#include "sweep/state.h"

extern void bundle_join(Sweep *sweep, TreeNode *node, uint32 segment,
						const Span *span);
extern uint32 bundle_next_member(Sweep *sweep, NodeId line, uint32 **cursor);
extern uint32 bundle_next_passer(Sweep *sweep, NodeId line, uint32 **cursor);
extern void bundles_purge(Sweep *sweep);

extern void chains_grow(Chains *chains, Sweep *sweep);
extern uint32 chains_next(Chains *chains, const Sweep *sweep, uint32 **link);

static inline void
chains_link(Chains *chains, Sweep *sweep, uint32 segment, uint32 next)
{
	if (unlikely(segment >= chains->capacity))
		chains_grow(chains, sweep);
	chains->next[segment] = next;
}

#endif
