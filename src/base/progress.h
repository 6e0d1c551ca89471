/*
 * progress.h
 *		Interrupts and progress notices for long loops.
 */
#ifndef SEGSWEEP_PROGRESS_H
#define SEGSWEEP_PROGRESS_H

#include "miscadmin.h"

extern bool segsweep_progress;

extern void progress_report(const char *phase, uint64 done, uint64 total);

/* Call once a step.  Counts are in segments; a total of 0 is unknown. */
static inline void
progress_step(const char *phase, uint64 done, uint64 total)
{
	CHECK_FOR_INTERRUPTS();
	if (unlikely(segsweep_progress))
		progress_report(phase, done, total);
}

#endif
