/*
 * gaps.c
 *		The bounded faces that no row has.
 *
 * This is the two-pass labelling of connected components.  Each bare face that
 * opens gets a new key, and two keys are joined where their faces meet.  Which
 * gap a mark belongs to, if any, is known only later, so the second pass takes
 * the marks backwards.  Each pass remembers only the keys at the sweep line.
 *
 * A line that dangles into a gap is marked from both sides, which cancels.
 */
#include "postgres.h"

#include "find/faces/cells.h"
#include "find/faces/gaps.h"
#include "sweep/bundle.h"

/* The key of the unbounded face, and of all that are covered. */
#define NO_GAP 0

typedef struct GapSweep
{
	CellSweep cells;
	uint32 (*keys)[2]; /* by node: of the faces BELOW and ABOVE it */
	uint32 capacity;
	uint32 last_key;
	PairMap joined; /* from a key to the lesser one that it has joined */
} GapSweep;

static inline uint32
joined_to(const PairMap *joined, uint32 key)
{
	const PairEntry *entry =
		key == NO_GAP ? NULL : pair_map_find(joined, key, 0);

	return entry ? entry->value : key;
}

static void
note_join(PairMap *joined, uint32 key, uint32 other)
{
	bool found;

	pair_map_insert(joined, key, 0, &found)->value = other;
}

/* The key that a node's face has by now.  The way to it is halved. */
static inline uint32
key_beside(GapSweep *gaps, NodeId node, int side)
{
	uint32 key = gaps->keys[node][side];
	PairEntry *entry;

	while (key != NO_GAP && (entry = pair_map_find(&gaps->joined, key, 0)))
	{
		CHECK_FOR_INTERRUPTS();
		key = entry->value = joined_to(&gaps->joined, entry->value);
	}
	return gaps->keys[node][side] = key;
}

static uint32
open_face(GapSweep *gaps, Cover cover)
{
	if (cover != COVER_EMPTY)
		return NO_GAP;
	if (++gaps->last_key == PG_UINT32_MAX)
		ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
						errmsg("segsweep cannot tell so many gaps apart")));
	cells_mark(&gaps->cells, (Mark){.key = gaps->last_key, .kind = MARK_OPEN},
			   NULL, NULL);
	return gaps->last_key;
}

static void
join_faces(GapSweep *gaps, uint32 a, uint32 b)
{
	const Tree *status = &gaps->cells.faces.full.sweep.status;

	if (a == b)
		return;
	note_join(&gaps->joined, Max(a, b), Min(a, b));
	cells_mark(&gaps->cells,
			   (Mark){.key = Max(a, b), .kind = MARK_JOIN, .other = Min(a, b)},
			   NULL, NULL);
	if (gaps->joined.count <= status->used)
		return;

	/* Give each node its present keys, and forget the old ones. */
	for (NodeId node = tree_above(status, NO_NODE); node != NO_NODE;
		 node = tree_above(status, node))
		for (int side = 0; side < 2; side++)
			key_beside(gaps, node, side);
	pair_map_clear(&gaps->joined);
}

/* Mark a face's edge, with the owner of a segment unless that is NO_SEGMENT. */
static inline void
mark_edge(GapSweep *gaps, uint32 key, MarkKind kind, const Span *line,
		  uint32 segment)
{
	const CoverSweep *faces = &gaps->cells.faces;

	if (key != NO_GAP)
		cells_mark(&gaps->cells,
				   (Mark){.key = key, .kind = kind, .line = *line},
				   segment == NO_SEGMENT
					   ? NULL
					   : store_owner(faces->covers.store,
									 cover_sweep_owner(faces, segment)),
				   NULL);
}

