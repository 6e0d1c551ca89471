/*
 * cells.c
 *		A sweep that marks the outlines of the cells that pass a test.
 *
 * The textbook builds the overlay, labels its cells, and then walks around the
 * ones to keep.  Here each point shows only its spokes.  A test says which
 * cells of a spoke it keeps, before the point and after it, and a mark is left
 * where that changes:
 *
 *                 kept  |  kept            |  kept
 *              ---------*---------   ------*------
 *                       |                  |
 *                     no mark         an edge begins
 *
 * So a figure pays nothing where other rows cross it, or where its outline goes
 * straight on from one segment to the next.
 *
 * Covers share their parts, so they give the rows that change, and their
 * partners, without a look at the others.  Each mark is thus paid for by a
 * vertex of the answer, or by a contact with a segment that passes the point.
 */
#include "postgres.h"

#include "find/faces/cells.h"
#include "sweep/bundle.h"

/* The store must have owners.  The sweep must not move until it is ended. */
void
cells_begin(CellSweep *cells, const Store *store, MarkVisitor visitor,
			void *arg)
{
	*cells = (CellSweep){.visitor = visitor, .arg = arg};
	cover_sweep_begin(&cells->faces, store, NULL);
	cells->faces.makes_claims = false;
	pair_map_init(&cells->counts, &cells->faces.full.sweep.budget);
}

static inline void
set_absent(Sides *absent, const Sides *present)
{
	absent->face[BELOW] = absent->face[ABOVE] = absent->along = present->along;
	absent->strokes[0] = absent->strokes[1] = COVER_EMPTY;
}

static inline Spoke *
add_spoke(CellSweep *cells, NodeId node, const Span *line, bool comes,
		  bool goes)
{
	Spoke *spoke;

	BUDGET_RESERVE(&cells->faces.full.sweep.budget, cells->spokes,
				   cells->spoke_capacity, cells->spoke_count, PG_UINT32_MAX);
	cells->notes[node].spoke = cells->spoke_count;
	spoke = &cells->spokes[cells->spoke_count++];
	spoke->node = node;
	spoke->line = *line;
	spoke->comes = comes;
	spoke->goes = goes;
	spoke->knots = COVER_EMPTY;
	if (comes)
		spoke->before = cells->faces.sides[node];
	return spoke;
}

/* List the spokes that come in, while their nodes still have the old sides. */
static inline void
list_coming(CellSweep *cells)
{
	Sweep *sweep = &cells->faces.full.sweep;
	const Part *parts = sweep->junction.parts;

	for (; cells->note_count < sweep->status.used; cells->note_count++)
	{
		BUDGET_RESERVE(&sweep->budget, cells->notes, cells->note_capacity,
					   cells->note_count, sweep->status.limit);
		cells->notes[cells->note_count] = (NodeNotes){0};
	}
	cells->spoke_count = 0;
	for (uint32 i = 0; i < sweep->junction.count; i++)
		if (parts[i].motion == MOTION_PASSES)
			add_spoke(cells, parts[i].line,
					  &tree_node(&sweep->status, parts[i].line)->span, true,
					  true);
	cells->passing_count = cells->spoke_count;

	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (parts[i].motion == MOTION_ARRIVES &&
			!cells_has_spoke(cells, parts[i].line, cells->spoke_count))
		{
			Spoke *spoke =
				add_spoke(cells, parts[i].line,
						  &store_segment(sweep->store, parts[i].segment)->span,
						  true, false);

			set_absent(&spoke->after, &spoke->before);
		}
	}
}

static void
count_member(CellSweep *cells, NodeId node, uint32 segment, int change)
{
	bool found;
	PairEntry *entry =
		pair_map_insert(&cells->counts, node,
						cover_sweep_owner(&cells->faces, segment), &found);

	CHECK_FOR_INTERRUPTS();
	entry->value = (found ? entry->value : 0) + change;
	if (entry->value == 0)
		pair_map_remove(&cells->counts, entry);
}

