/*
 * cover_sweep.c
 *		A sweep that knows which polygons cover each face between its nodes.
 *
 * The nodes cut the sweep line into faces.  Stepping over a node toggles the
 * polygon of each of its segments, which is the even-odd rule:
 *
 *                {}      the cover of the face above them all
 *      B    ------|---   a node with one segment, of polygon B
 *                {B}
 *      A    ------|---
 *               {A,B}    A and B overlap in this face
 *      A,B  ======|===   a bundle: both have their lower borders here
 *                {}
 *
 * Passing a point changes only the faces between the nodes that leave it, so
 * those are worked out afresh from the face below.
 *
 * A conflict begins where a new face does, or a new stretch of a node, or at a
 * lone point.  Each of those makes claims: a polygon that is stepped into
 * claims the face's cover, and a segment claims the polygons whose areas hold
 * it.
 *
 * One bundle that passes through the point is not stepped over, unless it
 * enters an area there: the faces above it come from the top instead.  So a
 * junction on it does not cost its size, and any other that passes is paid for
 * by crossing it.
 */
#include "postgres.h"

#include "find/areas/cover_sweep.h"
#include "sweep/bundle.h"

/* The store must have owners.  The sweep must not move until it is ended. */
void
cover_sweep_begin(CoverSweep *faces, const Store *store, SortSupport id_order)
{
	Budget *budget = &faces->full.sweep.budget;

	*faces = (CoverSweep){.makes_claims = true};
	if (store->feed != NULL)
		store->feed->holds_owners = true;
	full_sweep_begin(&faces->full, store);
	covers_init(&faces->covers, store, id_order, budget);
	claims_init(&faces->claims, &faces->covers, budget);
	BUDGET_RESERVE(budget, faces->sides, faces->capacity, NO_NODE,
				   faces->full.sweep.status.limit);
	faces->sides[NO_NODE] = (Sides){.face = {COVER_EMPTY, COVER_EMPTY}};
}

void
cover_sweep_end(CoverSweep *faces)
{
	sweep_end(&faces->full.sweep);
}

static inline bool
is_polygon(const CoverSweep *faces, uint32 owner)
{
	return store_owner(faces->covers.store, owner)->is_polygon;
}

static inline void
list_add(CoverSweep *faces, IndexList *list, uint32 owner)
{
	CHECK_FOR_INTERRUPTS();
	index_list_add(list, &faces->full.sweep.budget, owner);
}

static inline void
list_members(CoverSweep *faces, IndexList *list, NodeId node)
{
	Sweep *sweep = &faces->full.sweep;
	uint32 *cursor = NULL;

	for (uint32 i = tree_node(&sweep->status, node)->members; i > 0; i--)
		list_add(
			faces, list,
			cover_sweep_owner(faces, bundle_next_member(sweep, node, &cursor)));
}

/* Toggle the members that a face does or does not hold, in another cover. */
static inline Cover
toggle_members(CoverSweep *faces, Cover cover, Cover face, bool held)
{
	for (uint32 i = 0; i < faces->members.count; i++)
	{
		uint32 owner = faces->members.items[i];

		CHECK_FOR_INTERRUPTS();
		if (cover_holds(&faces->covers, face, owner) == held &&
			(held || is_polygon(faces, owner)))
			cover = cover_toggle(&faces->covers, cover, owner);
	}
	return cover;
}

/* Step over a node to the given side, from a face.  Returns the face there. */
static inline Cover
step_over(CoverSweep *faces, NodeId node, int side, Cover from)
{
	Covers *covers = &faces->covers;
	const IndexList *members = &faces->members;
	Sides *sides = &faces->sides[node];
	Cover to;

	faces->members.count = 0;
	list_members(faces, &faces->members, node);

	/* Leave before entering, or each shared border would make a fork. */
	to = toggle_members(faces, from, from, true);
	to = toggle_members(faces, to, from, false);

	*sides = (Sides){.along = from, .owner = members->items[0]};
	sides->face[!side] = from;
	sides->face[side] = to;
	for (uint32 i = 0; i < members->count && sides->along != COVER_EMPTY; i++)
	{
		CHECK_FOR_INTERRUPTS();
		sides->along = cover_without(covers, sides->along, members->items[i]);
	}

	/* A polygon's true border has no conflict that one of the faces lacks. */
	for (uint32 i = 0; i < members->count && faces->makes_claims; i++)
	{
		uint32 owner = members->items[i];
		bool entered = cover_holds(covers, to, owner);

		CHECK_FOR_INTERRUPTS();
		if (entered == cover_holds(covers, from, owner))
			claims_add(&faces->claims, owner, sides->along);
		else if (entered)
			claims_add(&faces->claims, owner, to);
	}
	return to;
}

