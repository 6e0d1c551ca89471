/*
 * shares.h
 *		The area that each two overlapping rows share.
 */
#ifndef SEGSWEEP_SHARES_H
#define SEGSWEEP_SHARES_H

#include "base/heap.h"
#include "find/areas/cover_sweep.h"
#include "geom/measure.h"

/* Receives an owner from each of two rows, and an area that they share. */
typedef void (*ShareVisitor)(const Owner *a, const Owner *b, const Sum *area,
							 void *arg);

/* A face that two nets cover, since the point where it last changed. */
typedef struct Trapezoid
{
	Cover cover; /* COVER_EMPTY if the face is no such one */
	Span lower;
	Span upper;
	Crossing start;
} Trapezoid;

/* The area that two covers, or two rows, have shared so far. */
typedef struct SharedArea
{
	uint32 sharer[2];
	Sum area;
} SharedArea;

typedef struct ShareTable
{
	SharedArea *items;
	uint32 count;
	uint32 capacity;
	PairMap index;
} ShareTable;

typedef struct Shares
{
	CoverSweep *faces;
	ShareVisitor visitor;
	void *arg;
	Trapezoid *open; /* by the node below */
	uint32 known;
	uint32 capacity;
	ShareTable by_covers; /* each row of one, with each of the other */
	Heap pending;         /* those sums, each before the ones that it adds to */
	ShareTable by_rows;   /* whose sharers are owners */
} Shares;

extern void shares_init(Shares *shares, CoverSweep *faces, ShareVisitor visitor,
						void *arg);
extern void shares_pass_point(Shares *shares);
extern void shares_tidy(Shares *shares);
extern void shares_flush(Shares *shares);

#endif