/* Bring the counts up to the point, for the nodes that have any. */
static void
recount(CellSweep *cells)
{
	const Junction *junction = &cells->faces.full.sweep.junction;

	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		if (!cells->notes[part->line].is_counted)
			continue;
		if (part->motion == MOTION_ARRIVES)
			count_member(cells, part->line, part->segment, -1);
		else if (part->motion == MOTION_LEAVES &&
				 cells_node_passes(cells, part->line))
			count_member(cells, part->line, part->segment, 1);
	}
	for (uint32 i = cells->passing_count; i < cells->spoke_count; i++)
		cells->notes[cells->spokes[i].node].is_counted = false;
}

/*
 * Whether an owner still has a segment in a node that passes.  A point on a
 * bundle must not cost its size, so it is counted when this is first asked.
 */
static bool
remains_in(CellSweep *cells, NodeId node, uint32 owner)
{
	Sweep *sweep = &cells->faces.full.sweep;
	uint32 *cursor = NULL;

	if (!cells->notes[node].is_counted)
		for (uint32 i = tree_node(&sweep->status, node)->members; i > 0; i--)
			count_member(cells, node, bundle_next_member(sweep, node, &cursor),
						 1);
	cells->notes[node].is_counted = true;
	return pair_map_find(&cells->counts, node, owner) != NULL;
}

/* Put a part's owner among its node's strokes, or take it out. */
static inline void
renew_stroke(CellSweep *cells, const Part *part)
{
	Covers *covers = &cells->faces.covers;
	Sides *sides = &cells->faces.sides[part->line];
	uint32 owner = cover_sweep_owner(&cells->faces, part->segment);
	bool is_border = cover_holds(covers, sides->face[BELOW], owner) !=
					 cover_holds(covers, sides->face[ABOVE], owner);

	if (is_border)
		sides->strokes[1] = cover_without(covers, sides->strokes[1], owner);
	else
	{
		Cover *strokes =
			&sides->strokes[store_owner(covers->store, owner)->is_polygon];

		if (part->motion == MOTION_LEAVES ||
			remains_in(cells, part->line, owner))
			*strokes = cover_with(covers, *strokes, owner);
		else
			*strokes = cover_without(covers, *strokes, owner);
	}
}

static int
compare_slopes(uint32 a, uint32 b, const void *spokes)
{
	return orient_slopes(&((const Spoke *) spokes)[a].line,
						 &((const Spoke *) spokes)[b].line);
}

static inline void
sort_ending(CellSweep *cells)
{
	Budget *budget = &cells->faces.full.sweep.budget;
	SortList *ending = &cells->ending;

	ending->count = 0;
	for (uint32 i = cells->passing_count; i < cells->spoke_count; i++)
		sort_list_add(ending, budget, 0, i);
	if (ending->count > 1)
		sort_items(budget, ending->items, ending->count, compare_slopes,
				   cells->spokes);
}

/*
 * The spoke for a node that starts here: one that ends in line with it, or else
 * a new one.  Nodes come by slope, and *next is the first that may match.
 */
static inline Spoke *
spoke_for_start(CellSweep *cells, NodeId node, uint32 *next)
{
	const Span *line = &tree_node(&cells->faces.full.sweep.status, node)->span;
	Spoke *spoke;

	for (; *next < cells->ending.count; ++*next)
	{
		int order;

		CHECK_FOR_INTERRUPTS();
		spoke = &cells->spokes[cells->ending.items[*next].index];
		order = orient_slopes(&spoke->line, line);
		if (order > 0)
			break;
		if (order == 0)
		{
			spoke->goes = true;
			cells->through_count++;
			return spoke;
		}
	}
	spoke = add_spoke(cells, node, line, false, true);
	set_absent(&spoke->before, &cells->faces.sides[node]);
	return spoke;
}

