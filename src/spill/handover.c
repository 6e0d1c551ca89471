/*
 * handover.c
 *		Temporary files that take runs from a partial aggregate to a final one.
 *
 * A partial state may be read twice, from a sort that is rewound, or never, as
 * under a LIMIT.  So reading frees nothing.  Runs are appended to an outbox,
 * which lasts as long as the scan that wrote them.  Its file stays open, as
 * temp_file_limit counts only those.
 *
 * Within one process, each plan node has an ordinary temporary file.  A worker
 * may exit before the leader has read its runs, and an aggregate cannot set up
 * a SharedFileSet.  So a worker has one named file, in a directory of the
 * leader's.  The name is that of the Gather's DSM segment, and the worker's
 * number: after a rescan its successor replaces the file, and once the segment
 * is gone the leader deletes it.  After a crash the server does, as the
 * directory is named like its own.
 */
#include "postgres.h"

#include <fcntl.h>

#include "access/parallel.h"
#include "common/file_utils.h"
#include "executor/executor.h"
#include "miscadmin.h"
#include "postmaster/bgworker.h"
#include "storage/proc.h"
#include "utils/memutils.h"

#include "spill/handover.h"
#include "spill/scan.h"

typedef struct Outbox
{
	const AggState *writer; /* NULL for all that a worker sends its leader */
	Handover place;
	Budget budget; /* in a context of its own, which holds the outbox too */
	Tape tape;
	dlist_node node;
	MemoryContextCallback callback;
} Outbox;

static dlist_head outboxes = DLIST_STATIC_INIT(outboxes);
static uint32 outboxes_made = 0;
static ExecutorEnd_hook_type previous_executor_end = NULL;

static void
directory_path(char path[MAXPGPATH])
{
	char parent[MAXPGPATH];

	TempTablespacePath(parent, InvalidOid);
	snprintf(path, MAXPGPATH, "%s/%s%d.segsweep", parent, PG_TEMP_FILE_PREFIX,
			 MyProc->lockGroupLeader ? MyProc->lockGroupLeader->pid
									 : MyProcPid);
}

static void
file_path(char path[MAXPGPATH], Handover handover)
{
	char directory[MAXPGPATH];

	directory_path(directory);
	snprintf(path, MAXPGPATH, "%s/%u.%d", directory, handover.number,
			 handover.worker);
}

/* Delete the workers' files, but those of parallel queries that still run. */
static void
delete_finished(void)
{
	char directory[MAXPGPATH];
	const struct dirent *entry;
	DIR *listing;

	/* A process that has ever had workers remains their group's leader. */
	if (MyProc == NULL || MyProc->lockGroupLeader != MyProc)
		return;
	directory_path(directory);
	listing = AllocateDir(directory);
	if (listing == NULL)
		return;
	while ((entry = ReadDirExtended(listing, directory, LOG)) != NULL)
	{
		char path[MAXPGPATH];

		if (entry->d_name[0] == '.' ||
			dsm_find_mapping(strtoul(entry->d_name, NULL, 10)) != NULL)
			continue;
		join_path_components(path, directory, entry->d_name);
		PathNameDeleteTemporaryFile(path, false);
	}
	FreeDir(listing);
	if (!ParallelContextActive())
		PathNameDeleteTemporaryDir(directory);
}

static void
end_query(QueryDesc *query)
{
	bool is_parallel = query->plannedstmt->parallelModeNeeded;

	if (previous_executor_end != NULL)
		previous_executor_end(query);
	else
		standard_ExecutorEnd(query);
	if (is_parallel)
		delete_finished();
}

/* An abort, of a subtransaction too, has stopped its workers by now. */
static void
end_failed_query(ResourceReleasePhase phase, bool is_commit, bool is_top_level,
				 void *arg)
{
	if (phase == RESOURCE_RELEASE_AFTER_LOCKS && !is_commit)
		delete_finished();
}

/* Call when the module is loaded: the leader may never hear of a file. */
void
handover_init(void)
{
	previous_executor_end = ExecutorEnd_hook;
	ExecutorEnd_hook = end_query;
	RegisterResourceReleaseCallback(end_failed_query, NULL);
}

static void
create_worker_file(Outbox *outbox)
{
	char parent[MAXPGPATH];
	char path[MAXPGPATH];

	outbox->place.worker = ParallelWorkerNumber;
	outbox->place.number = DatumGetUInt32(MyBgworkerEntry->bgw_main_arg);
	TempTablespacePath(parent, InvalidOid);
	directory_path(path);
	PathNameCreateTemporaryDir(parent, path);
	file_path(path, outbox->place);

	/* Truncating alone would keep the old file out of the statistics. */
	PathNameDeleteTemporaryFile(path, true);
	tape_open_file(&outbox->tape, path);
}

static void
forget_outbox(void *outbox)
{
	dlist_delete(&((Outbox *) outbox)->node);
}

/* The outbox for a node's current scan. */
static Outbox *
outbox_of(AggState *node)
{
	const AggState *writer = scan_feeds_leader(node) ? NULL : node;
	MemoryContext context;
	Outbox *outbox;
	dlist_iter iter;

	dlist_foreach (iter, &outboxes)
	{
		outbox = dlist_container(Outbox, node, iter.cur);
		if (outbox->writer == writer)
			return outbox;
	}
	context = AllocSetContextCreate(node->ss.ps.state->es_query_cxt,
									"segsweep outbox", ALLOCSET_SMALL_SIZES);
	outbox = MemoryContextAlloc(context, sizeof(Outbox));
	*outbox = (Outbox){.writer = writer,
					   .place = {.worker = -1, .number = outboxes_made++},
					   .budget.context = context,
					   .callback = {forget_outbox, outbox, NULL}};
	tape_init(&outbox->tape, &outbox->budget);
	if (writer == NULL)
		create_worker_file(outbox);
	else
		scan_delete_at_end(node, context);
	dlist_push_head(&outboxes, &outbox->node);
	MemoryContextRegisterResetCallback(context, &outbox->callback);
	return outbox;
}

/*
 * Return a tape to append one run to, and say where that will be.  The tape's
 * buffer counts towards a total until handover_end_writing().
 */
Tape *
handover_begin_writing(Handover *handover, AggState *writer, Size *total)
{
	Outbox *outbox = outbox_of(writer);

	outbox->budget.total = total;
	*handover = outbox->place;
	handover->start = tape_size(&outbox->tape);
	return &outbox->tape;
}

void
handover_end_writing(Tape *tape)
{
	tape_free_buffer(tape);
	tape->budget->total = NULL;
}

/* A tape with a run of so many bytes, good until handover_end_reading(). */
Tape
handover_begin_reading(Handover handover, uint64 size)
{
	Tape tape = {.written = handover.start + size};
	dlist_iter iter;

	if (handover.worker >= 0)
	{
		char path[MAXPGPATH];

		file_path(path, handover);
		tape.file = PathNameOpenTemporaryFile(path, O_RDONLY);
		if (tape.file <= 0)
			ereport(ERROR,
					(errcode_for_file_access(),
					 errmsg("could not open temporary file \"%s\": %m", path)));
		return tape;
	}
	dlist_foreach (iter, &outboxes)
	{
		const Outbox *outbox = dlist_container(Outbox, node, iter.cur);

		if (outbox->writer != NULL && outbox->place.number == handover.number)
			return outbox->tape;
	}
	elog(ERROR, "a segsweep aggregate state has outlived its scan");
}

void
handover_end_reading(Handover handover, const Tape *tape)
{
	if (handover.worker >= 0)
		FileClose(tape->file);
}
