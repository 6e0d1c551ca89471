/*
 * tape.c
 *		Bytes that are appended, and read back from anywhere.
 *
 * As with the server's own temporary files, the code that is done with a tape
 * closes it, and after an error its resource owner does.
 */
#include "postgres.h"

#include "commands/tablespace.h"
#include "miscadmin.h"
#include "utils/wait_event.h"

#include "spill/tape.h"

#define MAX_BUFFER_SIZE ((Size) 256 * 1024)
#define BUFFER_SHARE 32 /* of the limit */

/* Give a tape its file.  One with a path is only closed, never deleted. */
void
tape_open_file(Tape *tape, const char *path)
{
	ResourceOwner caller = CurrentResourceOwner;

	PrepareTempTablespaces();
	CurrentResourceOwner = tape->owner;
	tape->file = path ? PathNameCreateTemporaryFile(path, true)
					  : OpenTemporaryFile(false);
	CurrentResourceOwner = caller;
}

/*
 * Close the file, if there is one.  The tape's buffer may be gone already.
 * Never call this in an abort, when the resource owner may have been first.
 */
void
tape_close(Tape *tape)
{
	if (tape->file != 0)
		FileClose(tape->file);
	tape->file = 0;
}

/* Start an empty tape, whose buffer will be in the budget's context. */
void
tape_init(Tape *tape, Budget *budget)
{
	*tape = (Tape){.budget = budget, .owner = CurrentResourceOwner};
}

/* Move the buffer's bytes to the file. */
static void
tape_flush(Tape *tape)
{
	if (tape->file == 0)
		tape_open_file(tape, NULL);

	/* A short write is followed by one that says what is wrong. */
	for (Size done = 0; done < tape->filled;)
	{
		int size = (int) FileWrite(
			tape->file, tape->buffer + done, (int) (tape->filled - done),
			(off_t) (tape->written + done), WAIT_EVENT_BUFFILE_WRITE);

		if (size <= 0)
			ereport(ERROR,
					(errcode_for_file_access(),
					 errmsg("could not write to temporary file \"%s\": %m",
							FilePathName(tape->file))));
		done += size;
	}
	tape->written += tape->filled;
	tape->filled = 0;
}

/* The same, and give up the buffer until it is needed again. */
void
tape_free_buffer(Tape *tape)
{
	tape_flush(tape);
	budget_free(tape->budget, tape->buffer);
	tape->buffer = NULL;
	tape->capacity = 0;
}

/* tape_write(), when the buffer lacks room. */
void
tape_write_slow(Tape *tape, const void *bytes, Size size)
{
	if (tape->buffer == NULL)
	{
		Size capacity = Min(budget_limit() / BUFFER_SHARE, MAX_BUFFER_SIZE);

		tape->buffer = budget_alloc(tape->budget, capacity);
		tape->capacity = capacity;
	}
	for (Size done = 0, part; done < size; done += part)
	{
		CHECK_FOR_INTERRUPTS();
		if (tape->filled == tape->capacity)
			tape_flush(tape);
		part = Min(size - done, tape->capacity - tape->filled);
		memcpy(tape->buffer + tape->filled, (const char *) bytes + done, part);
		tape->filled += part;
	}
}

/* Read bytes that have been written, at most 1 GB at a time. */
void
tape_read(const Tape *tape, uint64 offset, void *bytes, Size size)
{
	char *to = bytes;

	Assert(offset + size <= tape_size(tape));
	while (size > 0 && offset < tape->written)
	{
		int got = (int) FileRead(tape->file, to,
								 (int) Min(size, tape->written - offset),
								 (off_t) offset, WAIT_EVENT_BUFFILE_READ);

		if (got == 0)
			errno = EIO;
		if (got <= 0)
			ereport(ERROR, (errcode_for_file_access(),
							errmsg("could not read temporary file \"%s\": %m",
								   FilePathName(tape->file))));
		to += got;
		offset += got;
		size -= got;
	}
	if (size > 0)
		memcpy(to, tape->buffer + (offset - tape->written), size);
}
