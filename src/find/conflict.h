/*
 * conflict.h
 *		What the questions in this folder answer with.
 *
 * Conflicts are ordered by exact location, then by ids under id_order, which is
 * NULL if ids are not to be compared.
 */
#ifndef SEGSWEEP_CONFLICT_H
#define SEGSWEEP_CONFLICT_H

#include "utils/sortsupport.h"

#include "sweep/store.h"

typedef struct Conflict
{
	Datum id[2];               /* the lesser first */
	const Segment *segment[2]; /* of those ids; NULL for CONTACT_INSIDE */
	const Owner *owner[2];     /* NULL if the store has none */
	ContactKind kind;
	Vec2 location; /* rounded to the nearest doubles; unset for disks */
} Conflict;

/* Receives conflicts in order, and returns whether to go on. */
typedef bool (*ConflictVisitor)(const Conflict *conflict, void *arg);

/* Receives a rounded location, and a count of conflicts there. */
typedef void (*TallyVisitor)(Vec2 location, const Tally *tally, void *arg);

/* The visitor that copies one conflict to its argument, and stops. */
static inline bool
conflict_keep_first(const Conflict *conflict, void *result)
{
	*(Conflict *) result = *conflict;
	return false;
}

/* A conflict between two segments, of which the first has the lesser id. */
static inline Conflict
conflict_between(const Store *store, const Segment *first,
				 const Segment *second, ContactKind kind, Vec2 location)
{
	return (Conflict){
		{segment_id(store, first), segment_id(store, second)},
		{first, second},
		{segment_find_owner(store, first), segment_find_owner(store, second)},
		kind,
		location};
}

static inline int
ids_compare(Datum a, Datum b, SortSupport id_order)
{
	return id_order ? ApplySortComparator(a, false, b, false, id_order) : 0;
}

static inline int
segment_compare_ids(const Store *store, const Segment *a, const Segment *b,
					SortSupport id_order)
{
	return ids_compare(segment_id(store, a), segment_id(store, b), id_order);
}

/* An order that owes nothing to the order of rows: by geometry, then by id. */
static inline int
segment_compare(const Store *store, const Segment *a, const Segment *b,
				SortSupport id_order)
{
	int order = segment_compare_geometry(a, b);

	return order != 0 ? order : segment_compare_ids(store, a, b, id_order);
}

#endif
