/*
 * check.c
 *		segsweep_check(): the faults of a table or a query under a rule.
 */
#include "postgres.h"

#include "input/arguments.h"
#include "input/query.h"
#include "rules/check.h"
#include "sql/common/result_set.h"

static void
write_fault(Datum *values, void *arg)
{
	const ReturnSetInfo *result = arg;
	bool nulls[FAULT_COLUMNS] = {false};

	tuplestore_putvalues(result->setResult, result->setDesc, values, nulls);
}

PG_FUNCTION_INFO_V1(segsweep_check);
Datum
segsweep_check(PG_FUNCTION_ARGS)
{
	const Rule *rule = rule_from_text(fcinfo->args[0]);
	int count = PG_ARGISNULL(2) ? 1 : 2;
	Check check = check_make(rule, count > 1, fcinfo->args[3], fcinfo->args[4]);
	ReturnSetInfo *result = result_set_begin(fcinfo);
	RowQuery queries[MAX_QUERIES];
	Spool spool;

	for (int i = 0; i < count; i++)
		queries[i] =
			(RowQuery){.text = query_argument(fcinfo, 1 + i),
					   .takes_net = (rule->arguments & ABOUT_PAIRS) != 0,
					   .goes_by_names = true};
	queries[0].min_size = (Tolerance){"min_size", check.min_size};

	/* The fault of a pair is no larger than either row. */
	if (count > 1 && (rule->arguments & ABOUT_PAIRS))
		queries[1].min_size = queries[0].min_size;
	spool_begin_scratch(&spool);
	check_prepare(&check, &spool.rows);
	queries_collect(&spool.rows, queries, count, ALLOW_NONE);
	check_run(&check, &spool, write_fault, result);
	spool_end_scratch(&spool);
	return (Datum) 0;
}
