/*
 * tape.h
 *		Bytes that are appended, and read back from anywhere.
 *
 * The latest are in a buffer, and the rest in one of the server's temporary
 * files.  A BufFile has one position and an 8 kB buffer, where a merge reads in
 * many places and wants larger blocks, or smaller ones under a small limit.
 */
#ifndef SEGSWEEP_TAPE_H
#define SEGSWEEP_TAPE_H

#include "storage/fd.h"
#include "utils/resowner.h"

#include "base/budget.h"

typedef struct Tape
{
	char *buffer;
	Size capacity;
	Size filled;
	uint64 written; /* to the file; the buffer's bytes follow */
	File file;      /* 0 until it is needed */
	Budget *budget;
	ResourceOwner owner;
} Tape;

extern void tape_init(Tape *tape, Budget *budget);
extern void tape_open_file(Tape *tape, const char *path);
extern void tape_close(Tape *tape);
extern void tape_write_slow(Tape *tape, const void *bytes, Size size);
extern void tape_free_buffer(Tape *tape);
extern void tape_read(const Tape *tape, uint64 offset, void *bytes, Size size);

/* A tape in memory alone, that is full or else is to be filled exactly. */
static inline Tape
tape_in_memory(char *bytes, Size size, bool is_full)
{
	return (Tape){
		.buffer = bytes, .capacity = size, .filled = is_full ? size : 0};
}

static inline uint64
tape_size(const Tape *tape)
{
	return tape->written + tape->filled;
}

static inline void
tape_write(Tape *tape, const void *bytes, Size size)
{
	if (unlikely(size > tape->capacity - tape->filled))
	{
		tape_write_slow(tape, bytes, size);
		return;
	}
	memcpy(tape->buffer + tape->filled, bytes, size);
	tape->filled += size;
}

#endif
