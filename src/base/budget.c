/*
 * budget.c
 *		Allocation that counts against segsweep.max_memory.
 */
#include "postgres.h"

#include <unistd.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

#include "utils/memutils.h"

#include "base/budget.h"

#define FIRST_CAPACITY 16
#define HUGE_PAGE_SIZE ((Size) 2 * 1024 * 1024)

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

/*
 * Faulting in small pages can cost more than the whole sweep, so ask for large
 * ones.  It is only advice, and a refusal changes nothing.
 */
static void
advise_huge_pages(void *block, Size size)
{
#ifdef MADV_HUGEPAGE
	if (size >= 2 * HUGE_PAGE_SIZE)
	{
		Size lead = (uintptr_t) block % (Size) sysconf(_SC_PAGESIZE);

		(void) madvise((char *) block - lead, size + lead, MADV_HUGEPAGE);
#ifdef MADV_POPULATE_WRITE
		{
			/* Its two ends fill no large page: fault each in at one go. */
			Size head = TYPEALIGN(HUGE_PAGE_SIZE, block) - (uintptr_t) block;
			Size tail = ((uintptr_t) block + size) % HUGE_PAGE_SIZE;

			(void) madvise((char *) block - lead, head + lead,
						   MADV_POPULATE_WRITE);
			(void) madvise((char *) block + size - tail, tail,
						   MADV_POPULATE_WRITE);
		}
#endif
	}
#endif
}

/* Allocate a block, which may be larger than 1 GB. */
void *
budget_alloc(Budget *budget, Size size)
{
	return budget_resize(budget, NULL, size);
}

void *
budget_alloc_zero(Budget *budget, Size size)
{
	return memset(budget_alloc(budget, size), 0, size);
}

/* Change the size of a block; NULL is a block of no size. */
void *
budget_resize(Budget *budget, void *block, Size size)
{
	if (block != NULL)
		budget_refund(budget, GetMemoryChunkSpace(block));
	budget_require(budget, size);
	block = block ? repalloc_huge(block, size)
				  : MemoryContextAllocHuge(budget->context, size);
	count_bytes(budget, GetMemoryChunkSpace(block));
	advise_huge_pages(block, size);
	return block;
}

void
budget_free(Budget *budget, void *block)
{
	if (block == NULL)
		return;
	budget_refund(budget, GetMemoryChunkSpace(block));
	pfree(block);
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
	array = budget_resize(budget, array,
						  (Size) Min((uint64) wanted * item_size, SIZE_MAX));
	*capacity = wanted;
	return array;
}
