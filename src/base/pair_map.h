/*
 * pair_map.h
 *		A hash table from pairs of numbers to numbers.
 *
 * The server's simplehash cannot be interrupted while it grows, and these
 * tables can reach gigabytes.
 */
#ifndef SEGSWEEP_PAIR_MAP_H
#define SEGSWEEP_PAIR_MAP_H

#include "base/budget.h"

typedef struct PairEntry
{
	uint32 a; /* below PG_UINT32_MAX, which marks a free entry */
	uint32 b;
	uint32 value;
} PairEntry;

typedef struct PairMap
{
	PairEntry *entries;
	Size count;
	Size capacity; /* a power of two, or 0 */
	Budget *budget;
} PairMap;

extern PairEntry *pair_map_insert(PairMap *map, uint32 a, uint32 b,
								  bool *found);
extern PairEntry *pair_map_find(const PairMap *map, uint32 a, uint32 b);
extern void pair_map_remove(PairMap *map, PairEntry *entry);
extern void pair_map_prune(PairMap *map, uint32 least_value);
extern void pair_map_clear(PairMap *map);

static inline void
pair_map_init(PairMap *map, Budget *budget)
{
	*map = (PairMap){.budget = budget};
}

/* Use the map as a set: add a pair, and return whether it is new. */
static inline bool
pair_map_add(PairMap *map, uint32 a, uint32 b)
{
	bool found;

	pair_map_insert(map, a, b, &found);
	return !found;
}

#endif
