/*
 * tape.c
 *		Bytes that are appended, and read back from anywhere.
 *
 * A window aggregate is not told when its state is done with.  So the file is
 * closed with the tape's memory context, unless an error has had the resource
 * owner close it first.
 */
#include "postgres.h"

#include "commands/tablespace.h"
#include "lib/ilist.h"
#include "miscadmin.h"
#include "utils/wait_event.h"

#include "spill/tape.h"

#define MAX_BUFFER_SIZE ((Size) 256 * 1024)
#define BUFFER_SHARE 32 /* of the limit */

typedef struct OpenFile
{
	File file;
	ResourceOwner owner; /* NULL once that is seeing to the file */
	dlist_node node;
	MemoryContextCallback callback;
} OpenFile;

static dlist_head open_files = DLIST_STATIC_INIT(open_files);

static void
leave_to_owner(ResourceReleasePhase phase, bool is_commit, bool is_top_level,
			   void *arg)
{
	dlist_iter iter;

	dlist_foreach (iter, &open_files)
	{
		OpenFile *open = dlist_container(OpenFile, node, iter.cur);

		if (open->owner == CurrentResourceOwner)
			open->owner = NULL;
	}
}

static void
close_file(void *arg)
{
	OpenFile *open = arg;

	dlist_delete(&open->node);
	if (open->owner != NULL)
		FileClose(open->file);
}

/* Give a tape its file.  One with a path is only closed, never deleted. */
void
tape_open_file(Tape *tape, const char *path)
{
	static bool registered = false;
	MemoryContext context = tape->budget->context;
	OpenFile *open = MemoryContextAlloc(context, sizeof(OpenFile));
	ResourceOwner caller = CurrentResourceOwner;

	if (!registered)
		RegisterResourceReleaseCallback(leave_to_owner, NULL);
	registered = true;

	PrepareTempTablespaces();
	CurrentResourceOwner = tape->owner;
	tape->file = path ? PathNameCreateTemporaryFile(path, true)
					  : OpenTemporaryFile(false);
	*open = (OpenFile){.file = tape->file,
					   .owner = tape->owner,
					   .callback = {close_file, open, NULL}};
	CurrentResourceOwner = caller;
	dlist_push_head(&open_files, &open->node);
	MemoryContextRegisterResetCallback(context, &open->callback);
}

/* Start an empty tape, which lasts as long as the budget's context. */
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
