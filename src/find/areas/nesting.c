/*
 * nesting.c
 *		The rings that lie where they may not.
 *
 * A hole must be inside its own shell, and in no other hole of its polygon.  A
 * shell must not be in another polygon's area, which is what lies inside that
 * one's shell and in none of its holes.
 *
 * The rings' parents make a forest, which may be as deep as there are rings. So
 * we do not climb from each ring.  One walk enters and leaves each ring once,
 * and keeps count of the rings that are around it.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/areas/nesting.h"

/* How many shells and holes of one polygon the walk is inside. */
typedef struct Depth
{
	int32 shells;
	int32 holes;
} Depth;

typedef struct Walk
{
	Depth *depths; /* by polygon */
	int32 areas;   /* how many polygons have the walk in their areas */
} Walk;

typedef struct Family
{
	uint32 next_child; /* the first that has not been entered, or NO_RING */
	uint32 sibling;
} Family;

static inline bool
is_in_area(const Depth *depth)
{
	return depth->shells > 0 && depth->holes == 0;
}

/* Enter a ring if the step is 1, and leave it if the step is -1. */
static void
step_over(Walk *walk, const Ring *ring, int step)
{
	Depth *depth = &walk->depths[ring->polygon];

	walk->areas -= is_in_area(depth);
	if (ring->is_hole)
		depth->holes += step;
	else
		depth->shells += step;
	walk->areas += is_in_area(depth);
}

static void
misplace(Ring *ring, FlawKind kind, Flaws *flaws)
{
	ring->is_misplaced = true;
	flaws_add(flaws, kind, ring->least);
}

/* Judge a ring by those that are around it, and then step inside it. */
static void
enter(Walk *walk, Ring *ring, Flaws *flaws)
{
	const Depth *own = &walk->depths[ring->polygon];

	if (!ring->is_hole && walk->areas > 0)
		misplace(ring, FLAW_NESTED_SHELLS, flaws);
	if (ring->is_hole && own->shells == 0)
		misplace(ring, FLAW_HOLE_OUTSIDE_SHELL, flaws);
	if (ring->is_hole && own->holes > 0)
		misplace(ring, FLAW_NESTED_HOLES, flaws);
	step_over(walk, ring, 1);
}

/* Link each ring to its children. */
static Family *
find_families(const Rings *rings, Budget *scratch)
{
	Family *families = budget_alloc(scratch, rings->count * sizeof(Family));

	for (uint32 i = 0; i < rings->count; i++)
		families[i].next_child = NO_RING;
	for (uint32 i = 0; i < rings->count; i++)
	{
		uint32 parent = rings->items[i].parent;

		CHECK_FOR_INTERRUPTS();
		if (parent == NO_RING)
			continue;
		families[i].sibling = families[parent].next_child;
		families[parent].next_child = i;
	}
	return families;
}

/* Add a flaw at the least vertex of each such ring, and mark the ring. */
void
nesting_find_flaws(Rings *rings, Budget *scratch, Flaws *flaws)
{
	Family *families = find_families(rings, scratch);
	Walk walk = {
		budget_alloc_zero(scratch, rings->polygon_count * sizeof(Depth)), 0};

	for (uint32 root = 0; root < rings->count; root++)
	{
		if (rings->items[root].parent != NO_RING)
			continue;
		enter(&walk, &rings->items[root], flaws);
		for (uint32 at = root; at != NO_RING;)
		{
			uint32 child = families[at].next_child;

			CHECK_FOR_INTERRUPTS();
			if (child == NO_RING)
			{
				step_over(&walk, &rings->items[at], -1);
				at = rings->items[at].parent;
				continue;
			}
			families[at].next_child = families[child].sibling;
			enter(&walk, &rings->items[child], flaws);
			at = child;
		}
	}
}