/* Give a node that goes on from the point its face on one side. */
static void
set_face(GapSweep *gaps, NodeId node, int side, uint32 key)
{
	Sweep *sweep = &gaps->cells.faces.full.sweep;
	const TreeNode *line = tree_node(&sweep->status, node);
	uint32 *cursor = NULL;

	if (cells_node_passes(&gaps->cells, node))
	{
		uint32 old = key_beside(gaps, node, side);

		if (old == key)
			return;
		mark_edge(gaps, old, MARK_OUTLINE, &line->span, NO_SEGMENT);
	}
	gaps->keys[node][side] = key;
	for (uint32 i = 0; i < line->members && key != NO_GAP; i++)
		mark_edge(gaps, key, i == 0 ? MARK_OUTLINE : MARK_RIM, &line->span,
				  bundle_next_member(sweep, node, &cursor));
}

/* Name the segments that join a passing node, even if its faces are old. */
static void
mark_joiners(GapSweep *gaps)
{
	const Sweep *sweep = &gaps->cells.faces.full.sweep;

	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		const Part *part = &sweep->junction.parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == MOTION_LEAVES &&
			cells_node_passes(&gaps->cells, part->line))
			for (int side = 0; side < 2; side++)
				mark_edge(gaps, key_beside(gaps, part->line, side), MARK_RIM,
						  &tree_node(&sweep->status, part->line)->span,
						  part->segment);
	}
}

static void
pass_point(GapSweep *gaps)
{
	CellSweep *cells = &gaps->cells;
	const Sweep *sweep = &cells->faces.full.sweep;
	uint32 key = key_beside(gaps, sweep->below, ABOVE);
	uint32 top_key =
		key_beside(gaps, tree_above(&sweep->status, sweep->top), BELOW);

	for (uint32 i = cells->passing_count; i < cells->spoke_count; i++)
	{
		const Spoke *spoke = &cells->spokes[i];

		CHECK_FOR_INTERRUPTS();
		for (int side = 0; side < 2 && spoke->comes; side++)
			mark_edge(gaps, key_beside(gaps, spoke->node, side), MARK_OUTLINE,
					  &spoke->line, NO_SEGMENT);
	}
	if (sweep->below == sweep->top)
		join_faces(gaps, key, top_key);
	for (NodeId node = sweep->below; node != sweep->top;)
	{
		CHECK_FOR_INTERRUPTS();
		node = tree_above(&sweep->status, node);
		set_face(gaps, node, BELOW, key);
		key = node == sweep->top
				  ? top_key
				  : open_face(gaps, cells->faces.sides[node].face[ABOVE]);
		set_face(gaps, node, ABOVE, key);
	}
	if (cells->passing_count > 0)
		mark_joiners(gaps);
}

/*
 * The first pass: mark the outlines of the bare faces.  Each row along a face
 * is the owner of at least one of its marks.
 */
void
gaps_mark(const Store *store, MarkVisitor visitor, void *arg)
{
	GapSweep gaps = {0};
	Sweep *sweep = &gaps.cells.faces.full.sweep;

	cells_begin(&gaps.cells, store, visitor, arg);
	pair_map_init(&gaps.joined, &sweep->budget);
	while (cells_step(&gaps.cells))
	{
		while (gaps.capacity < sweep->status.used)
			gaps.keys =
				budget_grow(&sweep->budget, gaps.keys, sizeof(*gaps.keys),
							&gaps.capacity, sweep->status.limit);
		gaps.keys[NO_NODE][BELOW] = gaps.keys[NO_NODE][ABOVE] = NO_GAP;
		pass_point(&gaps);
	}
	cells_end(&gaps.cells);
}

/*
 * The second pass: call for each mark from the last to the first, with a map
 * that starts empty.  Returns true if it is of a gap, whose key it then has.
 */
bool
gaps_settle(PairMap *joined, Mark *mark)
{
	PairEntry *entry = pair_map_find(joined, mark->key, 0);

	if (mark->kind == MARK_JOIN)
		note_join(joined, mark->key, joined_to(joined, mark->other));
	else if (entry != NULL && mark->kind == MARK_OPEN)
		pair_map_remove(joined, entry);
	else if (entry != NULL)
		mark->key = entry->value;
	return mark->kind < MARK_OPEN && mark->key != NO_GAP;
}
