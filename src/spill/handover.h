/*
 * handover.h
 *		Temporary files that one process of a query writes for another.
 */
#ifndef SEGSWEEP_HANDOVER_H
#define SEGSWEEP_HANDOVER_H

#include "spill/tape.h"

typedef struct Handover
{
	int32 writer; /* a process id; 0 if there is no file */
	uint32 number;
} Handover;

extern void handover_init(void);
extern Handover handover_begin_writing(Tape *tape, Budget *budget);
extern void handover_end_writing(Tape *tape);
extern void handover_begin_reading(Tape *tape, Handover handover, uint64 size);
extern void handover_end_reading(Tape *tape, Handover handover,
								 MemoryContext query_context);

#endif
