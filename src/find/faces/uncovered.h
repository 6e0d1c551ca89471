/*
 * uncovered.h
 *		The cells that a row of net 0 has, and no row of net 1.
 */
#ifndef SEGSWEEP_UNCOVERED_H
#define SEGSWEEP_UNCOVERED_H

#include "find/faces/mark.h"

extern void uncovered_mark(const Store *store, MarkVisitor visitor, void *arg);

#endif
