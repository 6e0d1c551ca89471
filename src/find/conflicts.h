/*
 * conflicts.h
 *		The questions that can be asked of a store, whatever it holds.
 *
 * If it has owners, as it must at ALLOW_BORDERS, those of one net never
 * conflict.  Only conflicts_first() and conflicts_exist() take disks.
 */
#ifndef SEGSWEEP_CONFLICTS_H
#define SEGSWEEP_CONFLICTS_H

#include "find/conflict.h"

extern bool conflicts_first(const Store *store, Allow allow,
							SortSupport id_order, Conflict *conflict);
extern Tally conflicts_count(const Store *store, Allow allow);
extern void conflicts_locate(const Store *store, Allow allow,
							 TallyVisitor visitor, void *arg);
extern void conflicts_visit(const Store *store, Allow allow,
							SortSupport id_order, ConflictVisitor visitor,
							void *arg);

static inline bool
conflicts_exist(const Store *store, Allow allow)
{
	return conflicts_first(store, allow, NULL, NULL);
}

#endif
