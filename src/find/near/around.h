/*
 * around.h
 *		The segments around each of many points.
 */
#ifndef SEGSWEEP_AROUND_H
#define SEGSWEEP_AROUND_H

#include "find/near/probe.h"

extern void around_search(const ProbeSearch *search);

#endif
