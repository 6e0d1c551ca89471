/*
 * block.c
 *		Blocks of a memory context, on huge pages where that pays.
 *
 * Faulting in small pages can cost more than the whole sweep, so we ask for
 * huge ones.  It is only advice, and a refusal changes nothing.
 *
 * The two ends of a chunk fill no huge page.  So a block of a few megabytes is
 * aligned: it takes whole huge pages from the inside of a larger chunk, whose
 * rest is never touched.  A much larger block loses little at its ends, and
 * stays a chunk, as that can grow without being copied.
 */
#include "postgres.h"

#include <unistd.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

#include "utils/memutils.h"

#include "base/block.h"

#define HUGE_PAGE_SIZE ((Size) 2 * 1024 * 1024)
#define SMALL_BLOCK (HUGE_PAGE_SIZE / 2)
#define LARGE_BLOCK (HUGE_PAGE_SIZE * 16)

/* What precedes an aligned block. */
typedef struct Prefix
{
	void *chunk;
	Size size;
	uint64 zero; /* where a chunk has its header, which is never zero */
} Prefix;

static inline Prefix *
prefix_of(void *block)
{
	return (Prefix *) block - 1;
}

static inline bool
is_aligned(void *block)
{
	return (uintptr_t) block % HUGE_PAGE_SIZE == 0 &&
		   ((uint64 *) block)[-1] == 0;
}

static void *
advise_huge_pages(void *block, Size size)
{
#ifdef MADV_HUGEPAGE
	Size lead = (uintptr_t) block % (Size) sysconf(_SC_PAGESIZE);

	(void) madvise((char *) block - lead, size + lead, MADV_HUGEPAGE);
#endif
	return block;
}

static void *
alloc_aligned(MemoryContext context, Size size)
{
	Prefix prefix = {.size = TYPEALIGN(HUGE_PAGE_SIZE, size)};
	void *block;

	prefix.chunk = MemoryContextAllocHuge(
		context, sizeof(Prefix) + HUGE_PAGE_SIZE + prefix.size);
	block = (void *) TYPEALIGN(HUGE_PAGE_SIZE, (Prefix *) prefix.chunk + 1);
	*prefix_of(block) = prefix;
#ifdef MADV_HUGEPAGE
	/* One small page left from an earlier use would keep a huge one out. */
	(void) madvise(block, prefix.size, MADV_DONTNEED);
#endif
	return advise_huge_pages(block, prefix.size);
}

/* Ask for huge pages inside a chunk, if it is sure to hold one. */
void *
advise_chunk(void *chunk, Size size)
{
	return size >= 2 * HUGE_PAGE_SIZE ? advise_huge_pages(chunk, size) : chunk;
}

static void *
alloc_block(MemoryContext context, Size size, bool align)
{
	return align ? alloc_aligned(context, size)
				 : advise_chunk(MemoryContextAllocHuge(context, size), size);
}

/*
 * Resize a block, and keep its first kept bytes.  NULL is a block of no size.
 * Rounding up less than doubles it.
 */
void *
block_resize(MemoryContext context, void *block, Size kept, Size size,
			 bool may_round_up)
{
	bool align = may_round_up && size > SMALL_BLOCK && size <= LARGE_BLOCK;
	void *moved;

	Assert(kept <= size);
	if (block == NULL)
		return alloc_block(context, size, align);
	if (!align && !is_aligned(block))
		return advise_chunk(repalloc_huge(block, size), size);
	if (is_aligned(block) &&
		prefix_of(block)->size == TYPEALIGN(HUGE_PAGE_SIZE, size))
		return block;

	moved = memcpy(alloc_block(context, size, align), block, kept);
	block_free(block);
	return moved;
}

/* The memory that a block can come to occupy. */
Size
block_space(void *block)
{
	return is_aligned(block) ? prefix_of(block)->size
							 : GetMemoryChunkSpace(block);
}

void
block_free(void *block)
{
	pfree(is_aligned(block) ? prefix_of(block)->chunk : block);
}
