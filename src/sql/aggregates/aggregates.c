/*
 * aggregates.c
 *		The final functions, which sweep the rows of a group.
 *
 * They leave the state as it is, so a window frame can go on adding to it.
 */
#include "postgres.h"

#include "utils/array.h"

#include "input/shape.h"
#include "sql/aggregates/group.h"
#include "sql/picture/svg.h"
#include "find/conflicts.h"

PG_FUNCTION_INFO_V1(segsweep_first_final);
Datum
segsweep_first_final(PG_FUNCTION_ARGS)
{
	RowGroup *group = group_argument(fcinfo);
	IdType *type = group ? group->rows.id_type : NULL;
	Conflict first;
	Datum ids[2];

	if (type == NULL || !conflicts_first(&group->rows.store, group->allow,
										 &type->order, &first))
		PG_RETURN_NULL();
	ids[0] = first.first->id;
	ids[1] = first.second->id;
	PG_RETURN_ARRAYTYPE_P(construct_array(ids, 2, type->oid, type->length,
										  type->by_value, type->align));
}

PG_FUNCTION_INFO_V1(segsweep_any_final);
Datum
segsweep_any_final(PG_FUNCTION_ARGS)
{
	RowGroup *group = group_argument(fcinfo);

	PG_RETURN_BOOL(group && conflicts_exist(&group->rows.store, group->allow));
}

PG_FUNCTION_INFO_V1(segsweep_count_final);
Datum
segsweep_count_final(PG_FUNCTION_ARGS)
{
	RowGroup *group = group_argument(fcinfo);
	Tally tally;

	if (group == NULL)
		PG_RETURN_INT64(0);
	shape_require_lines(group->rows.store.disks);
	tally = conflicts_count(&group->rows.store, group->allow);
	PG_RETURN_INT64(tally_conflicts(&tally, group->allow));
}

PG_FUNCTION_INFO_V1(segsweep_svg_final);
Datum
segsweep_svg_final(PG_FUNCTION_ARGS)
{
	RowGroup *group = group_argument(fcinfo);
	RowGroup no_rows = {0};

	if (group == NULL)
		group = &no_rows;
	shape_require_lines(group->rows.store.disks);
	PG_RETURN_TEXT_P(svg_draw(&group->rows, group->allow));
}
