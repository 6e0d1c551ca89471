/*
 * operators.c
 *		The contact between two lsegs, and the conflict operators.
 */
#include "postgres.h"

#include "access/detoast.h"
#include "utils/builtins.h"

#include "find/pair/between.h"
#include "find/pair/between_areas.h"
#include "input/shape.h"
#include "sql/index/key.h"

static ContactKind
lseg_contact(FunctionCallInfo fcinfo)
{
	Segment segments[2];

	for (int i = 0; i < 2; i++)
	{
		const LSEG *lseg = PG_GETARG_LSEG_P(i);

		checked_segment(NULL, point_to_vec2(&lseg->p[0]),
						point_to_vec2(&lseg->p[1]), &segments[i]);
	}
	return segment_contact(&segments[0], &segments[1]);
}

PG_FUNCTION_INFO_V1(segsweep_contact);
Datum
segsweep_contact(PG_FUNCTION_ARGS)
{
	ContactKind kind = lseg_contact(fcinfo);

	if (kind == CONTACT_NONE)
		PG_RETURN_NULL();
	PG_RETURN_TEXT_P(cstring_to_text(contact_name(kind)));
}

static bool
lsegs_conflict(FunctionCallInfo fcinfo, Allow allow)
{
	return contact_is_conflict(lseg_contact(fcinfo), allow);
}

static bool
ranges_conflict(Range a, Range b, Allow allow)
{
	return allow == ALLOW_BORDERS ? areas_between(a, b)
								  : lines_between(a, b, allow);
}

static Range
read_operand(Collection *both, ShapeKind kind, Datum value)
{
	uint32 from = both->store.count;

	collection_begin_row(both, (Datum) 0);
	shape_read(both, &(ShapeType){.kind = kind}, value);
	return range_from(&both->store, from);
}

/* The larger operand is read only as far as it reaches the box of the other. */
static bool
outlines_conflict(FunctionCallInfo fcinfo, ShapeKind kind, Allow allow)
{
	int larger = toast_raw_datum_size(PG_GETARG_DATUM(1)) >
				 toast_raw_datum_size(PG_GETARG_DATUM(0));
	Collection both;
	Range small;
	Bounds window;
	bool found;

	collection_begin_scratch(&both);
	both.has_owners = allow == ALLOW_BORDERS;
	small = read_operand(&both, kind, PG_GETARG_DATUM(!larger));
	window = range_bounds(small);
	both.window = &window;
	found = ranges_conflict(
		small, read_operand(&both, kind, PG_GETARG_DATUM(larger)), allow);
	collection_end_scratch(&both);
	return found;
}

static bool
paths_conflict(FunctionCallInfo fcinfo, Allow allow)
{
	return outlines_conflict(fcinfo, SHAPE_PATH, allow);
}

static bool
polygons_conflict(FunctionCallInfo fcinfo, Allow allow)
{
	return outlines_conflict(fcinfo, SHAPE_POLYGON, allow);
}

static bool
keys_conflict(FunctionCallInfo fcinfo, Allow allow)
{
	KeyPair pair;
	bool found;

	key_pair_open(&pair, PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), 0);
	found = ranges_conflict(range_from(&pair.shape[0]->store, 0),
							range_from(&pair.shape[1]->store, 0), allow);
	key_pair_close(&pair);
	return found;
}

#define DEFINE_OPERATOR(name, test, allow)                                     \
	PG_FUNCTION_INFO_V1(name);                                                 \
	Datum name(PG_FUNCTION_ARGS)                                               \
	{                                                                          \
		PG_RETURN_BOOL(test(fcinfo, allow));                                   \
	}                                                                          \
	extern int no_such_variable

DEFINE_OPERATOR(segsweep_lseg_conflict_none, lsegs_conflict, ALLOW_NONE);
DEFINE_OPERATOR(segsweep_lseg_conflict_ends, lsegs_conflict, ALLOW_ENDS);
DEFINE_OPERATOR(segsweep_lseg_conflict_vertices, lsegs_conflict,
				ALLOW_VERTICES);
DEFINE_OPERATOR(segsweep_lseg_conflict_touches, lsegs_conflict, ALLOW_TOUCHES);
DEFINE_OPERATOR(segsweep_lseg_conflict_overlaps, lsegs_conflict,
				ALLOW_OVERLAPS);

DEFINE_OPERATOR(segsweep_path_conflict_none, paths_conflict, ALLOW_NONE);
DEFINE_OPERATOR(segsweep_path_conflict_ends, paths_conflict, ALLOW_ENDS);
DEFINE_OPERATOR(segsweep_path_conflict_vertices, paths_conflict,
				ALLOW_VERTICES);
DEFINE_OPERATOR(segsweep_path_conflict_touches, paths_conflict, ALLOW_TOUCHES);
DEFINE_OPERATOR(segsweep_path_conflict_overlaps, paths_conflict,
				ALLOW_OVERLAPS);
DEFINE_OPERATOR(segsweep_path_conflict_borders, paths_conflict, ALLOW_BORDERS);

DEFINE_OPERATOR(segsweep_polygon_conflict_borders, polygons_conflict,
				ALLOW_BORDERS);

DEFINE_OPERATOR(segsweep_key_conflict_none, keys_conflict, ALLOW_NONE);
DEFINE_OPERATOR(segsweep_key_conflict_ends, keys_conflict, ALLOW_ENDS);
DEFINE_OPERATOR(segsweep_key_conflict_vertices, keys_conflict, ALLOW_VERTICES);
DEFINE_OPERATOR(segsweep_key_conflict_touches, keys_conflict, ALLOW_TOUCHES);
DEFINE_OPERATOR(segsweep_key_conflict_overlaps, keys_conflict, ALLOW_OVERLAPS);
DEFINE_OPERATOR(segsweep_key_conflict_borders, keys_conflict, ALLOW_BORDERS);