/* Step over the nodes strictly between two, and return the last face. */
static inline Cover
step_between(CoverSweep *faces, NodeId start, int side, NodeId stop)
{
	const Tree *status = &faces->full.sweep.status;
	Cover face = faces->sides[start].face[side];

	for (NodeId node = tree_node(status, start)->neighbour[side]; node != stop;
		 node = tree_node(status, node)->neighbour[side])
		face = step_over(faces, node, side, face);
	return face;
}

/* List the owners with a segment at the point, but for one node's passers. */
static void
list_touched(CoverSweep *faces, NodeId spared)
{
	const Junction *junction = &faces->full.sweep.junction;
	IndexList *touched = &faces->touched;

	touched->count = 0;
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		if (part->motion != MOTION_PASSES)
			list_add(faces, touched, cover_sweep_owner(faces, part->segment));
		else if (part->line != spared)
			list_members(faces, touched, part->line);
	}
}

/*
 * The polygons whose areas hold the point: those of a cover beside it, less the
 * touched.  The cover must lack those that pass along the spared node.
 */
static Cover
cover_at_point(CoverSweep *faces, Cover beside)
{
	for (uint32 i = 0; i < faces->touched.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		beside = cover_without(&faces->covers, beside, faces->touched.items[i]);
	}
	return beside;
}

/* Let the junction's segments with one motion, on one line, claim a cover. */
static void
claim_for_parts(CoverSweep *faces, Motion motion, NodeId line, Cover cover)
{
	const Junction *junction = &faces->full.sweep.junction;

	for (uint32 i = 0; i < junction->count && faces->makes_claims; i++)
	{
		const Part *part = &junction->parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == motion && part->line == line)
			claims_add(&faces->claims, cover_sweep_owner(faces, part->segment),
					   cover);
	}
}

static inline bool
is_on_both_sides(const CoverSweep *faces, const Sides *sides, uint32 owner)
{
	return cover_holds(&faces->covers, sides->face[BELOW], owner) &&
		   cover_holds(&faces->covers, sides->face[ABOVE], owner);
}

/*
 * Whether a passing node may have come into the area of another polygon.  That
 * must have a segment at the point, and now lie on both sides.  Either it did
 * not before, or it had a slit along the node, and a segment of that has ended.
 */
static bool
may_have_entered(const CoverSweep *faces, NodeId node, const Sides *now)
{
	const Junction *junction = &faces->full.sweep.junction;

	for (uint32 i = 0; i < faces->touched.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (is_on_both_sides(faces, now, faces->touched.items[i]) &&
			!is_on_both_sides(faces, &faces->sides[node],
							  faces->touched.items[i]))
			return true;
	}
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == MOTION_ARRIVES && part->line == node &&
			is_on_both_sides(faces, now,
							 cover_sweep_owner(faces, part->segment)))
			return true;
	}
	return false;
}

/* Renew the sides of the passing node that was spared, from its new faces. */
static void
renew_spared(CoverSweep *faces, NodeId node, Cover below, Cover above)
{
	const Junction *junction = &faces->full.sweep.junction;
	Sides now = faces->sides[node];

	now.face[BELOW] = below;
	now.face[ABOVE] = above;
	if (may_have_entered(faces, node, &now))
	{
		step_over(faces, node, ABOVE, below);
		return;
	}

	/*
	 * It can only have left areas, so only its new members have new conflicts.
	 */
	for (uint32 i = 0; i < faces->touched.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (!is_on_both_sides(faces, &now, faces->touched.items[i]))
			now.along = cover_without(&faces->covers, now.along,
									  faces->touched.items[i]);
	}
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == MOTION_LEAVES && part->line == node)
			now.along = cover_without(&faces->covers, now.along,
									  cover_sweep_owner(faces, part->segment));
	}
	faces->sides[node] = now;
	claim_for_parts(faces, MOTION_LEAVES, node, now.along);
}

