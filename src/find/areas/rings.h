/*
 * rings.h
 *		The rings of one polygon or multipolygon, while its validity is judged.
 */
#ifndef SEGSWEEP_AREAS_RINGS_H
#define SEGSWEEP_AREAS_RINGS_H

#include "find/areas/flaws.h"

#define NO_RING PG_UINT32_MAX

typedef struct Ring
{
	/* The caller sets these.  Polygons are numbered from 0, in order. */
	uint32 polygon;
	bool is_hole;

	/* The sweep sets these when it reaches the ring. */
	bool is_reached;
	bool is_counterclockwise;
	uint32 parent; /* the innermost ring around it, or NO_RING */
	Vec2 least;    /* its least vertex */

	uint64 last_junction; /* the latest at which it met some ring */
	bool is_misplaced;    /* set by nesting_find_flaws() */
} Ring;

/* A ring goes through a point that another does too. */
typedef struct Touch
{
	Vec2 point;
	uint32 ring;
} Touch;

typedef struct Rings
{
	Ring *items;
	uint32 count;
	uint32 capacity;
	uint32 polygon_count;

	Touch *touches; /* in the order of their points */
	uint32 touch_count;
	uint32 touch_capacity;
} Rings;

#endif
