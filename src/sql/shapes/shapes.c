/*
 * shapes.c
 *		Questions about whole shapes: simplicity, and polygons as areas.
 */
#include "postgres.h"

#include "geom/orient.h"
#include "input/allow.h"
#include "input/shape.h"
#include "find/conflicts.h"

static bool
is_simple(ShapeType *type, Datum value, Allow allow)
{
	Collection shape;
	bool simple;

	collection_begin_scratch(&shape);
	shape_read(&shape, type, value);
	simple = !conflicts_exist(&shape.store, allow);
	collection_end_scratch(&shape);
	return simple;
}

PG_FUNCTION_INFO_V1(segsweep_is_simple);
Datum
segsweep_is_simple(PG_FUNCTION_ARGS)
{
	Allow allow =
		PG_NARGS() > 1 ? allow_from_datum(fcinfo->args[1], NULL) : ALLOW_NONE;

	PG_RETURN_BOOL(
		is_simple(shape_type_of_lines(fcinfo), PG_GETARG_DATUM(0), allow));
}

/* Whether a ring encloses p, which is not on it: by the edges below p. */
static bool
ring_encloses(const Store *store, uint32 from, uint32 to, Vec2 p)
{
	bool inside = false;

	for (uint32 i = from; i < to; i++)
	{
		const Span *edge = &store_segment(store, i)->span;

		CHECK_FOR_INTERRUPTS();
		if (edge->a.x <= p.x && p.x < edge->b.x &&
			orient(&edge->a, &edge->b, &p) > 0)
			inside = !inside;
	}
	return inside;
}

/* Whether either of two rings that are apart lies inside the other. */
static bool
rings_nest(const Store *store, uint32 split)
{
	if (split == 0 || split == store->count)
		return false;
	return ring_encloses(store, 0, split,
						 store_segment(store, split)->span.a) ||
		   ring_encloses(store, split, store->count,
						 store_segment(store, 0)->span.a);
}

PG_FUNCTION_INFO_V1(segsweep_polygons_intersect);
Datum
segsweep_polygons_intersect(PG_FUNCTION_ARGS)
{
	ShapeType polygon = {.kind = SHAPE_POLYGON};
	Collection both;
	uint32 split = shape_read_operands(&both, SHAPE_POLYGON, fcinfo);
	bool outlines_meet = conflicts_exist(&both.store, ALLOW_NONE);
	bool nested = !outlines_meet && rings_nest(&both.store, split);

	collection_end_scratch(&both);

	/* A conflict lies between the two only if neither has one of its own. */
	for (int i = 0; i < 2 && outlines_meet; i++)
		if (!is_simple(&polygon, PG_GETARG_DATUM(i), ALLOW_NONE))
			ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
							errmsg("the %s polygon is not simple",
								   i == 0 ? "first" : "second"),
							errdetail("Its outline meets itself."),
							errhint("segsweep_pairs() shows where.")));
	PG_RETURN_BOOL(outlines_meet || nested);
}
