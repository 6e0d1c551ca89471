/*
 * block.h
 *		Blocks of a memory context, on huge pages where that pays.
 *
 * A block is not always a chunk, so it must never go to pfree().
 */
#ifndef SEGSWEEP_BLOCK_H
#define SEGSWEEP_BLOCK_H

extern void *block_resize(MemoryContext context, void *block, Size kept,
						  Size size, bool may_round_up);
extern Size block_space(void *block);
extern void block_free(void *block);

extern void *advise_chunk(void *chunk, Size size);

#endif
