/*
 * worker_files.h
 *		The files that parallel workers leave for their leader.
 */
#ifndef SEGSWEEP_WORKER_FILES_H
#define SEGSWEEP_WORKER_FILES_H

#include "nodes/execnodes.h"
#include "storage/dsm.h"

extern dsm_handle worker_file_query(void);
extern char *worker_file_path(dsm_handle query, int worker);
extern char *worker_file_prepare(void);
extern void worker_files_watch(const AggState *node);

#endif
