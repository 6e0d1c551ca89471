/*
 * cells.h
 *		A sweep that marks the outlines of the cells that pass a test.
 */
#ifndef SEGSWEEP_CELLS_H
#define SEGSWEEP_CELLS_H

#include "find/areas/cover_sweep.h"
#include "find/faces/mark.h"

/* What a row has of an edge and of the faces beside it. */
typedef int Standing;

#define IN_FACE(side) (1 << (side))
#define IN_FACES (IN_FACE(BELOW) | IN_FACE(ABOVE))
#define IN_AREA 4 /* its area holds the edge */
#define ON_LINE 8
#define ON_SLIT 16
#define ON_STROKE (ON_LINE | ON_SLIT)

/* Which of those cells a test keeps: IN_FACE() of each, and this. */
typedef int Kept;

#define KEPT_EDGE 4

/*
 * A line at the point, with the edges before and after it.  One that is absent
 * has sides as if the other's members were not there, so no test keeps any of
 * it but both faces alike.
 */
typedef struct Spoke
{
	NodeId node; /* of the edge before, unless that is absent */
	bool comes;
	bool goes;
	Span line;
	Sides before;
	Sides after;
	Cover knots; /* at a knot: the rows that it and an earlier spoke bound */
} Spoke;

typedef struct NodeNotes
{
	uint32 spoke;    /* the node's latest */
	bool is_counted; /* its members are in the counts */
} NodeNotes;

typedef struct CellSweep
{
	CoverSweep faces;
	MarkVisitor visitor;
	void *arg;

	/* The point just passed. */
	uint64 turn;
	Spoke *spokes; /* first those whose nodes pass, then end, then start */
	uint32 spoke_count;
	uint32 spoke_capacity;
	uint32 passing_count;
	uint32 through_count; /* of those that both come and go */
	Cover lone;           /* the owners with a segment that stays there */
	Cover tips; /* if there are any: those with one that ends or starts there */

	NodeNotes *notes; /* by node */
	uint32 note_count;
	uint32 note_capacity;
	PairMap counts;   /* of the segments that an owner has in a node */
	SortList ending;  /* the spokes whose nodes end, by slope */
	SortList bounded; /* the rows that one spoke bounds */
} CellSweep;

extern void cells_begin(CellSweep *cells, const Store *store,
						MarkVisitor visitor, void *arg);
extern bool cells_step(CellSweep *cells);
extern Standing cells_standing(const CellSweep *cells, const Sides *sides,
							   uint32 row);
extern bool cells_reach_point(const CellSweep *cells, uint32 row);
extern void cells_list_changed(const CellSweep *cells, const Spoke *spoke,
							   uint32 net, SortList *rows);
extern void cells_sort_rows(CellSweep *cells, SortList *rows);
extern void cells_mark(const CellSweep *cells, Mark mark, const Owner *a,
					   const Owner *b);
extern void cells_mark_change(const CellSweep *cells, const Spoke *spoke,
							  Kept before, Kept after, const Owner *a,
							  const Owner *b);

static inline void
cells_end(CellSweep *cells)
{
	cover_sweep_end(&cells->faces);
}

/* Whether a node has one of the first so many spokes. */
static inline bool
cells_has_spoke(const CellSweep *cells, NodeId node, uint32 count)
{
	uint32 index = cells->notes[node].spoke;

	return index < count && cells->spokes[index].node == node;
}

static inline bool
cells_node_passes(const CellSweep *cells, NodeId node)
{
	return cells_has_spoke(cells, node, cells->passing_count);
}

static inline bool
spoke_goes_through(const Spoke *spoke)
{
	return spoke->comes && spoke->goes;
}

/*
 * Where three edges of a figure cross, each may go on with the figure on the
 * same side.  Nothing changes, and yet the tracer must hear of the point.
 */
static inline bool
cells_at_knot(const CellSweep *cells)
{
	return cells->through_count >= 3;
}

/* The cover of the face that reaches the point from below. */
static inline Cover
cells_face_below(const CellSweep *cells)
{
	return cells->faces.sides[cells->faces.full.sweep.below].face[ABOVE];
}

/* The owner that stands for a row in a list. */
static inline const Owner *
cells_owner(const CellSweep *cells, const SortList *rows, uint32 index)
{
	CHECK_FOR_INTERRUPTS();
	return store_owner(cells->faces.covers.store, rows->items[index].index);
}

/* The key of the figures of one row, or of two: the lesser first. */
static inline uint64
cells_key(const Owner *a, const Owner *b)
{
	return (uint64) a->row << 32 | (b ? b->row : 0);
}

#endif
