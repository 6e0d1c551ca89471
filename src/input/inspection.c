/*
 * inspection.c
 *		Reading a shape to learn whether it is valid.
 *
 * A collection refuses a NaN, closes an open ring, and takes a line of one
 * point for that point.  Here each of those is a flaw instead.  The rings that
 * are left are judged together when their member ends, and then forgotten.  A
 * member is a whole shape, or one of the shapes in a collection.
 */
#include "postgres.h"

#include "find/areas/validity.h"
#include "input/inspection.h"

#define LEAST_RING_EDGES 3

/* From here on, what the source reads comes to the inspection. */
void
inspection_begin(Inspection *inspection, Collection *source, Flaws *flaws)
{
	inspection->source = source;
	inspection->flaws = flaws;
	inspection->rings = (Rings){0};
	source->inspection = inspection;
}

void
inspection_read_point(Inspection *inspection, Vec2 p)
{
	if (!vec2_is_finite(p))
		flaws_add(inspection->flaws, FLAW_NOTHING_FINITE, (Vec2){0, 0});
}

/*
 * A vertex that is not finite cannot be shown on a map.  So a run of them is
 * placed at the vertex before it, or at the start of a line, the one after it.
 */
static void
place_infinities(Flaws *flaws, const void *source, VertexReader vertex,
				 uint32 count)
{
	bool has_finite = false;

	for (uint32 i = 0; i < count; i++)
	{
		Vec2 p = vertex(source, i);

		CHECK_FOR_INTERRUPTS();
		if (!vec2_is_finite(p))
			continue;
		if ((i > 0 && !has_finite) ||
			(i + 1 < count && !vec2_is_finite(vertex(source, i + 1))))
			flaws_add(flaws, FLAW_NOT_FINITE, p);
		has_finite = true;
	}
	if (!has_finite)
		flaws_add(flaws, FLAW_NOTHING_FINITE, (Vec2){0, 0});
}

static void
add_ring(Inspection *inspection, const void *source, VertexReader vertex,
		 uint32 count, bool is_hole)
{
	Collection *edges = &inspection->edges;
	Rings *rings = &inspection->rings;

	if (rings->count == 0)
	{
		Budget budget;

		*edges = (Collection){0};
		budget_begin_scratch(&budget, &inspection->source->store.budget);
		store_init(&edges->store, budget);
	}
	edges->row_id = UInt32GetDatum(rings->count);
	BUDGET_RESERVE(&edges->store.budget, rings->items, rings->capacity,
				   rings->count, STORE_MAX_SEGMENTS);
	rings->items[rings->count++] =
		(Ring){.polygon = rings->polygon_count - 1, .is_hole = is_hole};
	window_read_line(edges, source, vertex, count, true);
}

/* Read a line or ring.  If must_close, a ring must end where it starts. */
void
inspection_read_line(Inspection *inspection, const void *source,
					 VertexReader vertex, uint32 count, LineRole role,
					 bool must_close)
{
	Flaws *flaws = inspection->flaws;
	bool is_ring = role != LINE_OPEN;
	uint32 edges = 0;
	Vec2 first;
	Vec2 last;

	inspection->rings.polygon_count += role == LINE_SHELL;
	if (count == 0)
		return;
	first = last = vertex(source, 0);
	for (uint32 i = 0; i < count; i++)
	{
		Vec2 p = vertex(source, i);

		CHECK_FOR_INTERRUPTS();
		if (unlikely(!vec2_is_finite(p)))
		{
			place_infinities(flaws, source, vertex, count);
			return;
		}
		edges += !vec2_equal(p, last);
		last = p;
	}

	if (is_ring && !vec2_equal(last, first))
	{
		if (must_close)
			flaws_add(flaws, FLAW_OPEN_RING, first);
		edges++;
	}
	if (edges < (is_ring ? LEAST_RING_EDGES : 1))
		flaws_add(flaws, FLAW_TOO_FEW_POINTS, first);
	else if (is_ring && flaws_are_sought(flaws, FLAW_SELF_INTERSECTION))
		add_ring(inspection, source, vertex, count, role == LINE_HOLE);
}

/* Judge the rings that have been read since the last member ended. */
void
inspection_end_member(Inspection *inspection)
{
	if (inspection->rings.count > 0)
	{
		if (flaws_are_sought(inspection->flaws, FLAW_SELF_INTERSECTION))
			validity_find_flaws(&inspection->edges.store, &inspection->rings,
								inspection->flaws);
		collection_end_scratch(&inspection->edges);
	}
	inspection->rings = (Rings){0};
}

/* Finish the shape.  Of its flaws, only those that flaws_admit() count. */
void
inspection_end(Inspection *inspection)
{
	inspection_end_member(inspection);
	inspection->source->inspection = NULL;
}
