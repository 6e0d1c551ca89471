/*
 * group.c
 *		The transition functions, which collect the rows of a group.
 */
#include "postgres.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "nodes/nodeFuncs.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "input/allow.h"
#include "input/shape.h"
#include "spill/scan.h"
#include "spill/worker_files.h"
#include "sql/aggregates/group.h"

/* What an aggregate takes after its id, if it has one. */
typedef struct Signature
{
	int arguments;
	bool has_coordinates; /* in place of a shape */
	int allow;            /* its place among those arguments; 0 if absent */
	int net;              /* likewise */
} Signature;

static const Signature signatures[] = {
	/* shape */
	{.arguments = 1},
	/* shape, allow */
	{.arguments = 2, .allow = 1},
	/* shape, allow, net */
	{.arguments = 3, .allow = 1, .net = 2},
	/* x1, y1, x2, y2 */
	{.arguments = 4, .has_coordinates = true},
	/* x1, y1, x2, y2, allow */
	{.arguments = 5, .has_coordinates = true, .allow = 4},
	/* x1, y1, x2, y2, allow, net */
	{.arguments = 6, .has_coordinates = true, .allow = 4, .net = 5},
};

/*
 * The groups in one context.  A hash table holds many; each sorted grouping set
 * has a context of its own.
 *
 * A window aggregate is not told when its groups are done with, except that the
 * server resets their context.  An abort does that too, when it is not safe to
 * close a file.  So the tape is closed only when the next groups arrive, or the
 * query ends, and this entry outlives the context for that purpose.
 */
typedef struct ContextSpools
{
	SpoolSet spools;
	bool is_in_use; /* false once the context has been reset */
	slist_node node;
	MemoryContextCallback callback;
} ContextSpools;

