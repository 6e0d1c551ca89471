/*
 * selectivity.c
 *		How many rows the planner should expect a conflict operator to match.
 *
 * The server keeps no statistics on where shapes lie, and its own estimators
 * take a fixed share of the table.  But a map grows by covering more ground,
 * and a shape goes on meeting just its neighbours.  So we take a fixed number.
 */
#include "postgres.h"

#include "fmgr.h"
#include "utils/selfuncs.h"

#define NEIGHBOURS 4

/* For a small table, or one of unknown size: what areasel() says. */
#define GREATEST_SHARE 0.005

/* The share of rows that have any match at all is anyone's guess. */
#define MATCHED_SHARE 0.5

/* The size of the table that an operand comes from, or 0. */
static double
table_rows(PlannerInfo *root, Node *operand, int relid)
{
	VariableStatData variable;
	double rows;

	examine_variable(root, operand, relid, &variable);
	rows = variable.rel != NULL ? variable.rel->tuples : 0;
	ReleaseVariableStats(variable);
	return rows;
}

static double
neighbours_share(PlannerInfo *root, List *operands, int relid)
{
	double left = table_rows(root, linitial(operands), relid);
	double right = table_rows(root, lsecond(operands), relid);
	double rows = Max(left, right);

	return rows * GREATEST_SHARE > NEIGHBOURS ? NEIGHBOURS / rows
											  : GREATEST_SHARE;
}

PG_FUNCTION_INFO_V1(segsweep_selectivity);
Datum
segsweep_selectivity(PG_FUNCTION_ARGS)
{
	PlannerInfo *root = (PlannerInfo *) PG_GETARG_POINTER(0);
	List *operands = (List *) PG_GETARG_POINTER(2);

	PG_RETURN_FLOAT8(neighbours_share(root, operands, PG_GETARG_INT32(3)));
}

PG_FUNCTION_INFO_V1(segsweep_join_selectivity);
Datum
segsweep_join_selectivity(PG_FUNCTION_ARGS)
{
	PlannerInfo *root = (PlannerInfo *) PG_GETARG_POINTER(0);
	List *operands = (List *) PG_GETARG_POINTER(2);
	JoinType join = (JoinType) PG_GETARG_INT16(3);

	if (join == JOIN_SEMI || join == JOIN_ANTI)
		PG_RETURN_FLOAT8(MATCHED_SHARE);
	PG_RETURN_FLOAT8(neighbours_share(root, operands, 0));
}