/* Complete the spokes that go on, now that their nodes have the new covers. */
static inline void
list_going(CellSweep *cells)
{
	CoverSweep *faces = &cells->faces;
	const Sweep *sweep = &faces->full.sweep;
	uint32 next_ending = 0;

	for (uint32 i = 0; i < cells->passing_count; i++)
		memcpy(faces->sides[cells->spokes[i].node].strokes,
			   cells->spokes[i].before.strokes, 2 * sizeof(Cover));

	cells->lone = COVER_EMPTY;
	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		const Part *part = &sweep->junction.parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == MOTION_STAYS)
			cells->lone = cover_with(&faces->covers, cells->lone,
									 cover_sweep_owner(faces, part->segment));
		else if (part->motion == MOTION_LEAVES ||
				 (part->motion == MOTION_ARRIVES &&
				  cells_node_passes(cells, part->line)))
			renew_stroke(cells, part);
	}

	sort_ending(cells);
	cells->through_count = cells->passing_count;
	for (NodeId node = sweep->below; node != sweep->top;)
	{
		Spoke *spoke;

		CHECK_FOR_INTERRUPTS();
		node = tree_above(&sweep->status, node);
		spoke = cells_node_passes(cells, node)
					? &cells->spokes[cells->notes[node].spoke]
					: spoke_for_start(cells, node, &next_ending);
		spoke->after = faces->sides[node];
	}
}

/* List the rows that have just one of the faces before the point. */
static void
list_bounded(CellSweep *cells, const Spoke *spoke)
{
	const Cover *face = spoke->before.face;
	SortList *rows = &cells->bounded;
	uint32 kept = 0;

	rows->count = 0;
	cover_list_rows(&cells->faces.covers, face[BELOW], face[ABOVE], NO_NET,
					rows);
	cells_sort_rows(cells, rows);
	for (uint32 i = 0; i < rows->count; i++)
		if ((cells_standing(cells, &spoke->before,
							cells_owner(cells, rows, i)->row) &
			 IN_FACES) != IN_FACES)
			rows->items[kept++] = rows->items[i];
	rows->count = kept;
}

/* Of three edges that bound the figure of two rows, two bound one row. */
static pg_noinline void
find_knots(CellSweep *cells)
{
	Covers *covers = &cells->faces.covers;
	Cover seen = COVER_EMPTY;

	/* The first spoke that bounds a row is left out, and the second will do. */
	for (uint32 i = 0; i < cells->spoke_count; i++)
	{
		Spoke *spoke = &cells->spokes[i];

		if (!spoke_goes_through(spoke))
			continue;
		list_bounded(cells, spoke);
		for (uint32 j = 0; j < cells->bounded.count; j++)
		{
			const SortItem *row = &cells->bounded.items[j];
			Cover *set = cover_holds_row(covers, seen, (uint32) row->key)
							 ? &spoke->knots
							 : &seen;

			*set = cover_with(covers, *set, row->index);
		}
	}
}

static void
find_tips(CellSweep *cells)
{
	const Junction *junction = &cells->faces.full.sweep.junction;

	cells->tips = COVER_EMPTY;
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == MOTION_ARRIVES || part->motion == MOTION_LEAVES)
			cells->tips =
				cover_with(&cells->faces.covers, cells->tips,
						   cover_sweep_owner(&cells->faces, part->segment));
	}
}

/* Pass the next point, and leave its spokes.  Returns false at the end. */
bool
cells_step(CellSweep *cells)
{
	CoverSweep *faces = &cells->faces;

	if (cover_sweep_is_untidy(faces))
		cover_sweep_tidy(faces);
	if (!full_sweep_step(&faces->full))
		return false;
	cells->turn++;
	list_coming(cells);
	if (cells->counts.count > 0)
		recount(cells);
	cover_sweep_pass(faces);
	list_going(cells);
	if (cells_at_knot(cells))
		find_knots(cells);
	if (cells->lone != COVER_EMPTY)
		find_tips(cells);
	return true;
}

