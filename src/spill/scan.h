/*
 * scan.h
 *		Where the output of a partial aggregate goes, and how long it is needed.
 */
#ifndef SEGSWEEP_SCAN_H
#define SEGSWEEP_SCAN_H

#include "nodes/execnodes.h"

extern bool scan_feeds_leader(const AggState *node);
extern void scan_at_end(AggState *node, ExprContextCallbackFunction function,
						void *arg);
extern void scan_at_query_end(EState *query,
							  ExprContextCallbackFunction function, void *arg);

#endif
