/*
 * validity.c
 *		Where a polygon or multipolygon breaks the OGC's rules.
 *
 * One sweep judges each junction.  Rings may touch there, but may not cross or
 * share a stretch, and no ring may come twice.  If that holds everywhere, then
 * of any two rings, one is inside the other or they are apart.
 *
 * The same sweep notes which ring is the innermost around each, and where rings
 * touch.  nesting.c and loops.c judge the rest from that, with no geometry.
 */
#include "postgres.h"

#include "find/areas/loops.h"
#include "find/areas/nesting.h"
#include "find/areas/validity.h"
#include "find/lines/passages.h"
#include "sweep/full.h"

/* For one ring of up to so many edges, trying each pair beats a sweep. */
#ifndef FEW_EDGES
#define FEW_EDGES 24
#endif

typedef struct RingSweep
{
	FullSweep full;
	Passages passages;
	Rings *rings;
	uint64 junctions; /* how many have been judged by their passages */
} RingSweep;

/* Whether a store of one ring has no contact but at the ring's joints. */
static bool
is_simple_by_pairs(const Store *store)
{
	const Segment *edges = store_segment(store, 0);
	uint32 count = store->count;

	if (count == 3)
		return segment_contact(&edges[0], &edges[1]) != CONTACT_OVERLAP &&
			   segment_contact(&edges[1], &edges[2]) != CONTACT_OVERLAP;

	/* If two neighbours overlap, then one of them meets a third edge. */
	for (uint32 i = 2; i < count; i++)
	{
		Bounds box = span_bounds(&edges[i].span);

		for (uint32 j = i == count - 1; j < i - 1; j++)
		{
			Bounds other = span_bounds(&edges[j].span);

			if (bounds_overlap(&box, &other) &&
				segment_contact(&edges[i], &edges[j]) != CONTACT_NONE)
				return false;
		}
	}
	return true;
}

static inline uint32
ring_number(const Sweep *sweep, uint32 segment)
{
	return DatumGetUInt32(store_segment(sweep->store, segment)->label);
}

/* Whether the junction is just one vertex of one ring. */
static inline bool
is_lone_vertex(const Junction *junction)
{
	return junction->count == 2 && !junction->passed;
}

/* Whether the rings at a junction do nothing worse than touch each other. */
static bool
rings_only_touch(RingSweep *walk)
{
	const Sweep *sweep = &walk->full.sweep;
	const Part *parts = sweep->junction.parts;
	Passages *passages = &walk->passages;

	/* At the tip of a spike, the two edges come or go along one node. */
	if (is_lone_vertex(&sweep->junction))
		return parts[0].motion != parts[1].motion ||
			   parts[0].line != parts[1].line;
	if (sweep->crossing != NULL)
		return false;

	passages_gather(passages);
	walk->junctions++;
	for (uint32 i = 0; i < passages->count; i++)
	{
		const Passage *passage = &passages->items[i];
		Ring *ring = &walk->rings->items[ring_number(sweep, passage->segment)];

		CHECK_FOR_INTERRUPTS();
		if (passage->part->weight > 1 || ring->last_junction == walk->junctions)
			return false;
		ring->last_junction = walk->junctions;
	}
	return !passages->share_arms && !passages_cross(passages);
}

static void
note_touches(RingSweep *walk)
{
	Sweep *sweep = &walk->full.sweep;
	Rings *rings = walk->rings;

	for (uint32 i = 0; i < walk->passages.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		BUDGET_RESERVE(&sweep->budget, rings->touches, rings->touch_capacity,
					   rings->touch_count, STORE_MAX_SEGMENTS);
		rings->touches[rings->touch_count++] =
			(Touch){sweep->endpoint,
					ring_number(sweep, walk->passages.items[i].segment)};
	}
}

/* The innermost ring around the face above a node, or NO_RING. */
static uint32
ring_above(const RingSweep *walk, NodeId node)
{
	const Sweep *sweep = &walk->full.sweep;
	uint32 segment = tree_node(&sweep->status, node)->segment;
	uint32 number;
	const Ring *ring;

	if (node == NO_NODE)
		return NO_RING;
	number = ring_number(sweep, segment);
	ring = &walk->rings->items[number];

	/* A counterclockwise ring lies above the edges that run to the right. */
	if (store_segment(sweep->store, segment)->tip[0].is_start ==
		ring->is_counterclockwise)
		return number;
	return ring->parent;
}

/*
 * Give a parent to each ring that begins at the point.  Going up, we first meet
 * a ring at its lower edge, and the face below that edge is outside the ring.
 */
static void
reach_new_rings(RingSweep *walk)
{
	const Sweep *sweep = &walk->full.sweep;

	for (NodeId below = sweep->below, node; below != sweep->top; below = node)
	{
		uint32 segment;
		Ring *ring;

		CHECK_FOR_INTERRUPTS();
		node = tree_above(&sweep->status, below);
		segment = tree_node(&sweep->status, node)->segment;
		ring = &walk->rings->items[ring_number(sweep, segment)];
		if (ring->is_reached)
			continue;
		ring->is_reached = true;
		ring->is_counterclockwise =
			store_segment(sweep->store, segment)->tip[0].is_start;
		ring->parent = ring_above(walk, below);
		ring->least = sweep->endpoint;
	}
}

/*
 * Add the flaws of some rings.  Each has three edges or more in the store, and
 * their labels are its number.  The rings are of no use afterwards.
 */
void
validity_find_flaws(const Store *store, Rings *rings, Flaws *flaws)
{
	RingSweep walk;
	Sweep *sweep = &walk.full.sweep;

	if (rings->count == 1 && !rings->items[0].is_hole &&
		store->count <= FEW_EDGES && is_simple_by_pairs(store))
		return;

	full_sweep_begin(&walk.full, store);
	walk.passages = passages_begin(sweep, NULL);
	walk.rings = rings;
	walk.junctions = 0;
	while (flaws_are_sought(flaws, FLAW_SELF_INTERSECTION) &&
		   full_sweep_step(&walk.full))
	{
		if (!rings_only_touch(&walk))
			flaws_add(flaws, FLAW_SELF_INTERSECTION, sweep_location(sweep));
		else if (flaws_are_sought(flaws, FLAW_HOLE_OUTSIDE_SHELL))
		{
			if (!is_lone_vertex(&sweep->junction))
				note_touches(&walk);
			reach_new_rings(&walk);
		}
	}
	if (flaws_are_sought(flaws, FLAW_HOLE_OUTSIDE_SHELL))
		nesting_find_flaws(rings, &sweep->budget, flaws);
	if (flaws_are_sought(flaws, FLAW_DISCONNECTED_INTERIOR))
		loops_find_flaws(rings, &sweep->budget, flaws);
	sweep_end(sweep);
}
