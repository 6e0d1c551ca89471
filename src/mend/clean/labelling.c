/*
 * labelling.c
 *		Giving each face of the noded rings to one row, or to none.
 *
 * The area sweep knows the cover of each face, and which row of a cover comes
 * first.  Every point has one label, so no overlap is left.
 *
 * A bare face that opens is a new gap, and gaps are joined where they meet.
 */
#include "postgres.h"

#include "find/areas/cover_sweep.h"
#include "mend/clean/labelling.h"
#include "sweep/bundle.h"

typedef struct Labeller
{
	Mosaic *mosaic;
	CoverSweep faces;
	uint32 *seam_of; /* by node */
	uint32 capacity;
	SortList rows; /* that may lose something beside the seam at hand */
} Labeller;

static Region
add_region(Mosaic *mosaic)
{
	index_list_add(&mosaic->joined, mosaic->budget, mosaic->joined.count);
	return mosaic->joined.count - 1;
}

static inline Region
label_of(Labeller *labeller, Cover cover)
{
	const Covers *covers = &labeller->faces.covers;

	if (cover == COVER_EMPTY)
		return add_region(labeller->mosaic);
	return store_owner(covers->store, cover_least(covers, cover))->row;
}

static inline Region
region_beside(const Labeller *labeller, NodeId node, int side)
{
	if (node == NO_NODE)
		return labeller->mosaic->outside;
	return labeller->mosaic->seams[labeller->seam_of[node]].region[side];
}

/* List the rows that lose the face on just one side of a node's seam. */
static void
note_losses(Labeller *labeller, NodeId node)
{
	Mosaic *mosaic = labeller->mosaic;
	const Covers *covers = &labeller->faces.covers;
	const Cover *faces = labeller->faces.sides[node].face;
	uint32 seam = labeller->seam_of[node];
	const Region *keepers = mosaic->seams[seam].region;
	Budget *budget = &labeller->faces.full.sweep.budget;
	SortList *rows = &labeller->rows;

	rows->count = 0;
	cover_list_rows(covers, faces[BELOW], faces[ABOVE], NO_NET, rows);
	for (int side = 0; side < 2; side++)
		sort_list_add(rows, budget, keepers[side], 0);
	sort_items(budget, rows->items, rows->count, NULL, NULL);
	for (uint32 i = 0; i < rows->count;
		 i = sort_run_end(rows->items, i, rows->count))
	{
		uint32 row = (uint32) rows->items[i].key;
		bool loses[2];

		CHECK_FOR_INTERRUPTS();
		for (int side = 0; side < 2; side++)
			loses[side] = row != keepers[side] &&
						  cover_holds_row(covers, faces[side], row);
		if (loses[BELOW] != loses[ABOVE])
			sort_list_add(&mosaic->losses, mosaic->budget, row,
						  2 * seam + loses[ABOVE]);
	}
}

/* A spike will vanish, but until then it is its row's border on a gap. */
static void
note_spike(Labeller *labeller, NodeId node)
{
	Sweep *sweep = &labeller->faces.full.sweep;
	uint32 *cursor = NULL;
	uint32 least = PG_UINT32_MAX;
	bool found;

	for (uint32 i = tree_node(&sweep->status, node)->members; i > 0; i--)
	{
		uint32 owner = cover_sweep_owner(
			&labeller->faces, bundle_next_member(sweep, node, &cursor));

		CHECK_FOR_INTERRUPTS();
		least = Min(least, store_owner(sweep->store, owner)->row);
	}
	pair_map_insert(&labeller->mosaic->spikes, labeller->seam_of[node], 0,
					&found)
		->value = least;
}

/* Begin the seam of a node that leaves the last vertex. */
static inline void
open_seam(Labeller *labeller, NodeId node, Region below, Region above)
{
	Mosaic *mosaic = labeller->mosaic;
	const Covers *covers = &labeller->faces.covers;
	const Cover *faces = labeller->faces.sides[node].face;

	BUDGET_RESERVE(mosaic->budget, mosaic->seams, mosaic->seam_capacity,
				   mosaic->seam_count, covers->store->count);
	labeller->seam_of[node] = mosaic->seam_count;
	mosaic->seams[mosaic->seam_count++] =
		(Seam){{mosaic->vertex_count - 1}, {below, above}};
	if (faces[BELOW] == COVER_EMPTY && faces[ABOVE] == COVER_EMPTY)
		note_spike(labeller, node);
	else if (cover_has_several_rows(covers, faces[BELOW]) ||
			 cover_has_several_rows(covers, faces[ABOVE]))
		note_losses(labeller, node);
}

/* Make the point a vertex, and end the seams that reach it. */
static inline void
add_vertex(Labeller *labeller)
{
	Mosaic *mosaic = labeller->mosaic;
	const Sweep *sweep = &labeller->faces.full.sweep;

	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		const Part *part = &sweep->junction.parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == MOTION_PASSES)
			elog(ERROR, "segsweep cleans rings that are not noded");
		if (part->motion == MOTION_ARRIVES)
			mosaic->seams[labeller->seam_of[part->line]].vertex[1] =
				mosaic->vertex_count;
	}
	BUDGET_RESERVE(mosaic->budget, mosaic->vertices, mosaic->vertex_capacity,
				   mosaic->vertex_count, sweep->store->count);
	mosaic->vertices[mosaic->vertex_count++] = sweep->endpoint;
}

static void
pass_point(Labeller *labeller)
{
	const Sweep *sweep = &labeller->faces.full.sweep;
	Region below = region_beside(labeller, sweep->below, ABOVE);
	Region top =
		region_beside(labeller, tree_above(&sweep->status, sweep->top), BELOW);

	add_vertex(labeller);
	if (sweep->below == sweep->top && below != top)
		mosaic_join(labeller->mosaic, below, top);
	for (NodeId node = sweep->below; node != sweep->top;)
	{
		Region above = top;

		CHECK_FOR_INTERRUPTS();
		node = tree_above(&sweep->status, node);
		if (node != sweep->top)
			above = label_of(labeller, labeller->faces.sides[node].face[ABOVE]);
		open_seam(labeller, node, below, above);
		below = above;
	}
}

/*
 * Make the mosaic of a store of noded rings, in its budget.  The id of an owner
 * must be its row, and the precedence must put the keeper of an overlap first.
 */
void
label_faces(Mosaic *mosaic, Store *store, uint32 row_count,
			SortSupport precedence)
{
	Labeller labeller = {.mosaic = mosaic};
	Sweep *sweep = &labeller.faces.full.sweep;
	Size in_sweep;

	*mosaic = (Mosaic){.budget = &store->budget, .outside = row_count};
	pair_map_init(&mosaic->spikes, mosaic->budget);
	while (add_region(mosaic) < mosaic->outside)
		CHECK_FOR_INTERRUPTS();
	cover_sweep_begin(&labeller.faces, store, precedence);
	labeller.faces.makes_claims = false;
	in_sweep = budget_charge_scratch(mosaic->budget, &sweep->budget);
	while (cover_sweep_step(&labeller.faces))
	{
		while (labeller.capacity < sweep->status.used)
			labeller.seam_of =
				budget_grow(&sweep->budget, labeller.seam_of, sizeof(uint32),
							&labeller.capacity, sweep->status.limit);
		pass_point(&labeller);
		if (cover_sweep_is_untidy(&labeller.faces))
			cover_sweep_tidy(&labeller.faces);
	}
	budget_refund(mosaic->budget, in_sweep);
	cover_sweep_end(&labeller.faces);
	sort_items(mosaic->budget, mosaic->losses.items, mosaic->losses.count, NULL,
			   NULL);
}
