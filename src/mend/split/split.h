/*
 * split.h
 *		Cutting lines into pieces that have no conflict at 'ends'.
 */
#ifndef SEGSWEEP_SPLIT_H
#define SEGSWEEP_SPLIT_H

#include "mend/noding.h"

typedef struct Piece
{
	Datum id;
	uint32 number; /* from 1 for each id */
	bool is_duplicate;
	const Vec2 *vertices; /* last only for the visit */
	uint32 count;         /* at least 2 */
} Piece;

/* Receives pieces in order of id and number. */
typedef void (*PieceVisitor)(const Piece *piece, void *arg);

typedef struct SplitRequest
{
	double within;
	NodingMethod first_method;
	SortSupport id_order;
	PieceVisitor visitor;
	void *arg;
} SplitRequest;

extern NodingMethod split_lines(Store *store, const SplitRequest *request);

#endif
