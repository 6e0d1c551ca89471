/*
 * windows.h
 *		Cutting a store that has a feed into ordinary stores, which overlap.
 */
#ifndef SEGSWEEP_WINDOWS_H
#define SEGSWEEP_WINDOWS_H

#include "sweep/store.h"

typedef void (*WindowVisitor)(const Store *window, void *arg);

extern void windows_visit(const Store *store, double within,
						  WindowVisitor visitor, void *arg);

#endif
