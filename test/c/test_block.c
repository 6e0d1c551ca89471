/*
 * test_block.c
 *		Blocks keep their contents and their account, aligned or not.
 */
#include "postgres.h"

#include "base/budget.h"
#include "server_stub.h"
#include "tap.h"

#define MB ((Size) 1024 * 1024)

/* On either side of each size at which a block changes its form. */
static const Size sizes[] = {8,          MB + 1,  MB,         2 * MB,
							 2 * MB + 1, 32 * MB, 32 * MB + 1};

static char pattern[32 * MB + 1];

/* Resize a block, fill it and free it.  It may be charged so much more. */
static bool
survives(Size from, Size to, Size allowance)
{
	Size kept = Min(from, to);
	Budget budget;
	Size before;
	char *block;
	bool sound;

	budget_begin_scratch(&budget, NULL);
	before = stub_bytes_in_use();
	block = memcpy(budget_alloc(&budget, from), pattern, from);
	block = budget_resize(&budget, block, kept, to);
	sound = memcmp(block, pattern, kept) == 0;
	memset(block, 0, to);

	sound &= budget.used >= to && budget.used <= to + allowance;
	budget_free(&budget, block);
	sound &= budget.used == 0 && stub_bytes_in_use() == before;
	budget_end_scratch(&budget);
	return sound;
}

static bool
all_survive(Size allowance)
{
	bool sound = true;

	for (Size i = 0; i < lengthof(sizes); i++)
		for (Size j = 0; j < lengthof(sizes); j++)
			sound &= survives(sizes[i], sizes[j], allowance);
	return sound;
}

int
main(void)
{
	Budget budget;

	for (Size i = 0; i < sizeof(pattern); i++)
		pattern[i] = (char) (i % 101);
	budget_begin_scratch(&budget, NULL);
	tap_ok((uintptr_t) budget_alloc(&budget, 3 * MB) % (2 * MB) == 0,
		   "a block of a few megabytes begins on a huge page");
	budget_end_scratch(&budget);
	tap_ok(survives(8, MB, 0), "half a huge page, as of ids, is not doubled");

	tap_ok(all_survive(2 * MB - 1), "a block goes from any form to any other");
	segsweep_max_memory = 64 * 1024;
	tap_ok(all_survive(0), "under a low limit, none is rounded up");
	return tap_finish();
}