/* What is fixed for one call of an aggregate in a query. */
typedef struct CallSite
{
	Aggregation aggregation;
	ShapeType shape;
	int allow_argument;  /* 0 if there is none, or no more need to read it */
	int net_argument;    /* 0 if there is none */
	bool net_is_untyped; /* a bare literal, which is read as text */
	bool allow_is_constant;
	Allow allow; /* of the latest row */
	AllowCache allow_cache;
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

static void
retire_spools(void *entry)
{
	((ContextSpools *) entry)->is_in_use = false;
}

static void
close_spools(Datum entry)
{
	tape_close(&((ContextSpools *) DatumGetPointer(entry))->spools.tape);
}

/* Find the entry for a context, or add one that is not yet in use. */
static ContextSpools *
entry_for(FunctionCallInfo fcinfo, Aggregation *aggregation,
		  MemoryContext context)
{
	PlanState *node = (PlanState *) fcinfo->context;
	ContextSpools *entry;
	slist_iter iter;

	slist_foreach (iter, &aggregation->spool_sets)
	{
		entry = slist_container(ContextSpools, node, iter.cur);
		if (entry->spools.budget.context == context)
			return entry;
	}
	entry = MemoryContextAllocZero(node->state->es_query_cxt,
								   sizeof(ContextSpools));
	slist_push_head(&aggregation->spool_sets, &entry->node);
	scan_at_query_end(node->state, close_spools, entry);
	if (IsA(node, AggState))
		worker_files_watch((AggState *) node);
	return entry;
}

/* The set that a new group in a context joins. */
static SpoolSet *
spools_in(FunctionCallInfo fcinfo, Aggregation *aggregation,
		  MemoryContext context)
{
	ContextSpools *entry = entry_for(fcinfo, aggregation, context);

	if (!entry->is_in_use)
	{
		tape_close(&entry->spools.tape);
		spool_set_init(&entry->spools, context);
		entry->is_in_use = true;
		entry->callback = (MemoryContextCallback){retire_spools, entry, NULL};
		MemoryContextRegisterResetCallback(context, &entry->callback);
	}
	return &entry->spools;
}

/* The group itself cannot spill.  The server counts it against work_mem. */
RowGroup *
group_create(FunctionCallInfo fcinfo, Aggregation *aggregation, Allow allow)
{
	MemoryContext context = aggregate_context(fcinfo);
	RowGroup *group = MemoryContextAlloc(context, sizeof(RowGroup));
	Collection *rows = &group->spool.rows;

	group->allow = allow;
	group->check = (Check){0};
	spool_init(&group->spool, spools_in(fcinfo, aggregation, context));
	rows->id_type = aggregation->id_type;
	if (aggregation->net_type.entry != NULL)
		rows->nets =
			net_names_create(aggregation->net_type, &rows->store.budget);
	rows->has_owners = rows->nets != NULL || allow == ALLOW_BORDERS;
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

/* Call before each row is added.  All must have one check. */
void
group_set_check(RowGroup *group, const Check *check)
{
	const Check *old = &group->check;

	if (old->rule == NULL)
	{
		group->check = *check;
		check_prepare(check, &group->spool.rows);
	}
	else if (!checks_are_equal(old, check))
		ereport(ERROR,
				(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				 errmsg("the rule, within or min_size changes within a group"),
				 errhint("Add them to GROUP BY.")));
}

/* An argument's expression; NULL in a window, which does not show them. */
Node *
argument_expression(FunctionCallInfo fcinfo, int argument)
{
	Aggref *call = AggGetAggref(fcinfo);

	if (call == NULL)
		return NULL;
	return (Node *) list_nth_node(TargetEntry, call->args, argument - 1)->expr;
}

/*
 * The collation of an argument.  That of the whole call may come from another,
 * so it serves only in a window.
 */
Oid
argument_collation(FunctionCallInfo fcinfo, int argument)
{
	Node *expression = argument_expression(fcinfo, argument);

	return expression ? exprCollation(expression) : PG_GET_COLLATION();
}

static void
prepare_allow(CallSite *site, FunctionCallInfo fcinfo, int argument)
{
	Node *expression = argument_expression(fcinfo, argument);

	site->allow_argument = argument;
	site->allow_is_constant = expression != NULL && IsA(expression, Const);
}

/* The level of a row that is not skipped.  A constant is read only once. */
static inline Allow
allow_argument(CallSite *site, FunctionCallInfo fcinfo)
{
	if (site->allow_argument != 0)
	{
		site->allow = allow_from_datum(fcinfo->args[site->allow_argument],
									   &site->allow_cache);
		if (site->allow_is_constant)
			site->allow_argument = 0;
	}
	return site->allow;
}

static void
prepare_nets(CallSite *site, FunctionCallInfo fcinfo, int argument)
{
	Oid type = get_fn_expr_argtype(fcinfo->flinfo, argument);
	const IdType *id_type = site->aggregation.id_type;

	if (site->shape.kind == SHAPE_CIRCLE)
		ereport(ERROR,
				(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				 errmsg("disks cannot have nets"),
				 errhint("Cast them to polygon, and use allow 'borders'.")));

	/* The id's collation could make two nets one, and hide a conflict. */
	if (AggGetAggref(fcinfo) == NULL && id_type != NULL &&
		type_is_collatable(id_type->oid) && type_is_collatable(type) &&
		collation_is_loose(PG_GET_COLLATION()))
		ereport(
			ERROR,
			(errcode(ERRCODE_INDETERMINATE_COLLATION),
			 errmsg(
				 "in a window, ids and nets cannot share a nondeterministic collation"),
			 errhint("Number the nets first, as with dense_rank().")));
	site->net_argument = argument;
	site->net_is_untyped = type == UNKNOWNOID;
	site->aggregation.net_type =
		site->net_is_untyped
			? net_type_of(TEXTOID, C_COLLATION_OID)
			: net_type_of(type, argument_collation(fcinfo, argument));
}

static NullableDatum
net_argument(const CallSite *site, FunctionCallInfo fcinfo)
{
	NullableDatum net = fcinfo->args[site->net_argument];

	if (site->net_is_untyped && !net.isnull)
		net.value = CStringGetTextDatum(DatumGetCString(net.value));
	return net;
}

static const Signature *
find_signature(int arguments)
{
	for (Size i = 0; i < lengthof(signatures); i++)
		if (signatures[i].arguments == arguments)
			return &signatures[i];
	elog(ERROR, "no segsweep aggregate takes these arguments");
}

/* The arguments are the state, the id if there is one, and a signature. */
static pg_noinline CallSite *
prepare_call_site(FunctionCallInfo fcinfo, bool has_id)
{
	MemoryContext context = fcinfo->flinfo->fn_mcxt;
	int shape_argument = 1 + has_id;
	const Signature *signature = find_signature(PG_NARGS() - shape_argument);
	CallSite *site = MemoryContextAllocZero(context, sizeof(CallSite));

	aggregate_context(fcinfo);
	if (has_id)
		site->aggregation.id_type =
			id_type_create(get_fn_expr_argtype(fcinfo->flinfo, 1),
						   argument_collation(fcinfo, 1), context);
	if (signature->has_coordinates)
		site->shape.kind = SHAPE_COORDINATES;
	else
		shape_type_of_argument(&site->shape, fcinfo, shape_argument);
	site->allow = ALLOW_NONE;
	if (signature->allow != 0)
		prepare_allow(site, fcinfo, shape_argument + signature->allow);
	if (signature->net != 0)
		prepare_nets(site, fcinfo, shape_argument + signature->net);

	fcinfo->flinfo->fn_extra = site;
	return site;
}

static inline Datum
collect_row(FunctionCallInfo fcinfo, bool has_id)
{
	CallSite *site = fcinfo->flinfo->fn_extra;
	const NullableDatum *shape = &fcinfo->args[1 + has_id];
	Allow allow;
	NullableDatum net;
	RowGroup *group;

	if (unlikely(site == NULL))
		site = prepare_call_site(fcinfo, has_id);
	if (unlikely(shape_is_null(&site->shape, shape)))
		return group_unchanged(fcinfo);
	allow = allow_argument(site, fcinfo);
	if (unlikely(allow == ALLOW_OVERLAPS && site->shape.kind == SHAPE_CIRCLE))
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("allow 'overlaps' would permit every contact "
							   "between disks"),
						errhint("Use 'none' or 'touches'.")));
	if (unlikely(allow == ALLOW_BORDERS) &&
		!shape_can_be_polygon(site->shape.kind))
		shape_reject_borders(site->shape.kind);

	group = group_for_rows(fcinfo, &site->aggregation, allow);
	if (site->net_argument != 0)
		net = net_argument(site, fcinfo);
	shape_read_row(&group->spool.rows, &site->shape,
				   has_id ? &fcinfo->args[1] : NULL, shape,
				   site->net_argument != 0 ? &net : NULL);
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
