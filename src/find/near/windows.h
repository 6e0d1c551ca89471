/*
 * windows.h
 *		Cutting a store that has a feed into ordinary stores, which overlap.
 */
#ifndef SEGSWEEP_WINDOWS_H
#define SEGSWEEP_WINDOWS_H

#include "sweep/store.h"

/*
 * Receives a window.  The segments that are still to come start at x = reached
 * or beyond, which is infinite if there are none.  Returns the x from which on
 * it has more to search: the next window keeps what is within the distance of
 * there.
 */
typedef double (*WindowVisitor)(const Store *window, double reached, void *arg);

extern void windows_visit(const Store *store, double within,
						  WindowVisitor visitor, void *arg);

#endif
