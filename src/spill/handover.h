/*
 * handover.h
 *		Temporary files that take runs from a partial aggregate to a final one.
 */
#ifndef SEGSWEEP_HANDOVER_H
#define SEGSWEEP_HANDOVER_H

#include "nodes/execnodes.h"

#include "spill/tape.h"

/* Where a run is. */
typedef struct Handover
{
	uint64 start;
	int32 worker;  /* its number; -1 if the run stays in its process */
	uint32 number; /* a worker's DSM handle, or else that of an outbox */
} Handover;

extern Tape *handover_begin_writing(Handover *handover, AggState *writer,
									Size *total);
extern void handover_end_writing(Tape *tape);
extern Tape handover_begin_reading(Handover handover, uint64 size);
extern void handover_end_reading(Handover handover, const Tape *tape);

#endif
