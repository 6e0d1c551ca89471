/*
 * full.h
 *		A sweep that stops at every endpoint and every crossing.
 */
#ifndef SEGSWEEP_FULL_H
#define SEGSWEEP_FULL_H

#include "sweep/agenda.h"
#include "sweep/sweep.h"

typedef struct FullSweep
{
	Sweep sweep;
	Agenda agenda;
	Crossing crossing; /* the one last passed */
} FullSweep;

extern void full_sweep_begin(FullSweep *full, const Store *store);
extern bool full_sweep_step(FullSweep *full);

#endif
