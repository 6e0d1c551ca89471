/*
 * pair_map.c
 *		A hash table from pairs of numbers to numbers, with linear probing.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "base/pair_map.h"

#define FREE PG_UINT32_MAX
#define FIRST_CAPACITY 16

/* Where the search for a pair starts.  This mixes as SplitMix64 does. */
static inline Size
home_of(const PairMap *map, uint32 a, uint32 b)
{
	uint64 hash = (uint64) a << 32 | b;

	hash = (hash ^ (hash >> 30)) * UINT64CONST(0xBF58476D1CE4E5B9);
	hash = (hash ^ (hash >> 27)) * UINT64CONST(0x94D049BB133111EB);
	return (hash ^ (hash >> 31)) & (map->capacity - 1);
}

/* The entry of a pair, or the free one where it belongs. */
static inline PairEntry *
probe(const PairMap *map, uint32 a, uint32 b)
{
	for (Size i = home_of(map, a, b);; i = (i + 1) & (map->capacity - 1))
	{
		PairEntry *entry = &map->entries[i];

		if (entry->a == FREE || (entry->a == a && entry->b == b))
			return entry;
	}
}

/* Move the entries whose value is at least so much to a table of a new size. */
static pg_noinline void
rebuild(PairMap *map, Size capacity, uint32 least_value)
{
	PairMap old = *map;

	map->entries = budget_alloc(map->budget, capacity * sizeof(PairEntry));
	map->capacity = capacity;
	for (Size i = 0; i < capacity; i++)
	{
		CHECK_FOR_INTERRUPTS();
		map->entries[i].a = FREE;
	}
	for (Size i = 0; i < old.capacity; i++)
	{
		const PairEntry *entry = &old.entries[i];

		CHECK_FOR_INTERRUPTS();
		if (entry->a != FREE && entry->value >= least_value)
			*probe(map, entry->a, entry->b) = *entry;
	}
	budget_free(map->budget, old.entries);
}

/* The entry of a pair, whose value is 0 if it is new.  Others may move. */
PairEntry *
pair_map_insert(PairMap *map, uint32 a, uint32 b, bool *found)
{
	PairEntry *entry;

	Assert(a != FREE);
	if (map->count >= map->capacity / 4 * 3)
		rebuild(map, Max(2 * map->capacity, FIRST_CAPACITY), 0);
	entry = probe(map, a, b);
	*found = entry->a != FREE;
	if (!*found)
	{
		*entry = (PairEntry){a, b, 0};
		map->count++;
	}
	return entry;
}

/* The entry of a pair, or NULL. */
PairEntry *
pair_map_find(const PairMap *map, uint32 a, uint32 b)
{
	PairEntry *entry = map->count > 0 ? probe(map, a, b) : NULL;

	return entry != NULL && entry->a != FREE ? entry : NULL;
}

/* Remove an entry.  Later ones that would now be cut off move up. */
void
pair_map_remove(PairMap *map, PairEntry *entry)
{
	Size mask = map->capacity - 1;
	Size hole = entry - map->entries;

	for (Size i = (hole + 1) & mask; map->entries[i].a != FREE;
		 i = (i + 1) & mask)
	{
		Size home = home_of(map, map->entries[i].a, map->entries[i].b);

		if (((i - home) & mask) >= ((i - hole) & mask))
		{
			map->entries[hole] = map->entries[i];
			hole = i;
		}
	}
	map->entries[hole].a = FREE;
	map->count--;
}

/* Remove the entries whose values are less than one, and shrink to fit. */
void
pair_map_prune(PairMap *map, uint32 least_value)
{
	Size count = 0;
	Size capacity = FIRST_CAPACITY;

	for (Size i = 0; i < map->capacity; i++)
	{
		CHECK_FOR_INTERRUPTS();
		count +=
			map->entries[i].a != FREE && map->entries[i].value >= least_value;
	}
	if (count == map->count)
		return;
	while (count >= capacity / 4 * 3)
		capacity *= 2;
	rebuild(map, capacity, least_value);
	map->count = count;
}

/* Empty the map, and free its memory. */
void
pair_map_clear(PairMap *map)
{
	budget_free(map->budget, map->entries);
	pair_map_init(map, map->budget);
}
