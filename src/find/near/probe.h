/*
 * probe.h
 *		A point that looks for the segments of other groups around it.
 */
#ifndef SEGSWEEP_PROBE_H
#define SEGSWEEP_PROBE_H

#include "sweep/store.h"

typedef struct Probe
{
	Vec2 point;
	double radius;  /* finite, and not negative */
	uint32 segment; /* whose group it has */
} Probe;

/* Receives a segment that may be in range.  It may lessen the radius. */
typedef void (*ProbeVisitor)(Probe *probe, uint32 segment, void *arg);

typedef struct ProbeSearch
{
	const Store *store;
	const uint32 *groups; /* by segment; below PG_UINT32_MAX */
	Probe *probes;
	uint32 probe_count;
	double least_radius; /* that any probe will ever have; 0 will do */
	ProbeVisitor visitor;
	void *arg;
	const Budget *budget; /* what is in use already */
} ProbeSearch;

/*
 * How far to look along an axis: at least 1.5 times the radius, where the root
 * of 2 would do but for rounding.  It may be infinite.
 */
static inline double
probe_reach(const Probe *probe)
{
	return (1.5 + 0x1p-40) * probe->radius + 0x1p-1074;
}

#endif
