/*
 * overlaps.h
 *		The cells in which two rows overlap.
 */
#ifndef SEGSWEEP_OVERLAPS_H
#define SEGSWEEP_OVERLAPS_H

#include "find/faces/mark.h"

extern void overlaps_mark(const Store *store, MarkVisitor visitor, void *arg);

#endif
