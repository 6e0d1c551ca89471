/*
 * findings.h
 *		What the sweeps find, brought together by pair of ids.
 */
#ifndef SEGSWEEP_FINDINGS_H
#define SEGSWEEP_FINDINGS_H

#include "utils/tuplesort.h"

#include "geom/contact.h"
#include "geom/sum.h"
#include "input/ids.h"

/* What a finding says of how close two ids come. */
typedef enum Closeness
{
	CLOSENESS_UNKNOWN,
	CLOSENESS_MEET,
	CLOSENESS_FROM_FIRST, /* location is on the first, and span on the second */
	CLOSENESS_FROM_SECOND
} Closeness;

/* Something about two ids: conflicts, a part of their size, or a distance. */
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

typedef struct Findings
{
	IdType *id_type[2];
	Tuplesortstate *sort; /* spills past work_mem */
	Datum held_ids[2];
	Finding held; /* conflicts that more may join, before they are sorted */
	TupleTableSlot *added;
	TupleTableSlot *next; /* the first that has not been taken */
	TupleTableSlot *pair; /* holds the ids of the pair at hand */
} Findings;

/* Whether a conflict is graver than another, or as grave and earlier. */
static inline bool
finding_outranks(const Finding *a, const Finding *b)
{
	return a->kind != b->kind ? a->kind > b->kind : a->turn < b->turn;
}

extern void findings_begin(Findings *findings, IdType *first, IdType *second);
extern void findings_add(Findings *findings, Datum id1, Datum id2,
						 const Finding *finding);
extern void findings_sort(Findings *findings);
extern bool findings_next_pair(Findings *findings, Datum id[2]);
extern bool findings_next(Findings *findings, Finding *finding);
extern void findings_end(Findings *findings);

#endif
