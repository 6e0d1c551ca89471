/*
 * handover.c
 *		Temporary files that take runs from a partial aggregate to a final one.
 *
 * A partial state may be read twice, from a sort that is rewound, or never, as
 * under a LIMIT.  So reading frees nothing.  Runs are appended to an outbox,
 * which lasts as long as the scan that wrote them.  Its file stays open, as
 * temp_file_limit counts only those.
 *
 * Within one process, each plan node has an ordinary temporary file.  All that
 * a worker sends to its leader goes into one file with a name (worker_files.c).
 */
#include "postgres.h"

#include <fcntl.h>

#include "access/parallel.h"
#include "utils/memutils.h"

#include "spill/handover.h"
#include "spill/scan.h"
#include "spill/worker_files.h"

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

static void
create_worker_file(Outbox *outbox)
{
	outbox->place.worker = ParallelWorkerNumber;
	outbox->place.number = worker_file_query();
	tape_open_file(&outbox->tape, worker_file_prepare());
}

static void
close_outbox(Datum arg)
{
	Outbox *outbox = (Outbox *) DatumGetPointer(arg);

	tape_close(&outbox->tape);
	MemoryContextDelete(outbox->budget.context);
}

/* This runs however the outbox's context goes, in an abort too. */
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
	{
		create_worker_file(outbox);
		scan_at_query_end(node->ss.ps.state, close_outbox, outbox);
	}
	else
		scan_at_end(node, close_outbox, outbox);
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
		const char *path = worker_file_path(handover.number, handover.worker);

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
