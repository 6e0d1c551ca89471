/*
 * old_faults.c
 *		How many faults a group has, and which is the gravest.
 *
 * A wrong within can make millions, which an array of them would not hold.
 */
#include "postgres.h"

#include "funcapi.h"
#include "utils/typcache.h"

#include "sql/aggregates/group.h"

typedef struct FaultCount
{
	MemoryContext context;
	TupleDesc fault_type;
	bool less_is_graver; /* as sizes are distances */
	int64 count;

	HeapTuple gravest; /* the first, in a tie */
	int dimension;
	double gravity;
} FaultCount;

static void
count_fault(Datum *values, void *arg)
{
	FaultCount *faults = arg;
	int dimension = DatumGetInt32(values[FAULT_DIMENSION]);
	double size = DatumGetFloat8(values[FAULT_SIZE]);
	double gravity = faults->less_is_graver ? -size : size;
	bool nulls[FAULT_COLUMNS] = {[FAULT_GEOM] = true};
	MemoryContext caller;

	if (faults->count++ > 0)
	{
		if (dimension != faults->dimension ? dimension < faults->dimension
										   : gravity <= faults->gravity)
			return;
		heap_freetuple(faults->gravest);
	}
	caller = MemoryContextSwitchTo(faults->context);
	faults->gravest = heap_form_tuple(faults->fault_type, values, nulls);
	faults->dimension = dimension;
	faults->gravity = gravity;
	MemoryContextSwitchTo(caller);
}

/* Returns (gravest, faults), or NULL if there is none. */
PG_FUNCTION_INFO_V1(segsweep_constraint_faults_final);
Datum
segsweep_constraint_faults_final(PG_FUNCTION_ARGS)
{
	RowGroup *group = group_argument(fcinfo);
	FaultCount faults = {.context = CurrentMemoryContext};
	TupleDesc result;
	Datum values[2];
	bool nulls[2] = {false};

	if (group == NULL)
		PG_RETURN_NULL();
	get_func_result_type(fcinfo->flinfo->fn_oid, NULL, &result);
	faults.fault_type =
		lookup_rowtype_tupdesc_copy(TupleDescAttr(result, 0)->atttypid, -1);
	faults.less_is_graver = group->check.rule == &rule_apart;
	check_run(&group->check, &group->spool, count_fault, &faults);
	if (faults.count == 0)
		PG_RETURN_NULL();
	values[0] = HeapTupleGetDatum(faults.gravest);
	values[1] = Int64GetDatum(faults.count);
	PG_RETURN_DATUM(HeapTupleGetDatum(heap_form_tuple(result, values, nulls)));
}
