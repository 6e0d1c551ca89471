/*
 * uncovered.c
 *		The cells that a row of net 0 has, and no row of net 1.
 *
 * A cell is bare if net 1 lacks it.  A row's points are a closed set, so all
 * the cells around a bare one are bare too.
 */
#include "postgres.h"

#include "find/faces/cells.h"
#include "find/faces/uncovered.h"

#define SOURCE_NET 0
#define COVERING_NET 1

static inline bool
is_bare(const CellSweep *cells, Cover cover)
{
	return !cover_has_rival(&cells->faces.covers, cover, SOURCE_NET);
}

static inline Kept
bare_cells(const CellSweep *cells, const Sides *sides)
{
	Kept bare = is_bare(cells, sides->face[BELOW]) * IN_FACE(BELOW) |
				is_bare(cells, sides->face[ABOVE]) * IN_FACE(ABOVE);

	if (bare == IN_FACES && is_bare(cells, sides->strokes[0]) &&
		is_bare(cells, sides->strokes[1]))
		return bare | KEPT_EDGE;
	return bare;
}

/* The test: the bare cells that a row has. */
static inline Kept
kept_by(const CellSweep *cells, const Sides *sides, Kept bare, uint32 row)
{
	Standing standing = cells_standing(cells, sides, row);

	return bare &
		   ((standing & IN_FACES) | (standing & ON_STROKE ? KEPT_EDGE : 0));
}

/* Add the rows that have something on an edge because those cells are bare. */
static void
list_exposed(const CellSweep *cells, const Sides *sides, Kept bare,
			 SortList *rows)
{
	const Covers *covers = &cells->faces.covers;

	cover_list_rows(covers,
					bare & IN_FACE(BELOW) ? sides->face[BELOW] : COVER_EMPTY,
					bare & IN_FACE(ABOVE) ? sides->face[ABOVE] : COVER_EMPTY,
					COVERING_NET, rows);
	for (int i = 0; i < 2 && (bare & KEPT_EDGE); i++)
		cover_list_rows(covers, sides->strokes[i], COVER_EMPTY, COVERING_NET,
						rows);
}

/* Whether this is a knot at which two spokes bound what is bare. */
static inline bool
is_bare_knot(const CellSweep *cells)
{
	uint32 count = 0;

	for (uint32 i = 0; i < cells->spoke_count && cells_at_knot(cells); i++)
	{
		const Spoke *spoke = &cells->spokes[i];

		count += spoke_goes_through(spoke) &&
				 is_bare(cells, spoke->before.face[BELOW]) !=
					 is_bare(cells, spoke->before.face[ABOVE]);
	}
	return count >= 2;
}

/* Try the rows that change, and those that have a cell whose bareness does. */
static inline void
mark_spoke(CellSweep *cells, const Spoke *spoke, bool at_bare_knot,
		   SortList *rows)
{
	Kept before = spoke->comes ? bare_cells(cells, &spoke->before) : 0;
	Kept after = spoke->goes ? bare_cells(cells, &spoke->after) : 0;
	bool tries_all = at_bare_knot || ((before ^ after) & IN_FACES);
	Kept listed = tries_all ? IN_FACES | KEPT_EDGE : before ^ after;

	if ((before | after) == 0)
		return;
	rows->count = 0;
	if (!tries_all)
		cells_list_changed(cells, spoke, COVERING_NET, rows);
	list_exposed(cells, &spoke->before, before & listed, rows);
	list_exposed(cells, &spoke->after, after & listed, rows);
	cells_sort_rows(cells, rows);
	for (uint32 i = 0; i < rows->count; i++)
	{
		const Owner *owner = cells_owner(cells, rows, i);

		cells_mark_change(
			cells, spoke, kept_by(cells, &spoke->before, before, owner->row),
			kept_by(cells, &spoke->after, after, owner->row), owner, NULL);
	}
}

static void
mark_lone_points(CellSweep *cells, SortList *rows)
{
	if (!is_bare(cells, cells->lone) ||
		!is_bare(cells, cells_face_below(cells)))
		return;
	for (uint32 i = 0; i < cells->spoke_count; i++)
		if (!(bare_cells(cells, &cells->spokes[i].before) &
			  bare_cells(cells, &cells->spokes[i].after) & KEPT_EDGE))
			return;

	rows->count = 0;
	cover_list_rows(&cells->faces.covers, cells->lone, COVER_EMPTY, NO_NET,
					rows);
	for (uint32 i = 0; i < rows->count; i++)
	{
		const Owner *owner = cells_owner(cells, rows, i);

		if (!cells_reach_point(cells, owner->row))
			cells_mark(
				cells,
				(Mark){.key = cells_key(owner, NULL), .kind = MARK_POINT},
				owner, NULL);
	}
}

/*
 * Mark what is uncovered of each row of net 0: its area, its stretches that are
 * not in or on that, and its points that are on neither.
 */
void
uncovered_mark(const Store *store, MarkVisitor visitor, void *arg)
{
	CellSweep cells;
	SortList rows = {0};

	cells_begin(&cells, store, visitor, arg);
	while (cells_step(&cells))
	{
		bool at_bare_knot = is_bare_knot(&cells);

		for (uint32 i = 0; i < cells.spoke_count; i++)
			mark_spoke(&cells, &cells.spokes[i], at_bare_knot, &rows);
		if (cells.lone != COVER_EMPTY)
			mark_lone_points(&cells, &rows);
	}
	cells_end(&cells);
}
