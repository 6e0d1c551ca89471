/*
 * operators.c
 *		The contact between two lsegs, and the conflict operators.
 */
#include "postgres.h"

#include "utils/builtins.h"

#include "input/shape.h"
#include "find/conflicts.h"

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
paths_conflict(FunctionCallInfo fcinfo, Allow allow)
{
	Collection both;
	uint32 split = shape_read_operands(&both, SHAPE_PATH, fcinfo);
	bool found = conflicts_between(&both.store, split, allow);

	collection_end_scratch(&both);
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
