/*
 * marks.h
 *		The marks of a sweep, brought together by figure and traced into faults.
 */
#ifndef SEGSWEEP_MARKS_H
#define SEGSWEEP_MARKS_H

#include "find/faces/mark.h"
#include "gather/faults.h"
#include "spill/spool.h"

typedef void (*Marker)(const Store *store, MarkVisitor visitor, void *arg);

extern void marks_find_faults(Spool *spool, Marker marker, const char *kind,
							  Faults *faults);
extern void marks_find_gaps(Spool *spool, const char *kind, Faults *faults);

#endif
