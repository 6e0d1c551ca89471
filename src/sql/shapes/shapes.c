/*
 * shapes.c
 *		Questions about whole shapes: simplicity, validity and areas.
 */
#include "postgres.h"

#include "find/conflicts.h"
#include "find/lines/all.h"
#include "find/pair/range.h"
#include "input/allow.h"
#include "input/shape.h"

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

	if (allow == ALLOW_BORDERS)
		ereport(
			ERROR,
			(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			 errmsg("at allow 'borders', a shape never conflicts with itself"),
			 errhint(
				 "Use another level for its outline, or segsweep_is_valid() for its validity.")));
	PG_RETURN_BOOL(
		is_simple(shape_type_of_lines(fcinfo), PG_GETARG_DATUM(0), allow));
}

PG_FUNCTION_INFO_V1(segsweep_is_valid);
Datum
segsweep_is_valid(PG_FUNCTION_ARGS)
{
	Collection shape;
	Flaws flaws = {.budget = &shape.store.budget, .wanted = WANT_ONE_FLAW};

	collection_begin_scratch(&shape);
	shape_inspect(&shape, shape_type_of_lines(fcinfo), fcinfo->args, &flaws);
	collection_end_scratch(&shape);
	PG_RETURN_BOOL(flaws.count == 0);
}

PG_FUNCTION_INFO_V1(segsweep_constraint_has_crossing);
Datum
segsweep_constraint_has_crossing(PG_FUNCTION_ARGS)
{
	Collection shape;
	Conflict first = {.kind = CONTACT_NONE};

	collection_begin_scratch(&shape);
	shape_read(&shape, shape_type_of_lines(fcinfo), PG_GETARG_DATUM(0));
	lines_visit_crossings(&shape.store, false, conflict_keep_first, &first);
	collection_end_scratch(&shape);
	PG_RETURN_BOOL(first.kind != CONTACT_NONE);
}

PG_FUNCTION_INFO_V1(segsweep_constraint_has_polygon);
Datum
segsweep_constraint_has_polygon(PG_FUNCTION_ARGS)
{
	Collection shape;

	collection_begin_scratch(&shape);
	shape_read(&shape, shape_type_of_lines(fcinfo), PG_GETARG_DATUM(0));
	collection_end_scratch(&shape);
	PG_RETURN_BOOL(shape.has_polygons);
}

/* Whether either of two rings that are apart lies inside the other. */
static bool
rings_nest(const Store *store, uint32 split)
{
	if (split == 0 || split == store->count)
		return false;
	return range_encloses((Range){store, 0, split},
						  store_segment(store, split)->span.a) ||
		   range_encloses(range_from(store, split),
						  store_segment(store, 0)->span.a);
}

PG_FUNCTION_INFO_V1(segsweep_polygons_intersect);
Datum
segsweep_polygons_intersect(PG_FUNCTION_ARGS)
{
	ShapeType polygon = {.kind = SHAPE_POLYGON};
	Collection both;
	uint32 split;
	bool outlines_meet;
	bool nested;

	collection_begin_scratch(&both);
	shape_read(&both, &polygon, PG_GETARG_DATUM(0));
	split = both.store.count;
	shape_read(&both, &polygon, PG_GETARG_DATUM(1));
	outlines_meet = conflicts_exist(&both.store, ALLOW_NONE);
	nested = !outlines_meet && rings_nest(&both.store, split);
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
