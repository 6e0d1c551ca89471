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
	CLOSENESS_FROM_SECOND
} Closeness;

/* Something about a pair: conflicts, a part of its size, or a distance. */
typedef struct Finding
{
	ContactKind kind; /* CONTACT_NONE unless it is a conflict */
	Closeness closeness;
	int64 conflicts; /* at the location; kind and turn are the gravest's */
	uint64 turn;     /* of the conflict among all */
	Vec2 location;
	Sum size;
	Span span;
} Finding;

typedef struct Pair
{
	Datum id[2];
	int64 rows; /* tells apart the pairs of rows that have those; or else 0 */
} Pair;

typedef struct Findings
{
	IdType *id_type[2];
	TupleSorter sorter;
	Pair held_pair;
	Finding held; /* conflicts that more may join, before they are sorted */
} Findings;

/* Whether a conflict is graver than another, or as grave and earlier. */
static inline bool
finding_outranks(const Finding *a, const Finding *b)
{
	return a->kind != b->kind ? a->kind > b->kind : a->turn < b->turn;
}

extern void findings_begin(Findings *findings, IdType *first, IdType *second);
extern void findings_add(Findings *findings, const Pair *pair,
						 const Finding *finding);
extern void findings_sort(Findings *findings);
extern bool findings_next_pair(Findings *findings, Pair *pair);
extern bool findings_next(Findings *findings, const Pair *pair,
						  Finding *finding);

#endif
