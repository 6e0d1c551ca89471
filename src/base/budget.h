/*
 * budget.h
 *		Allocation that counts against segsweep.max_memory.
 *
 * The limit is on all the groups of an aggregate, or on one function call.  A
 * budget's memory lives in a memory context, so an error frees it.
 */
#ifndef SEGSWEEP_BUDGET_H
#define SEGSWEEP_BUDGET_H

extern int segsweep_max_memory; /* in kB */

typedef struct Budget
{
	MemoryContext context;
	Size used;
	Size *total; /* of all budgets that share the limit; NULL if used is that */
	const char *hint; /* what to do at the limit; NULL for the usual */
} Budget;

extern void budget_begin_scratch(Budget *scratch, const Budget *parent);
extern void budget_end_scratch(Budget *scratch);

extern void budget_charge(Budget *budget, Size size);
extern Size budget_charge_scratch(Budget *budget, const Budget *scratch);
extern void budget_refund(Budget *budget, Size size);
extern void *budget_alloc(Budget *budget, Size size);
extern void *budget_alloc_zero(Budget *budget, Size size);
extern void *budget_resize(Budget *budget, void *block, Size kept, Size size);
extern void budget_free(Budget *budget, void *block);
extern void *budget_grow(Budget *budget, void *array, Size item_size,
						 uint32 *capacity, uint32 limit);

/* segsweep.max_memory, in bytes. */
static inline uint64
budget_limit(void)
{
	return (uint64) segsweep_max_memory * 1024;
}

/*
 * Make array[index] valid, where index is at most the capacity.  The array
 * starts as NULL, may move, and never outgrows limit items.
 */
#define BUDGET_RESERVE(budget, array, capacity, index, limit)                  \
	do                                                                         \
	{                                                                          \
		if (unlikely((index) >= (capacity)))                                   \
			(array) = budget_grow(budget, array, sizeof(*(array)),             \
								  &(capacity), limit);                         \
	} while (0)

#endif
