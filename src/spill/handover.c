/*
 * handover.c
 *		Temporary files that one process of a query writes for another.
 *
 * A worker's own temporary files go when it exits, perhaps before the leader
 * has looked at them, and an aggregate cannot set up a SharedFileSet.  So these
 * are named files, in a directory of the leader's.  The reader deletes each,
 * and the leader any that are left when its transaction ends.  After a crash
 * the server does, as the directory is named like its own.
 */
#include "postgres.h"

#include <fcntl.h>

#include "access/parallel.h"
#include "access/xact.h"
#include "common/file_utils.h"
#include "miscadmin.h"
#include "storage/proc.h"

#include "spill/handover.h"

typedef struct Receipt
{
	Handover handover;
	MemoryContextCallback callback;
} Receipt;

/* By this process, ever. */
static uint32 files_written = 0;

static void
directory_path(char path[MAXPGPATH])
{
	const PGPROC *leader = MyProc->lockGroupLeader;
	char parent[MAXPGPATH];

	TempTablespacePath(parent, InvalidOid);
	snprintf(path, MAXPGPATH, "%s/%s%d.segsweep", parent, PG_TEMP_FILE_PREFIX,
			 leader ? leader->pid : MyProcPid);
}

static void
file_path(char path[MAXPGPATH], Handover handover)
{
	char directory[MAXPGPATH];

	directory_path(directory);
	snprintf(path, MAXPGPATH, "%s/%d.%u", directory, handover.writer,
			 handover.number);
}

/*
 * No worker is running by then.  A worker commits too, as it starts up, when
 * others may have written their files.
 */
static void
delete_leftovers(XactEvent event, void *arg)
{
	char path[MAXPGPATH];

	if (IsParallelWorker())
		return;
	if (event != XACT_EVENT_COMMIT && event != XACT_EVENT_ABORT &&
		event != XACT_EVENT_PREPARE)
		return;

	/* A process that has ever had workers remains their group's leader. */
	if (files_written == 0 && MyProc->lockGroupLeader == NULL)
		return;
	directory_path(path);
	PathNameDeleteTemporaryDir(path);
}

/* Call when the module is loaded: the leader may never hear of a file. */
void
handover_init(void)
{
	RegisterXactCallback(delete_leftovers, NULL);
}

/* Start a tape on a new file, and return the name of that. */
Handover
handover_begin_writing(Tape *tape, Budget *budget)
{
	Handover handover = {MyProcPid, files_written++};
	char parent[MAXPGPATH];
	char path[MAXPGPATH];

	TempTablespacePath(parent, InvalidOid);
	directory_path(path);
	PathNameCreateTemporaryDir(parent, path);
	file_path(path, handover);
	tape_init(tape, budget);
	tape->file = PathNameCreateTemporaryFile(path, true);
	return handover;
}

void
handover_end_writing(Tape *tape)
{
	tape_free_buffer(tape);
	FileClose(tape->file);
}

void
handover_begin_reading(Tape *tape, Handover handover, uint64 size)
{
	char path[MAXPGPATH];

	file_path(path, handover);
	*tape = (Tape){.file = PathNameOpenTemporaryFile(path, O_RDONLY),
				   .written = size};
	if (tape->file <= 0)
		ereport(ERROR,
				(errcode_for_file_access(),
				 errmsg("could not open temporary file \"%s\": %m", path)));
}

static void
delete_file(void *arg)
{
	char path[MAXPGPATH];

	file_path(path, ((const Receipt *) arg)->handover);
	PathNameDeleteTemporaryFile(path, false);
}

/*
 * The file goes with the query's context.  Until then it may be read again, if
 * the plan rewinds a sort of partial states.
 */
void
handover_end_reading(Tape *tape, Handover handover, MemoryContext query_context)
{
	Receipt *receipt = MemoryContextAlloc(query_context, sizeof(Receipt));

	FileClose(tape->file);
	*receipt = (Receipt){handover, {delete_file, receipt, NULL}};
	MemoryContextRegisterResetCallback(query_context, &receipt->callback);
}
