/*
 * disks.h
 *		Finding a conflict among disks.
 */
#ifndef SEGSWEEP_DISKS_H
#define SEGSWEEP_DISKS_H

#include "find/conflict.h"

extern bool disks_find_conflict(const Store *store, Allow allow,
								SortSupport id_order, Conflict *conflict);

#endif
