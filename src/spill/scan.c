/*
 * scan.c
 *		Where the output of a partial aggregate goes, and how long it is needed.
 *
 * The server tells an aggregate's functions neither, so we look at the plan.
 */
#include "postgres.h"

#include "access/parallel.h"
#include "executor/executor.h"
#include "miscadmin.h"

#include "spill/scan.h"

/* Whether an Agg is at or below a plan's top, with no other Agg above it. */
static bool
passes_on(const Plan *plan, const Plan *agg)
{
	const List *members = NIL;
	ListCell *cell;

	check_stack_depth();
	if (plan == NULL || IsA(plan, Agg))
		return plan == agg;
	if (IsA(plan, Append))
		members = ((const Append *) plan)->appendplans;
	else if (IsA(plan, MergeAppend))
		members = ((const MergeAppend *) plan)->mergeplans;
	else if (IsA(plan, CustomScan))
		members = ((const CustomScan *) plan)->custom_plans;
	foreach (cell, members)
		if (passes_on(lfirst(cell), agg))
			return true;
	return passes_on(outerPlan(plan), agg);
}

/*
 * Whether a node's partial states leave this process.  Not all in a worker do:
 * a subquery or a function may finalize its own.
 */
bool
scan_feeds_leader(const AggState *node)
{
	return IsParallelWorker() &&
		   passes_on(node->ss.ps.state->es_plannedstmt->planTree,
					 node->ss.ps.plan);
}

/*
 * Call a function when a node is next rescanned, by which time the nodes above
 * have dropped its output, or else when the query ends.  An error cancels it.
 *
 * A rescan runs the callbacks of a node's ExprContext.  An Agg that does not
 * hash also runs them for each group.  But it always rescans its input with
 * itself, so we watch that instead.
 */
void
scan_at_end(AggState *node, ExprContextCallbackFunction function, void *arg)
{
	PlanState *watched = &node->ss.ps;

	while (IsA(watched, AggState) &&
		   ((AggState *) watched)->aggstrategy != AGG_HASHED)
		watched = outerPlanState(watched);
	if (watched->ps_ExprContext == NULL)
		ExecAssignExprContext(watched->state, watched);
	RegisterExprContextCallback(watched->ps_ExprContext, function,
								PointerGetDatum(arg));
}

/* Call a function when a query ends, unless it ends in an error. */
void
scan_at_query_end(EState *query, ExprContextCallbackFunction function,
				  void *arg)
{
	RegisterExprContextCallback(CreateExprContext(query), function,
								PointerGetDatum(arg));
}
