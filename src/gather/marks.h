/*
 * marks.h
 *		The marks of a sweep, brought together by figure and traced into faults.
 */
#ifndef SEGSWEEP_MARKS_H
#define SEGSWEEP_MARKS_H

#include "find/faces/mark.h"
#include "gather/faults.h"
#include "spill/spool.h"

typedef struct Marks
{
	Spool *spool;
	TupleSorter sorter;
	bool is_reversed; /* sorted from the last to the first, not by figure */
	int64 count;
	int64 taken;
} Marks;

typedef void (*Marker)(const Store *store, MarkVisitor visitor, void *arg);

extern void marks_collect(Marks *marks, Spool *spool, Marker marker);
extern void marks_collect_gaps(Marks *marks, Spool *spool);
extern void marks_trace(Marks *marks, const char *kind, Faults *faults);

#endif
