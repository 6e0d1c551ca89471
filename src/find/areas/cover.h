/*
 * cover.h
 *		Sets of polygons, such as those that cover one face of the sweep line.
 *
 * Neighbouring faces differ by a polygon or two, however many cover them.  So a
 * set is a Patricia trie that never changes, and a changed set shares all but
 * one path with the old.  Each fork is made only once, so equal sets, and equal
 * parts of sets, have one number.  Sets of one polygon take no memory.
 */
#ifndef SEGSWEEP_COVER_H
#define SEGSWEEP_COVER_H

#include "base/pair_map.h"
#include "base/sort.h"
#include "find/conflict.h"

/* COVER_EMPTY; twice an owner's number, plus one; or twice a fork's number. */
typedef uint32 Cover;

#define COVER_EMPTY 0
#define NO_OWNER PG_UINT32_MAX
#define NO_NET PG_UINT32_MAX

typedef struct Fork
{
	uint64 split; /* the keys' common bits, then a 1 where they part */
	Cover child[2];
	uint32 least; /* the owner with the least id */
	uint32 rival; /* the least of another net, or NO_OWNER */
	uint32 rows;  /* set by cover_rows() */
	Cover copy;   /* set by cover_copy() */
} Fork;

typedef struct Covers
{
	const Store *store;
	SortSupport id_order;
	Fork *forks; /* from forks[1] to forks[count] */
	uint32 count;
	uint32 capacity;
	PairMap by_children;
	PairMap row_sets; /* from the cover_rows() of two halves to that of both */
} Covers;

extern void covers_init(Covers *covers, const Store *store,
						SortSupport id_order, Budget *budget);
extern void covers_free(Covers *covers);
extern Cover cover_toggle_slow(Covers *covers, Cover cover, uint32 owner);
extern bool cover_holds_slow(const Covers *covers, Cover cover, uint32 owner);
extern uint32 cover_least_outside(const Covers *covers, Cover cover,
								  uint32 net);
extern bool cover_holds_row(const Covers *covers, Cover cover, uint32 row);
extern void cover_list_rows(const Covers *covers, Cover a, Cover b, uint32 net,
							SortList *rows);
extern uint32 cover_rows(Covers *covers, Cover cover);
extern Cover cover_copy(Covers *to, Covers *from, Cover cover);

static inline Cover
cover_of(uint32 owner)
{
	return 2 * owner + 1;
}

static inline bool
cover_is_fork(Cover cover)
{
	return cover != COVER_EMPTY && cover % 2 == 0;
}

/* The pointer lasts until the next set is made. */
static inline Fork *
cover_fork(const Covers *covers, Cover cover)
{
	Assert(cover_is_fork(cover) && cover / 2 <= covers->count);
	return &covers->forks[cover / 2];
}

/* The owner with the least id, in a set that is not empty. */
static inline uint32
cover_least(const Covers *covers, Cover cover)
{
	return cover_is_fork(cover) ? cover_fork(covers, cover)->least : cover / 2;
}

/* Whether a set that is not empty has polygons of more than one row. */
static inline bool
cover_has_several_rows(const Covers *covers, Cover cover)
{
	return cover_is_fork(cover) &&
		   (uint32) cover_fork(covers, cover)->split == 0;
}

/* Whether a set, which may be empty, has an owner of some other net. */
static inline bool
cover_has_rival(const Covers *covers, Cover cover, uint32 net)
{
	return cover != COVER_EMPTY &&
		   cover_least_outside(covers, cover, net) != NO_OWNER;
}

static inline bool
cover_holds(const Covers *covers, Cover cover, uint32 owner)
{
	return cover_is_fork(cover) ? cover_holds_slow(covers, cover, owner)
								: cover == cover_of(owner);
}

/* The set with an owner added if it was absent, and else removed. */
static inline Cover
cover_toggle(Covers *covers, Cover cover, uint32 owner)
{
	if (cover == COVER_EMPTY || cover == cover_of(owner))
		return cover ^ cover_of(owner);
	return cover_toggle_slow(covers, cover, owner);
}

static inline Cover
cover_without(Covers *covers, Cover cover, uint32 owner)
{
	return cover_holds(covers, cover, owner)
			   ? cover_toggle(covers, cover, owner)
			   : cover;
}

static inline Cover
cover_with(Covers *covers, Cover cover, uint32 owner)
{
	return cover_holds(covers, cover, owner)
			   ? cover
			   : cover_toggle(covers, cover, owner);
}

/* The order of two owners' ids. */
static inline int
covers_compare_ids(const Covers *covers, uint32 a, uint32 b)
{
	return a == b ? 0
				  : ids_compare(store_owner(covers->store, a)->id,
								store_owner(covers->store, b)->id,
								covers->id_order);
}

#endif
