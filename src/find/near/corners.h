/*
 * corners.h
 *		The segments that have an endpoint close to a probe.
 */
#ifndef SEGSWEEP_CORNERS_H
#define SEGSWEEP_CORNERS_H

#include "find/near/probe.h"

extern void corners_search(const ProbeSearch *search);

#endif
