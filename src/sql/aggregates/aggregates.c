/*
 * aggregates.c
 *		The final functions, which sweep the rows of a group.
 *
 * They may move rows to tape but lose none, so a window frame can go on adding
 * to it.
 */
#include "postgres.h"

#include "utils/array.h"

#include "find/conflicts.h"
#include "input/shape.h"
#include "sql/aggregates/group.h"
#include "sql/picture/svg.h"

PG_FUNCTION_INFO_V1(segsweep_first_final);
Datum
segsweep_first_final(PG_FUNCTION_ARGS)
{
	RowGroup *group = group_argument(fcinfo);
	IdType *type = group ? group->spool.rows.id_type : NULL;
	ArrayType *pair = NULL;
	Stream stream;
	Conflict first;

	if (type == NULL)
		PG_RETURN_NULL();
	if (conflicts_first(spool_open(&group->spool, &stream), group->allow,
						&type->order, &first))
		pair = construct_array(first.id, 2, type->oid, type->length,
							   type->by_value, type->align);
	stream_end(&stream);
	if (pair == NULL)
		PG_RETURN_NULL();
	PG_RETURN_ARRAYTYPE_P(pair);
}

PG_FUNCTION_INFO_V1(segsweep_any_final);
Datum
segsweep_any_final(PG_FUNCTION_ARGS)
{
	RowGroup *group = group_argument(fcinfo);
	Stream stream;
	bool found;

	if (group == NULL)
		PG_RETURN_BOOL(false);
	found = conflicts_exist(spool_open(&group->spool, &stream), group->allow);
	stream_end(&stream);
	PG_RETURN_BOOL(found);
}

PG_FUNCTION_INFO_V1(segsweep_count_final);
Datum
segsweep_count_final(PG_FUNCTION_ARGS)
{
	RowGroup *group = group_argument(fcinfo);
	Stream stream;
	Tally tally;

	if (group == NULL)
		PG_RETURN_INT64(0);
	shape_require_lines(group->spool.rows.store.disks);
	tally = conflicts_count(spool_open(&group->spool, &stream), group->allow);
	stream_end(&stream);
	PG_RETURN_INT64(tally_conflicts(&tally, group->allow));
}

PG_FUNCTION_INFO_V1(segsweep_svg_final);
Datum
segsweep_svg_final(PG_FUNCTION_ARGS)
{
	RowGroup *group = group_argument(fcinfo);
	Store no_rows = {0};
	Stream stream;
	text *picture;

	if (group == NULL)
		PG_RETURN_TEXT_P(svg_draw(&no_rows, NULL, ALLOW_NONE));
	shape_require_lines(group->spool.rows.store.disks);
	picture = svg_draw(spool_open_whole(&group->spool, &stream),
					   group->spool.rows.id_type, group->allow);
	stream_end(&stream);
	PG_RETURN_TEXT_P(picture);
}
