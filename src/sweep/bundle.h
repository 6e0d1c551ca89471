/*
 * bundle.h
 *		The members of a node that overlapping segments share.
 */
#ifndef SEGSWEEP_BUNDLE_H
#define SEGSWEEP_BUNDLE_H

#include "sweep/sweep.h"

extern void bundle_join(Sweep *sweep, TreeNode *node, uint32 segment,
						const Span *span);
extern uint32 bundle_next_passer(Sweep *sweep, NodeId line, uint32 **cursor);

#endif
