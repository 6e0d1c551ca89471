/*
 * overlaps.c
 *		The cells in which two rows overlap.
 *
 * A pair's figures can change along a spoke only if the standing of one of its
 * rows does.  So each such row is tried with those that it may overlap there.
 */
#include "postgres.h"

#include "find/faces/cells.h"
#include "find/faces/overlaps.h"

typedef struct OverlapSweep
{
	CellSweep cells;
	SortList rows;
	SortList partners; /* of one of those */
} OverlapSweep;

/* The test: one row has what the other's area has, or both have a line. */
static inline Kept
kept_by(Standing a, Standing b)
{
	bool has_edge = (a & b & ON_LINE) || ((a & ON_STROKE) && (b & IN_AREA)) ||
					((b & ON_STROKE) && (a & IN_AREA));

	return (a & b & IN_FACES) | has_edge * KEPT_EDGE;
}

/* Add the rows with which a row may have an outline or a stretch on an edge. */
static void
list_partners(OverlapSweep *overlaps, const Sides *sides, const Owner *row,
			  Standing standing)
{
	const Covers *covers = &overlaps->cells.faces.covers;
	SortList *partners = &overlaps->partners;
	Cover face[2];

	for (int side = 0; side < 2; side++)
		face[side] = standing & IN_FACE(side) ? sides->face[side] : COVER_EMPTY;
	cover_list_rows(covers, face[BELOW], face[ABOVE], row->net, partners);

	if ((standing & ON_STROKE) && !(standing & IN_FACES))
		cover_list_rows(covers, sides->along, COVER_EMPTY, row->net, partners);
	if (standing & (ON_LINE | IN_AREA))
		cover_list_rows(covers, sides->strokes[0], COVER_EMPTY, row->net,
						partners);
	if (standing & IN_AREA)
		cover_list_rows(covers, sides->strokes[1], COVER_EMPTY, row->net,
						partners);
}

static inline bool
is_changed(const CellSweep *cells, const Spoke *spoke, const Owner *row,
		   Standing before, Standing after)
{
	return before != after ||
		   cover_holds_row(&cells->faces.covers, spoke->knots, row->row);
}

static void
mark_row(OverlapSweep *overlaps, const Spoke *spoke, const Owner *a)
{
	CellSweep *cells = &overlaps->cells;
	Standing a_before = cells_standing(cells, &spoke->before, a->row);
	Standing a_after = cells_standing(cells, &spoke->after, a->row);

	if (!is_changed(cells, spoke, a, a_before, a_after))
		return;
	overlaps->partners.count = 0;
	list_partners(overlaps, &spoke->before, a, a_before);
	list_partners(overlaps, &spoke->after, a, a_after);
	cells_sort_rows(cells, &overlaps->partners);

	for (uint32 i = 0; i < overlaps->partners.count; i++)
	{
		const Owner *b = cells_owner(cells, &overlaps->partners, i);
		Standing b_before = cells_standing(cells, &spoke->before, b->row);
		Standing b_after = cells_standing(cells, &spoke->after, b->row);
		Kept before = kept_by(a_before, b_before);
		Kept after = kept_by(a_after, b_after);

		/* If both rows change, the lesser marks for the pair. */
		if (a->row < b->row)
			cells_mark_change(cells, spoke, before, after, a, b);
		else if (!is_changed(cells, spoke, b, b_before, b_after))
			cells_mark_change(cells, spoke, before, after, b, a);
	}
}

/* False for most edges of a tidy layer. */
static inline bool
may_have_pair(const Sides *sides)
{
	return cover_is_fork(sides->face[BELOW]) ||
		   cover_is_fork(sides->face[ABOVE]) ||
		   cover_is_fork(sides->strokes[0]) ||
		   (sides->along != COVER_EMPTY &&
			(sides->strokes[0] | sides->strokes[1]) != COVER_EMPTY);
}

static inline void
mark_spoke(OverlapSweep *overlaps, const Spoke *spoke)
{
	if (!may_have_pair(&spoke->before) && !may_have_pair(&spoke->after))
		return;
	overlaps->rows.count = 0;
	cells_list_changed(&overlaps->cells, spoke, NO_NET, &overlaps->rows);
	cells_sort_rows(&overlaps->cells, &overlaps->rows);
	for (uint32 i = 0; i < overlaps->rows.count; i++)
		mark_row(overlaps, spoke,
				 cells_owner(&overlaps->cells, &overlaps->rows, i));
}

static bool
overlap_at(const CellSweep *cells, const Sides *sides, const Owner *a,
		   const Owner *b)
{
	return kept_by(cells_standing(cells, sides, a->row),
				   cells_standing(cells, sides, b->row)) != 0;
}

/* Whether two rows overlap in an edge or a face that reaches the point. */
static bool
overlap_beside(const CellSweep *cells, const Owner *a, const Owner *b)
{
	for (uint32 i = 0; i < cells->spoke_count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (overlap_at(cells, &cells->spokes[i].before, a, b) ||
			overlap_at(cells, &cells->spokes[i].after, a, b))
			return true;
	}
	return overlap_at(cells, &(Sides){.face = {cells_face_below(cells)}}, a, b);
}

/* Pair a row's lone point with the areas that hold it, and other points. */
static void
mark_lone_point(OverlapSweep *overlaps, const Owner *a)
{
	CellSweep *cells = &overlaps->cells;
	const Covers *covers = &cells->faces.covers;
	SortList *partners = &overlaps->partners;
	bool is_isolated = !cells_reach_point(cells, a->row);

	/* What else a row has at the point is in those areas too. */
	partners->count = 0;
	if (is_isolated)
		cover_list_rows(covers, cells->faces.around, COVER_EMPTY, a->net,
						partners);
	cover_list_rows(covers, cells->lone, COVER_EMPTY, a->net, partners);
	cells_sort_rows(cells, partners);
	for (uint32 i = 0; i < partners->count; i++)
	{
		const Owner *b = cells_owner(cells, partners, i);
		const Owner *first = a->row < b->row ? a : b;
		const Owner *second = a->row < b->row ? b : a;

		if ((first == a || !cover_holds_row(covers, cells->lone, b->row)) &&
			(is_isolated || !overlap_beside(cells, a, b)))
			cells_mark(
				cells,
				(Mark){.key = cells_key(first, second), .kind = MARK_POINT},
				first, second);
	}
}

/*
 * Mark the overlap of each two rows of different nets: its area, its stretches
 * that are not in or on that, and its points that are on neither.
 */
void
overlaps_mark(const Store *store, MarkVisitor visitor, void *arg)
{
	OverlapSweep overlaps = {0};
	CellSweep *cells = &overlaps.cells;

	cells_begin(cells, store, visitor, arg);
	while (cells_step(cells))
	{
		for (uint32 i = 0; i < cells->spoke_count; i++)
			mark_spoke(&overlaps, &cells->spokes[i]);
		if (cells->lone == COVER_EMPTY)
			continue;
		overlaps.rows.count = 0;
		cover_list_rows(&cells->faces.covers, cells->lone, COVER_EMPTY, NO_NET,
						&overlaps.rows);
		for (uint32 i = 0; i < overlaps.rows.count; i++)
			mark_lone_point(&overlaps, cells_owner(cells, &overlaps.rows, i));
	}
	cells_end(cells);
}
