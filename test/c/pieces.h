/*
 * pieces.h
 *		Splitting a scenario, and keeping what comes of it.
 */
#ifndef SEGSWEEP_PIECES_H
#define SEGSWEEP_PIECES_H

#include "mend/split/split.h"
#include "scenario.h"

typedef struct KeptPiece
{
	int line; /* an index into the scenario */
	int id;
	int number;
	bool is_duplicate;
	int count;
	Vec2 *vertices;
} KeptPiece;

typedef struct Pieces
{
	KeptPiece *items;
	int count;
	NodingMethod method; /* that was needed */
} Pieces;

extern Pieces pieces_of(const Scenario *scenario, double within,
						NodingMethod first_method, bool backwards);
extern void pieces_free(Pieces *pieces);
extern int pieces_ends_at(const Pieces *pieces, Vec2 point);

static inline Vec2
piece_finish(const KeptPiece *piece)
{
	return piece->vertices[piece->count - 1];
}

#endif
