/*
 * findings.h
 *		What the sweeps find, brought together by pair.
 */
#ifndef SEGSWEEP_FINDINGS_H
#define SEGSWEEP_FINDINGS_H

#include "gather/sorter.h"
#include "geom/contact.h"
#include "geom/sum.h"

/* What a finding says of how close a pair comes. */
typedef enum Closeness
{
	CLOSENESS_UNKNOWN,
	CLOSENESS_MEET,
	CLOSENESS_FROM_FIRST, /* location is on the first, and span on the second */
	CLOSENESS_FROM_SECOND,
	CLOSENESS_MISMATCH /* location is a vertex of either, which misses span */
} Closeness;

/* Something about a pair: conflicts, a part of its size, or a distance. */
typedef struct Finding
{
	ContactKind kind; /* CONTACT_NONE unless it is a conflict */
	Closeness closeness;
	int64 conflicts; /* kind, turn and location are the gravest's */
	uint64 turn;     /* of the conflict among all */
	Vec2 location;
	Sum size;
	Span span;
} Finding;

#define BATCH_POINTS 16

/* One finding, or several conflicts of one pair and where they are. */
typedef struct Batch
{
	Finding finding;
	int point_count;
	Vec2 points[BATCH_POINTS];
} Batch;

typedef struct Pair
{
	Datum id[2];
	int64 rows; /* tells apart the pairs of rows that have those; or else 0 */
} Pair;

#define HELD_PAIRS 256

typedef struct Findings
{
	IdType *id_type[2];
	TupleSorter sorter;
	struct Held *held[HELD_PAIRS]; /* by hash; batches that more may join */
} Findings;

extern void finding_merge(Finding *total, const Finding *finding);

extern void findings_begin(Findings *findings, IdType *first, IdType *second);
extern void findings_add(Findings *findings, const Pair *pair,
						 const Finding *finding);
extern void findings_sort(Findings *findings);
extern bool findings_next_pair(Findings *findings, Pair *pair);
extern bool findings_next(Findings *findings, const Pair *pair, Batch *batch);

#endif