Standing
cells_standing(const CellSweep *cells, const Sides *sides, uint32 row)
{
	const Covers *covers = &cells->faces.covers;

	return cover_holds_row(covers, sides->face[BELOW], row) * IN_FACE(BELOW) |
		   cover_holds_row(covers, sides->face[ABOVE], row) * IN_FACE(ABOVE) |
		   cover_holds_row(covers, sides->along, row) * IN_AREA |
		   cover_holds_row(covers, sides->strokes[0], row) * ON_LINE |
		   cover_holds_row(covers, sides->strokes[1], row) * ON_SLIT;
}

/* At a lone point: whether a row has an edge or a face that reaches it. */
bool
cells_reach_point(const CellSweep *cells, uint32 row)
{
	const Covers *covers = &cells->faces.covers;

	for (uint32 i = 0; i < cells->passing_count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (cells_standing(cells, &cells->spokes[i].before, row) != 0)
			return true;
	}
	return cover_holds_row(covers, cells->tips, row) ||
		   cover_holds_row(covers, cells_face_below(cells), row);
}

/* Add the rows outside a net whose standing may change, and the knots. */
void
cells_list_changed(const CellSweep *cells, const Spoke *spoke, uint32 net,
				   SortList *rows)
{
	const Covers *covers = &cells->faces.covers;

	cover_list_rows(covers, spoke->knots, COVER_EMPTY, net, rows);

	/* What is along an edge follows from its faces and its strokes. */
	for (int i = 0; i < 2; i++)
	{
		cover_list_rows(covers, spoke->before.face[i], spoke->after.face[i],
						net, rows);
		cover_list_rows(covers, spoke->before.strokes[i],
						spoke->after.strokes[i], net, rows);
	}
}

/* Put a list of rows in order, and leave each once. */
void
cells_sort_rows(CellSweep *cells, SortList *rows)
{
	uint32 kept = 0;

	if (rows->count < 2)
		return;
	sort_items(&cells->faces.full.sweep.budget, rows->items, rows->count, NULL,
			   NULL);
	for (uint32 i = 0; i < rows->count;
		 i = sort_run_end(rows->items, i, rows->count))
		rows->items[kept++] = rows->items[i];
	rows->count = kept;
}

/* Leave a mark at the point.  It comes with its key, its kind and its line. */
void
cells_mark(const CellSweep *cells, Mark mark, const Owner *a, const Owner *b)
{
	const Sweep *sweep = &cells->faces.full.sweep;

	sweep_report_progress(sweep);
	mark.turn = cells->turn;
	if (a != NULL)
		mark.other = a->row;
	if (sweep->crossing == NULL)
		mark.at[0] = (Span){sweep->endpoint, sweep->endpoint};
	else
	{
		mark.at[0] = sweep->crossing->first;
		mark.at[1] = sweep->crossing->second;
	}
	cells->visitor(&mark, a, b, cells->arg);
}

/* What is drawn of the cells kept: a face on one side, or else a bare edge. */
static inline Kept
drawn(Kept kept)
{
	Kept faces = kept & IN_FACES;

	return faces == 0 ? kept : faces % IN_FACES;
}

/*
 * Mark where an edge of the figures of one or two rows ends or begins.  At a
 * knot, one that goes on does both.
 */
void
cells_mark_change(const CellSweep *cells, const Spoke *spoke, Kept before,
				  Kept after, const Owner *a, const Owner *b)
{
	const Kept edges[2] = {drawn(before), drawn(after)};

	if (edges[0] == edges[1] && !cells_at_knot(cells))
		return;
	for (int i = 0; i < 2; i++)
		if (edges[i] != 0)
			cells_mark(cells,
					   (Mark){.key = cells_key(a, b),
							  .kind = edges[i] == KEPT_EDGE ? MARK_STRETCH
															: MARK_OUTLINE,
							  .line = spoke->line},
					   a, b);
}
