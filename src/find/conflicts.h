/*
 * conflicts.h
 *		The questions that can be asked of a store.
 *
 * n is the number of segments.  Conflicts are ordered by exact location, then
 * by ids under id_order, which is NULL if ids are not to be compared.
 */
#ifndef SEGSWEEP_CONFLICTS_H
#define SEGSWEEP_CONFLICTS_H

#include "utils/sortsupport.h"

#include "sweep/store.h"

typedef struct Conflict
{
	const Segment *first; /* has the lesser id */
	const Segment *second;
	ContactKind kind;
	Vec2 location; /* rounded to the nearest doubles; unset for disks */
} Conflict;

/* Receives conflicts in order, and returns whether to go on. */
typedef bool (*ConflictVisitor)(const Conflict *conflict, void *arg);

/* first.c: O(n log n).  Only conflicts_first() takes disks. */
extern bool conflicts_first(const Store *store, Allow allow,
							SortSupport id_order, Conflict *conflict);
extern double conflicts_horizon(const Store *store, Allow allow, uint32 effort);

static inline bool
conflicts_exist(const Store *store, Allow allow)
{
	return conflicts_first(store, allow, NULL, NULL);
}

/* all.c: O((n + k) log n) for k conflicts */
extern Tally conflicts_count(const Store *store, Allow allow);
extern void conflicts_visit(const Store *store, Allow allow,
							SortSupport id_order, ConflictVisitor visitor,
							void *arg);

/* between.c.  The second is a step of the first, exposed for tests. */
extern bool conflicts_between(const Store *store, uint32 split, Allow allow);
extern bool conflicts_sweep_between(const Store *store, uint32 split,
									Allow allow, uint64 steps, bool *found);

static inline int
segment_compare_ids(const Segment *a, const Segment *b, SortSupport id_order)
{
	if (id_order == NULL)
		return 0;
	return ApplySortComparator(a->id, false, b->id, false, id_order);
}

#endif
