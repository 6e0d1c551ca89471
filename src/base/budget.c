/*
 * budget.c
 *		Allocation that counts against segsweep.max_memory.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include "base/block.h"
#include "base/budget.h"

#define FIRST_CAPACITY 16

/* Under a limit this high, a few megabytes more for huge pages do no harm. */
#define AMPLE_LIMIT ((uint64) 512 * 1024 * 1024)

int segsweep_max_memory = 4 * 1024 * 1024;

/* Open a budget for temporary work, on top of what the parent has used. */
void
budget_begin_scratch(Budget *scratch, const Budget *parent)
{
	scratch->context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep scratch", ALLOCSET_DEFAULT_SIZES);
	scratch->total = parent ? parent->total : NULL;
	scratch->hint = parent ? parent->hint : NULL;
	scratch->used = parent && !parent->total ? parent->used : 0;
}

void
budget_end_scratch(Budget *scratch)
{
	budget_refund(scratch, scratch->used);
	MemoryContextDelete(scratch->context);
}

/* Raise an error unless size more bytes fit. */
static void
budget_require(const Budget *budget, Size size)
{
	if ((uint64) (budget->total ? *budget->total : budget->used) + size >
		budget_limit())
		ereport(
			ERROR,
			(errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
			 errmsg("segsweep needs more memory than segsweep.max_memory "
					"(%d kB) allows",
					segsweep_max_memory),
			 budget->hint != NULL
				 ? errhint("%s", budget->hint)
				 : errhint("Raise segsweep.max_memory, or split the work with "
						   "segsweep_tiles().")));
}

static inline void
count_bytes(Budget *budget, Size size)
{
	budget->used += size;
	if (budget->total != NULL)
		*budget->total += size;
}

/* Count memory that the server is about to allocate on our behalf. */
void
budget_charge(Budget *budget, Size size)
{
	budget_require(budget, size);
	count_bytes(budget, size);
}

/*
 * Count what a scratch budget has taken against its parent, which must grow
 * beside it.  They share no total.  Returns the size to refund.
 */
Size
budget_charge_scratch(Budget *budget, const Budget *scratch)
{
	Size size = scratch->used - budget->used;

	budget_charge(budget, size);
	return size;
}

void
budget_refund(Budget *budget, Size size)
{
	budget->used -= size;
	if (budget->total != NULL)
		*budget->total -= size;
}

/* Allocate a block, which may be larger than 1 GB. */
void *
budget_alloc(Budget *budget, Size size)
{
	return budget_resize(budget, NULL, 0, size);
}

void *
budget_alloc_zero(Budget *budget, Size size)
{
	return memset(budget_alloc(budget, size), 0, size);
}

/* Resize a block, and keep its first kept bytes.  NULL is one of no size. */
void *
budget_resize(Budget *budget, void *block, Size kept, Size size)
{
	if (block != NULL)
		budget_refund(budget, block_space(block));
	budget_require(budget, size);
	block = block_resize(budget->context, block, kept, size,
						 budget_limit() >= AMPLE_LIMIT);
	count_bytes(budget, block_space(block));
	return block;
}

void
budget_free(Budget *budget, void *block)
{
	if (block == NULL)
		return;
	budget_refund(budget, block_space(block));
	block_free(block);
}

/* Double an array's capacity, up to limit.  See BUDGET_RESERVE. */
void *
budget_grow(Budget *budget, void *array, Size item_size, uint32 *capacity,
			uint32 limit)
{
	uint64 doubled = Max((uint64) *capacity * 2, FIRST_CAPACITY);
	uint32 wanted = (uint32) Min(doubled, limit);

	if (wanted <= *capacity)
		ereport(
			ERROR,
			(errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
			 errmsg("segsweep cannot keep track of more than %u items at once",
					limit),
			 errhint("Split the work with segsweep_tiles().")));
	array = budget_resize(budget, array, *capacity * item_size,
						  (Size) Min((uint64) wanted * item_size, SIZE_MAX));
	*capacity = wanted;
	return array;
}
