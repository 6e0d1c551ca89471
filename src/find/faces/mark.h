/*
 * mark.h
 *		What a sweep leaves behind of a figure, for the tracer.
 *
 * A figure is a set of cells: the overlap of two rows, say.  Many are open at
 * once, so the sweep keeps none.  It only marks the points at which an edge of
 * one begins or ends.  A mark does not say which: it toggles the edge on its
 * line, and two on one line at one point cancel.
 */
#ifndef SEGSWEEP_MARK_H
#define SEGSWEEP_MARK_H

#include "sweep/store.h"

/* The first three are the dimensions of the figures that they draw. */
typedef enum MarkKind
{
	MARK_POINT,
	MARK_STRETCH,
	MARK_OUTLINE,

	/* Only gaps have these. */
	MARK_RIM,  /* a row lies along it */
	MARK_OPEN, /* the key is new */
	MARK_JOIN  /* the key is from now on another */
} MarkKind;

typedef struct Mark
{
	uint64 key;  /* whose figure it is */
	uint64 turn; /* counts the points that the sweep has passed */
	MarkKind kind;
	uint32 other; /* of MARK_JOIN, the other key; else the first owner's row */
	Span line;
	Span at[2]; /* the two that cross at the point; or else it, as a span */
} Mark;

/* Receives marks in order of turn, with up to two owners that are at fault. */
typedef void (*MarkVisitor)(const Mark *mark, const Owner *a, const Owner *b,
							void *arg);

#endif
