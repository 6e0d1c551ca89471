/*
 * shares.h
 *		The area that each two overlapping rows share.
 */
#ifndef SEGSWEEP_SHARES_H
#define SEGSWEEP_SHARES_H

#include "base/heap.h"
#include "find/areas/gaps.h"
#include "geom/measure.h"

/* Receives an owner from each of two rows, and an area that they share. */
typedef void (*ShareVisitor)(const Owner *a, const Owner *b, const Sum *area,
							 void *arg);

/* A gap that two nets cover, since the point where it last changed. */
typedef struct Trapezoid
{
	Cover cover; /* COVER_EMPTY if the gap is no such one */
	Span lower;
	Span upper;
	Crossing start;
} Trapezoid;

/* An area that is owed to two covers, or two rows. */
typedef struct Debt
{
	uint32 party[2];
	Sum area;
} Debt;

typedef struct Ledger
{
	Debt *debts;
	uint32 count;
	uint32 capacity;
	PairMap index;
} Ledger;

typedef struct Shares
{
	GapSweep *gaps;
	ShareVisitor visitor;
	void *arg;
	Trapezoid *open; /* by the node below */
	uint32 known;
	uint32 capacity;
	Ledger by_covers; /* each row of one cover, with each other of the second */
	Heap unsettled;   /* those debts, each before the ones that it adds to */
	Ledger by_rows;   /* whose parties are owners */
} Shares;

extern void shares_init(Shares *shares, GapSweep *gaps, ShareVisitor visitor,
						void *arg);
extern void shares_pass_point(Shares *shares);
extern void shares_tidy(Shares *shares);
extern void shares_pay(Shares *shares);

#endif
