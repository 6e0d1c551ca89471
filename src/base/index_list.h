/*
 * index_list.h
 *		A list of numbers that grows.
 */
#ifndef SEGSWEEP_INDEX_LIST_H
#define SEGSWEEP_INDEX_LIST_H

#include "base/budget.h"

/* All zeros is an empty list. */
typedef struct IndexList
{
	uint32 *items;
	uint32 count;
	uint32 capacity;
} IndexList;

static inline void
index_list_add(IndexList *list, Budget *budget, uint32 index)
{
	BUDGET_RESERVE(budget, list->items, list->capacity, list->count,
				   PG_UINT32_MAX);
	list->items[list->count++] = index;
}

#endif
