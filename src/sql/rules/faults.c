/*
 * faults.c
 *		segsweep_faults(): the faults of a group's rows under a rule.
 */
#include "postgres.h"

#include "funcapi.h"
#include "utils/array.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

#include "input/shape.h"
#include "sql/aggregates/group.h"

typedef enum Argument
{
	ARGUMENT_RULE = 1,
	ARGUMENT_ID,
	ARGUMENT_SHAPE,
	ARGUMENT_WITHIN,
	ARGUMENT_MIN_SIZE,
	ARGUMENT_NET /* only for segsweep_enforce */
} Argument;

/* What is fixed for one call of the aggregate in a query. */
typedef struct CallSite
{
	Aggregation aggregation;
	ShapeType shape;
	FmgrInfo rule_output;
	const Rule *constant_rule; /* NULL if it may change */
} CallSite;

typedef struct FaultArray
{
	TupleDesc description;
	ArrayBuildState *items;
} FaultArray;

static const NullableDatum absent = {.isnull = true};

static Oid
output_function(Oid type)
{
	Oid function;
	bool is_varlena;

	getTypeOutputInfo(type, &function, &is_varlena);
	return function;
}

/* The rule, if the query shows that it is a constant.  Else NULL. */
static const Rule *
constant_rule(FunctionCallInfo fcinfo)
{
	const Const *name = (Const *) argument_expression(fcinfo, ARGUMENT_RULE);

	if (name == NULL || !IsA(name, Const))
		return NULL;
	return rule_named(name->constisnull ? NULL
										: OidOutputFunctionCall(
											  output_function(name->consttype),
											  name->constvalue));
}

static pg_noinline CallSite *
prepare_call_site(FunctionCallInfo fcinfo)
{
	FmgrInfo *call = fcinfo->flinfo;
	CallSite *site = MemoryContextAllocZero(call->fn_mcxt, sizeof(CallSite));

	aggregate_context(fcinfo);
	site->constant_rule = constant_rule(fcinfo);
	fmgr_info_cxt(output_function(get_fn_expr_argtype(call, ARGUMENT_RULE)),
				  &site->rule_output, call->fn_mcxt);
	site->aggregation.id_type =
		id_type_create(get_fn_expr_argtype(call, ARGUMENT_ID),
					   argument_collation(fcinfo, ARGUMENT_ID), call->fn_mcxt);
	shape_type_of_argument(&site->shape, fcinfo, ARGUMENT_SHAPE);
	shape_require_lines(site->shape.kind == SHAPE_CIRCLE);
	if (PG_NARGS() > ARGUMENT_NET)
		site->aggregation.net_type =
			net_type_of(get_fn_expr_argtype(call, ARGUMENT_NET),
						argument_collation(fcinfo, ARGUMENT_NET));
	return call->fn_extra = site;
}

static inline Check
check_of_row(CallSite *site, FunctionCallInfo fcinfo)
{
	bool has_numbers = PG_NARGS() > ARGUMENT_WITHIN;
	const Rule *rule = site->constant_rule;

	if (rule == NULL)
		rule = rule_named(
			PG_ARGISNULL(ARGUMENT_RULE)
				? NULL
				: OutputFunctionCall(&site->rule_output,
									 PG_GETARG_DATUM(ARGUMENT_RULE)));
	return check_make(rule, false,
					  has_numbers ? fcinfo->args[ARGUMENT_WITHIN] : absent,
					  has_numbers ? fcinfo->args[ARGUMENT_MIN_SIZE] : absent);
}

PG_FUNCTION_INFO_V1(segsweep_collect_checked_row);
Datum
segsweep_collect_checked_row(PG_FUNCTION_ARGS)
{
	CallSite *site = fcinfo->flinfo->fn_extra;
	Check check;
	RowGroup *group;

	if (unlikely(site == NULL))
		site = prepare_call_site(fcinfo);
	check = check_of_row(site, fcinfo);
	if (PG_ARGISNULL(ARGUMENT_SHAPE))
		return group_unchanged(fcinfo);
	if (PG_NARGS() > ARGUMENT_NET && !(check.rule->arguments & ABOUT_PAIRS))
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("rule '%s' takes no net", check.rule->name)));
	group = group_for_rows(fcinfo, &site->aggregation, ALLOW_NONE);
	group_set_check(group, &check);
	shape_read_row(&group->spool.rows, &site->shape, &fcinfo->args[ARGUMENT_ID],
				   &fcinfo->args[ARGUMENT_SHAPE],
				   PG_NARGS() > ARGUMENT_NET ? &fcinfo->args[ARGUMENT_NET]
											 : NULL);
	PG_RETURN_POINTER(group);
}

static void
add_to_array(Datum *values, void *arg)
{
	FaultArray *array = arg;
	bool nulls[FAULT_COLUMNS] = {false};

	accumArrayResult(
		array->items,
		HeapTupleGetDatum(heap_form_tuple(array->description, values, nulls)),
		false, array->description->tdtypeid, array->items->mcontext);
}

PG_FUNCTION_INFO_V1(segsweep_faults_final);
Datum
segsweep_faults_final(PG_FUNCTION_ARGS)
{
	RowGroup *group = group_argument(fcinfo);
	Oid type = get_element_type(get_func_rettype(fcinfo->flinfo->fn_oid));
	FaultArray array = {lookup_rowtype_tupdesc_copy(type, -1),
						initArrayResult(type, CurrentMemoryContext, true)};
	const Rule *rule = group == NULL ? constant_rule(fcinfo) : NULL;

	/* Without rows there is no fault, but the query may show a wrong rule. */
	if (rule != NULL)
		check_make(rule, false, absent, absent);
	if (group != NULL)
		check_run(&group->check, &group->spool, add_to_array, &array);
	return makeArrayResult(array.items, CurrentMemoryContext);
}
