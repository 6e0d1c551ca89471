/*
 * arrangement.h
 *		The vertices and edges into which a scenario cuts the plane.
 *
 * It is brute force in rational arithmetic, and calls nothing under src/.
 */
#ifndef SEGSWEEP_ARRANGEMENT_H
#define SEGSWEEP_ARRANGEMENT_H

#include <gmp.h>

#include "area_scenario.h"

#define ARRANGED_ROWS 8

/* A set of polygons, lines and points: MAX_ROW_LINES bits for each row. */
typedef uint64 Parts;

typedef struct Cell
{
	Parts area; /* the polygons whose areas hold it */
	Parts on;   /* those with a segment that holds it */
	Parts own;  /* of an edge, the lines among those; of a vertex, the points */
} Cell;

typedef struct Spot
{
	mpq_t at[2];
	Cell cell;
	Parts around; /* the polygons that hold its face, if it has no edge */
} Spot;

typedef struct Arc
{
	int spot[2]; /* the lesser first */
	Cell cell;
	Cell face[2]; /* below and above */
} Arc;

typedef struct Arrangement
{
	Spot *spots; /* by x, then y */
	int spot_count;
	Arc *arcs;
	int arc_count;
} Arrangement;

extern Arrangement arrangement_build(const AreaScenario *scenario);
extern void arrangement_free(Arrangement *plane);
extern Spot spot_at(Vec2 p);
extern void spot_free(Spot *spot);
extern int spots_orient(const Spot *a, const Spot *b, const Spot *c);
extern void spots_add_cross(mpq_t sum, const Spot *a, const Spot *b);

static inline Parts
parts_of_row(int row)
{
	return ((UINT64CONST(1) << MAX_ROW_LINES) - 1) << (row * MAX_ROW_LINES);
}

#endif
