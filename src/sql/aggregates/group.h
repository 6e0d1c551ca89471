/*
 * group.h
 *		The transition state of the aggregates: the rows of one group.
 */
#ifndef SEGSWEEP_GROUP_H
#define SEGSWEEP_GROUP_H

#include "fmgr.h"
#include "nodes/nodes.h"

#include "rules/check.h"

/*
 * What the groups of one aggregate in a query have in common.  Starts as zeros.
 */
typedef struct Aggregation
{
	IdType *id_type;       /* NULL if rows have no ids */
	NetType net_type;      /* its entry is NULL if they have no nets */
	slist_head spool_sets; /* one for each context that holds groups */
} Aggregation;

typedef struct RowGroup
{
	Spool spool;
	Allow allow;
	Check check; /* its rule is NULL but in segsweep_faults() */
} RowGroup;

extern RowGroup *group_create(FunctionCallInfo fcinfo, Aggregation *aggregation,
							  Allow allow);
extern void group_reject_allow(const RowGroup *group, Allow allow);
extern void group_set_check(RowGroup *group, const Check *check);
extern MemoryContext aggregate_context(FunctionCallInfo fcinfo);
extern Node *argument_expression(FunctionCallInfo fcinfo, int argument);
extern Oid argument_collation(FunctionCallInfo fcinfo, int argument);

/* The state in the first argument; NULL if there were no rows. */
static inline RowGroup *
group_argument(FunctionCallInfo fcinfo)
{
	return PG_ARGISNULL(0) ? NULL : (RowGroup *) PG_GETARG_POINTER(0);
}

/* What to return to leave the state as it is. */
static inline Datum
group_unchanged(FunctionCallInfo fcinfo)
{
	fcinfo->isnull = PG_ARGISNULL(0);
	return PG_GETARG_DATUM(0);
}

/* The group in the first argument, or a new one, for rows at this level. */
static inline RowGroup *
group_for_rows(FunctionCallInfo fcinfo, Aggregation *aggregation, Allow allow)
{
	RowGroup *group = group_argument(fcinfo);

	if (group == NULL)
		return group_create(fcinfo, aggregation, allow);
	if (unlikely(group->allow != allow))
		group_reject_allow(group, allow);
	return group;
}

#endif
