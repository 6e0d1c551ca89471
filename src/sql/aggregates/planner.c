/*
 * planner.c
 *		Telling the planner what a parallel aggregate costs.
 *
 * The planner takes a partial state for one tuple, but ours carries every row
 * of the worker.  Left alone, it would choose a parallel plan for any large
 * table, and lose more in passing the rows than it saves in scanning them.
 */
#include "postgres.h"

#include "fmgr.h"
#include "nodes/pathnodes.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"

/* The estimated rows of the whole FROM and WHERE: of the widest join. */
static double
input_rows(const PlannerInfo *root)
{
	const RelOptInfo *input = NULL;
	ListCell *cell;

	for (int i = 1; i < root->simple_rel_array_size; i++)
	{
		const RelOptInfo *rel = root->simple_rel_array[i];

		if (rel != NULL && rel->reloptkind == RELOPT_BASEREL)
			input = rel;
	}
	foreach (cell, root->join_rel_list)
	{
		const RelOptInfo *rel = lfirst(cell);

		if (input == NULL ||
			bms_num_members(rel->relids) > bms_num_members(input->relids))
			input = rel;
	}
	return input ? input->rows : 0;
}

/* Support for segsweep_deserialize(): charge as if the rows came one by one. */
PG_FUNCTION_INFO_V1(segsweep_transfer_cost);
Datum
segsweep_transfer_cost(PG_FUNCTION_ARGS)
{
	Node *request = (Node *) PG_GETARG_POINTER(0);
	SupportRequestCost *cost = (SupportRequestCost *) request;

	if (!IsA(request, SupportRequestCost) || cost->root == NULL ||
		!cost->root->glob->parallelModeOK)
		PG_RETURN_POINTER(NULL);
	cost->startup = input_rows(cost->root) * parallel_tuple_cost;
	cost->per_tuple = cpu_operator_cost;
	PG_RETURN_POINTER(cost);
}