static void
pass_point(CoverSweep *faces)
{
	const Sweep *sweep = &faces->full.sweep;
	NodeId above = tree_above(&sweep->status, sweep->top);
	const Part *heaviest = junction_heaviest_passer(&sweep->junction);
	bool has_lone_point = false;
	Cover beside;

	for (uint32 i = 0; i < sweep->junction.count; i++)
		has_lone_point |= sweep->junction.parts[i].motion == MOTION_STAYS;

	if (heaviest != NULL)
	{
		NodeId spared = heaviest->line;
		Cover lower = step_between(faces, sweep->below, ABOVE, spared);
		Cover upper = step_between(faces, above, BELOW, spared);

		beside = faces->sides[spared].along;
		list_touched(faces, spared);
		renew_spared(faces, spared, lower, upper);
	}
	else
	{
		step_between(faces, sweep->below, ABOVE, above);
		beside = faces->sides[sweep->below].face[ABOVE];
		if (has_lone_point)
			list_touched(faces, NO_NODE);
	}
	if (has_lone_point)
	{
		faces->around = cover_at_point(faces, beside);
		claim_for_parts(faces, MOTION_STAYS, NO_NODE, faces->around);
	}
}

/* Whether one owner's segment just hands its node on to the next. */
static inline bool
is_plain_bend(const CoverSweep *faces)
{
	const Junction *junction = &faces->full.sweep.junction;
	const Part *parts = junction->parts;

	return junction->count == 2 && !junction->bundled &&
		   parts[0].motion == MOTION_ARRIVES &&
		   parts[1].motion == MOTION_LEAVES && parts[0].line == parts[1].line &&
		   faces->sides[parts[0].line].owner ==
			   cover_sweep_owner(faces, parts[1].segment);
}

/*
 * Keep only the covers that some node has, and forget which were claimed.
 * Forget too the pairs and the owners that the sweep line has left behind.
 */
void
cover_sweep_tidy(CoverSweep *faces)
{
	Sweep *sweep = &faces->full.sweep;
	Covers old = faces->covers;

	pair_map_clear(&faces->claims.opened);
	covers_init(&faces->covers, old.store, old.id_order, &sweep->budget);
	for (NodeId node = tree_above(&sweep->status, NO_NODE); node != NO_NODE;
		 node = tree_above(&sweep->status, node))
	{
		Sides *sides = &faces->sides[node];

		CHECK_FOR_INTERRUPTS();
		for (int i = 0; i < 2; i++)
		{
			sides->face[i] = cover_copy(&faces->covers, &old, sides->face[i]);
			sides->strokes[i] =
				cover_copy(&faces->covers, &old, sides->strokes[i]);
		}
		sides->along = cover_copy(&faces->covers, &old, sides->along);
	}
	covers_free(&old);
	faces->kept_forks = faces->covers.count;

	pair_map_prune(&faces->claims.paired, reach_of(sweep->endpoint.x));
	faces->kept_pairs = faces->claims.paired.count;
	if (sweep->store->feed != NULL)
		sweep->store->feed->recycle(sweep->store->feed);
}

/* Renew the sides of the nodes at the point that the full sweep just passed. */
void
cover_sweep_pass(CoverSweep *faces)
{
	Sweep *sweep = &faces->full.sweep;

	Assert(faces->claims.queue.count == 0);
	if (is_plain_bend(faces))
		return;
	while (faces->capacity < sweep->status.used)
		faces->sides = budget_grow(&sweep->budget, faces->sides, sizeof(Sides),
								   &faces->capacity, sweep->status.limit);
	pass_point(faces);
}
