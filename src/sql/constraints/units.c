/*
 * units.c
 *		The warnings that a function which reads a source gives, for
 *		segsweep_enforce.
 *
 * The procedure finds faults with an aggregate, which sees one group at a time.
 * The warnings are about the whole table, so they take a pass of their own.
 */
#include "postgres.h"

#include "input/arguments.h"
#include "input/query.h"
#include "input/shape.h"

/*
 * Show a row to the survey, and keep nothing.  An inspection does that, and
 * does not refuse a NaN.
 */
static void
skim_row(Collection *rows, ShapeType *type, const NullableDatum *id,
		 const NullableDatum *values)
{
	Flaws flaws = {.budget = &rows->store.budget, .wanted = WANT_NO_FLAWS};

	shape_name_row(rows, id);
	shape_inspect(rows, type, values, &flaws);
	budget_free(flaws.budget, flaws.items);
}

PG_FUNCTION_INFO_V1(segsweep_constraint_warn_units);
Datum
segsweep_constraint_warn_units(PG_FUNCTION_ARGS)
{
	double min_size =
		PG_ARGISNULL(1) ? 0 : checked_min_size(PG_GETARG_FLOAT8(1));
	RowQuery query = {.text = query_argument(fcinfo, 0),
					  .min_size = {"min_size", min_size},
					  .is_for_warnings = true};
	Collection rows;

	collection_begin_scratch(&rows);
	rows.take_row = skim_row;
	rows.takes_mixed_srids = true; /* each group may have its own */
	queries_collect(&rows, &query, 1, ALLOW_NONE);
	collection_end_scratch(&rows);
	PG_RETURN_VOID();
}
