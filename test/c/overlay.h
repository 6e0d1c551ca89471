/*
 * overlay.h
 *		The trapezoids into which the rings of some figures cut the plane.
 *
 * It is brute force in rational arithmetic, and calls nothing under src/.  Only
 * lengths and areas are rounded, each to about 2^-50 of itself, in long doubles
 * so that none overflows or underflows.
 */
#ifndef SEGSWEEP_OVERLAY_H
#define SEGSWEEP_OVERLAY_H

#include "find/faces/figure.h"
#include "geom/contact.h"

#define OVERLAY_SETS 16
#define OUTSIDE 0 /* the trapezoid, and the region, that has no bounds */

typedef struct Side
{
	Vec2 end[2]; /* the lesser first; they differ */
	int set;
	int part;
} Side;

/* A part is what its sides enclose an odd number of times. */
typedef struct Outline
{
	Side *sides;
	int count;
	int part_count;
} Outline;

typedef struct Trapezoid
{
	uint8 depth[OVERLAY_SETS]; /* how many parts of each set hold it */
	uint32 sets;               /* a bit for each depth above 0 */
	long double area;
	long double center[2];
	int region;
} Trapezoid;

/* A stretch that two trapezoids share. */
typedef struct Seam
{
	int between[2];
	long double length; /* 0 if both are in the same sets */
} Seam;

typedef struct Overlay
{
	Trapezoid *cells;
	int count;
	Seam *seams;
	int seam_count;
} Overlay;

extern void outline_add_part(Outline *outline, int set, const Figure *figure,
							 uint32 first_ring, uint32 ring_end);
extern ContactKind sides_contact(const Side *s, const Side *t);
extern bool sides_cross_at_doubles(const Side *s, const Side *t);

extern Overlay overlay_build(const Outline *outline);
extern void overlay_join(Overlay *overlay, uint32 sets);
extern void overlay_free(Overlay *overlay);

#endif
