/*
 * snapshot.h
 *		The snapshot of a user's query, and whether its tables can serve it.
 */
#ifndef SEGSWEEP_SNAPSHOT_H
#define SEGSWEEP_SNAPSHOT_H

#include "nodes/plannodes.h"

extern void snapshot_push_fresh(void);
extern void snapshot_check_tables(const PlannedStmt *plan);

#endif
