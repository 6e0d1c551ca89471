/*
 * worker_files.c
 *		The files that parallel workers leave for their leader.
 *
 * A worker may exit before the leader has read its runs, so its file must
 * outlive it.  The server's answer is a SharedFileSet, but an aggregate cannot
 * set one up.  So the file is named after the leader, the Gather's DSM segment
 * and the worker, and we delete it ourselves:
 *
 * - The leader does so when its query ends, in whatever way.
 * - A worker that fails does so too, as the leader may not yet have called any
 *   function of ours, and now never will.
 *
 * That leaves a query that stops before its leader has called us, if no worker
 * fails after the last file is made: all have finished, or one finishes while
 * the leader is still stopping the others.  Only a hook on all queries could
 * see that happen.  Instead, its files go with the session's next parallel
 * query that calls us, or anyone's once the session is over, or with a restart
 * of the server.
 */
#include "postgres.h"

#include <dirent.h>
#include <signal.h>

#include "access/parallel.h"
#include "common/file_utils.h"
#include "miscadmin.h"
#include "postmaster/bgworker.h"
#include "storage/fd.h"
#include "storage/ipc.h"
#include "storage/proc.h"

#include "spill/scan.h"
#include "spill/worker_files.h"

/* The leader's pid follows this, then the query's number and the worker's. */
#define NAME_PREFIX PG_TEMP_FILE_PREFIX ".segsweep."

/* In a worker, the number of its query: the handle of the DSM segment. */
dsm_handle
worker_file_query(void)
{
	return DatumGetUInt32(MyBgworkerEntry->bgw_main_arg);
}

/* The path of a file of the parallel query in which this process takes part. */
char *
worker_file_path(dsm_handle query, int worker)
{
	char directory[MAXPGPATH];

	TempTablespacePath(directory, InvalidOid);
	return psprintf("%s/" NAME_PREFIX "%d.%u.%d", directory,
					MyProc->lockGroupLeader->pid, query, worker);
}

/* In a worker, make way for its file, and return the path. */
char *
worker_file_prepare(void)
{
	char directory[MAXPGPATH];
	char *path = worker_file_path(worker_file_query(), ParallelWorkerNumber);

	/* If this fails, then creating the file reports it. */
	TempTablespacePath(directory, InvalidOid);
	(void) MakePGDirectory(directory);

	/*
	 * After a rescan, an earlier worker's file is there.  Truncating it would
	 * keep it out of the statistics.
	 */
	PathNameDeleteTemporaryFile(path, true);
	return path;
}

/* Whether a name is that of a worker's file which no one is going to read. */
static bool
is_abandoned(const char *name)
{
	char *rest;
	pid_t leader;
	dsm_handle query;

	if (strncmp(name, NAME_PREFIX, strlen(NAME_PREFIX)) != 0)
		return false;
	leader = (pid_t) strtol(name + strlen(NAME_PREFIX), &rest, 10);
	if (*rest != '.')
		return false;
	query = (dsm_handle) strtoul(rest + 1, NULL, 10);

	if (IsParallelWorker())
		return query == worker_file_query();
	if (leader == MyProcPid)
		return dsm_find_mapping(query) == NULL;
	return kill(leader, 0) != 0 && errno == ESRCH;
}

/*
 * This runs as a query's memory is freed.  In the leader, the workers have
 * exited by then.  A worker has failed if it is already exiting itself.
 *
 * That may be in an abort, where an error would bring down the server.  So we
 * avoid AllocateDir(), which raises one if the query used up its descriptors.
 */
static void
delete_abandoned(void *arg)
{
	char directory[MAXPGPATH];
	const struct dirent *entry;
	DIR *listing;

	if (IsParallelWorker() && !proc_exit_inprogress)
		return;
	TempTablespacePath(directory, InvalidOid);
	listing = opendir(directory);
	if (listing == NULL)
		return;
	while ((entry = readdir(listing)) != NULL)
	{
		char path[MAXPGPATH];

		if (!is_abandoned(entry->d_name))
			continue;
		join_path_components(path, directory, entry->d_name);
		PathNameDeleteTemporaryFile(path, false);
	}
	closedir(listing);
}

/* Call when a node begins to aggregate, as its plan may be parallel. */
void
worker_files_watch(const AggState *node)
{
	const EState *query = node->ss.ps.state;
	MemoryContextCallback *callback;

	if (IsParallelWorker() ? !scan_feeds_leader(node)
						   : !query->es_plannedstmt->parallelModeNeeded)
		return;
	callback = MemoryContextAllocZero(query->es_query_cxt, sizeof(*callback));
	callback->func = delete_abandoned;
	MemoryContextRegisterResetCallback(query->es_query_cxt, callback);
}
