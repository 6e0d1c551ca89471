/*
 * group.c
 *		The transition functions, which collect the rows of a group.
 */
#include "postgres.h"

#include "nodes/nodeFuncs.h"

#include "input/allow.h"
#include "input/shape.h"
#include "sql/aggregates/group.h"

/* What is fixed for one call of an aggregate in a query. */
typedef struct CallSite
{
	IdType *id_type; /* NULL if rows have no ids */
	ShapeType shape;
	int allow_argument; /* 0 if there is none */
	AllowCache allow;
} CallSite;

/* The context in which states live; an error outside an aggregate. */
MemoryContext
aggregate_context(FunctionCallInfo fcinfo)
{
	MemoryContext context;

	if (!AggCheckCallContext(fcinfo, &context))
		ereport(ERROR, (errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
						errmsg("this segsweep function can only be called by "
							   "an aggregate")));
	return context;
}

RowGroup *
group_create(FunctionCallInfo fcinfo, IdType *id_type, Allow allow)
{
	Budget budget = {aggregate_context(fcinfo), 0};
	RowGroup *group = budget_alloc(&budget, sizeof(RowGroup));

	*group = (RowGroup){.rows.id_type = id_type, .allow = allow};
	store_init(&group->rows.store, budget);
	return group;
}

void
group_reject_allow(const RowGroup *group, Allow allow)
{
	ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
					errmsg("allow changes within a group, from '%s' to '%s'",
						   allow_name(group->allow), allow_name(allow)),
					errhint_allow_levels()));
}

/* The call's own collation may be that of allow, so ask the id if we can. */
static Oid
id_collation(FunctionCallInfo fcinfo)
{
	Aggref *call = AggGetAggref(fcinfo);

	if (call == NULL)
		return PG_GET_COLLATION();
	return exprCollation((Node *) linitial_node(TargetEntry, call->args)->expr);
}

/* The arguments are: state, [id,] a shape or four coordinates, [allow]. */
static pg_noinline CallSite *
prepare_call_site(FunctionCallInfo fcinfo, bool has_id)
{
	MemoryContext context = fcinfo->flinfo->fn_mcxt;
	int shape_argument = 1 + has_id;
	int remaining = PG_NARGS() - shape_argument;
	CallSite *site = MemoryContextAllocZero(context, sizeof(CallSite));

	aggregate_context(fcinfo);
	if (has_id)
		site->id_type = id_type_create(get_fn_expr_argtype(fcinfo->flinfo, 1),
									   id_collation(fcinfo), context);
	if (remaining >= COORDINATES)
		site->shape.kind = SHAPE_COORDINATES;
	else
		shape_type_of_argument(&site->shape, fcinfo, shape_argument);
	if (remaining != 1 && remaining != COORDINATES)
		site->allow_argument = PG_NARGS() - 1;

	fcinfo->flinfo->fn_extra = site;
	return site;
}

static inline Datum
collect_row(FunctionCallInfo fcinfo, bool has_id)
{
	CallSite *site = fcinfo->flinfo->fn_extra;
	const NullableDatum *shape = &fcinfo->args[1 + has_id];
	Allow allow = ALLOW_NONE;
	RowGroup *group;

	if (unlikely(site == NULL))
		site = prepare_call_site(fcinfo, has_id);
	if (unlikely(shape_is_null(&site->shape, shape)))
		return group_unchanged(fcinfo);
	if (site->allow_argument != 0)
		allow =
			allow_from_datum(fcinfo->args[site->allow_argument], &site->allow);
	if (unlikely(allow == ALLOW_OVERLAPS && site->shape.kind == SHAPE_CIRCLE))
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("allow 'overlaps' would permit every contact "
							   "between disks"),
						errhint("Use 'none' or 'touches'.")));

	group = group_for_rows(fcinfo, site->id_type, allow);
	shape_read_row(&group->rows, &site->shape, has_id ? &fcinfo->args[1] : NULL,
				   shape);
	PG_RETURN_POINTER(group);
}

PG_FUNCTION_INFO_V1(segsweep_collect_row);
Datum
segsweep_collect_row(PG_FUNCTION_ARGS)
{
	return collect_row(fcinfo, true);
}

PG_FUNCTION_INFO_V1(segsweep_collect_shape);
Datum
segsweep_collect_shape(PG_FUNCTION_ARGS)
{
	return collect_row(fcinfo, false);
}
