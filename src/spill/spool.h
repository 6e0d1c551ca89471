/*
 * spool.h
 *		Collections that go to tape when they outgrow segsweep.max_memory.
 */
#ifndef SEGSWEEP_SPOOL_H
#define SEGSWEEP_SPOOL_H

#include "lib/ilist.h"

#include "spill/stream.h"
#include "sweep/starts.h"

/* Spools that share the limit and a tape: all the groups of an aggregate. */
typedef struct SpoolSet
{
	Size total; /* the bytes in all their budgets */
	Budget budget;
	Tape tape;
	dlist_head in_memory; /* the spools that may have segments there */
} SpoolSet;

typedef struct Spool
{
	Collection rows; /* must be first */
	SpoolSet *set;
	dlist_node node; /* its links are NULL unless it is in the set's list */
	RunList runs;
	uint32 first_serial; /* of the owners in memory */
} Spool;

/* The owner has its id and its row's number, and lasts only for the call. */
typedef void (*SegmentVisitor)(const Segment *segment, const Owner *owner,
							   void *arg);

extern void spool_set_init(SpoolSet *set, MemoryContext context);
extern void spool_init(Spool *spool, SpoolSet *set);
extern void spool_begin_scratch(Spool *spool);
extern void spool_end_scratch(Spool *spool);

extern bool spool_can_grow(const Spool *spool, Size extra);
extern bool spool_has_room(const Spool *spool);
extern bool spool_can_spare(const Spool *spool, uint32 segments,
							Size bytes_each);
extern void spool_flush(Spool *spool);
extern uint32 spool_write_run(const Spool *spool, Starts *starts,
							  double horizon, Tape *tape);

extern const Store *spool_open(Spool *spool, Stream *stream);
extern const Store *spool_open_stream(Spool *spool, Stream *stream);
extern const Store *spool_open_whole(Spool *spool, Stream *stream);
extern void spool_visit(Spool *spool, SegmentVisitor visitor, void *arg);

#endif
