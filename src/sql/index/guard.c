/*
 * guard.c
 *		segsweep_guard: a shape under a rule, as segsweep_enforce compares it.
 *
 * An operator sees only its two operands, so each carries the rule and its
 * numbers.  Like a key, a guard is an expanded object until it is stored.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "libpq/pqformat.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "nodes/primnodes.h"
#include "utils/builtins.h"
#include "utils/expandeddatum.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "input/varlena.h"
#include "rules/check.h"
#include "sql/common/hex.h"
#include "sql/index/guard.h"
#include "sql/index/key.h"

typedef enum Argument
{
	ARGUMENT_RULE,
	ARGUMENT_SHAPE,
	ARGUMENT_LABEL,
	ARGUMENT_WITHIN,
	ARGUMENT_MIN_SIZE
} Argument;

/* What is fixed for one call of segsweep_guard() in a query. */
typedef struct CallSite
{
	ShapeType shape;
	const Rule *constant_rule; /* NULL if it may change */
} CallSite;

typedef struct LiveGuard
{
	ExpandedObjectHeader header;
	Check check;
	Datum key; /* live */

	/* These are made when they are first needed. */
	bytea *flat;
	bool has_extent;
	GuardExtent extent;
} LiveGuard;

/*
 * The stored form, which cannot change: the rule's name and a zero byte;
 * within, or NO_WITHIN, and min_size, in network byte order; and EWKB.
 */
static Size
flat_size(ExpandedObjectHeader *header)
{
	LiveGuard *live = (LiveGuard *) header;

	if (live->flat == NULL)
	{
		MemoryContext caller = MemoryContextSwitchTo(header->eoh_context);
		const bytea *shape = DatumGetByteaP(live->key);
		const char *name = live->check.rule->name;
		StringInfoData buffer;

		pq_begintypsend(&buffer);
		pq_sendbytes(&buffer, name, (int) strlen(name) + 1);
		pq_sendfloat8(&buffer, live->check.within);
		pq_sendfloat8(&buffer, live->check.min_size);
		pq_sendbytes(&buffer, VARDATA(shape), (int) VARSIZE(shape) - VARHDRSZ);
		live->flat = pq_endtypsend(&buffer);
		MemoryContextSwitchTo(caller);
	}
	return VARSIZE(live->flat);
}

static void
flatten(ExpandedObjectHeader *header, void *result, Size size)
{
	memcpy(result, ((LiveGuard *) header)->flat, size);
}

static LiveGuard *
make_guard(Check check, Datum key)
{
	static const ExpandedObjectMethods methods = {flat_size, flatten};
	LiveGuard *live = palloc0(sizeof(LiveGuard));

	EOH_init_header(&live->header, &methods, CurrentMemoryContext);
	live->check = check;
	live->key = key;
	return live;
}

/* Read what flat_size() wrote, or raise an error.  The shape is read later. */
static LiveGuard *
unflatten(const bytea *flat)
{
	StringInfoData buffer = {.data = VARDATA_ANY(flat),
							 .len = (int) VARSIZE_ANY_EXHDR(flat)};
	int name_size = (int) strnlen(buffer.data, buffer.len) + 1;
	const Rule *rule;
	NullableDatum within;
	NullableDatum min_size = {0};

	if (buffer.len < name_size + 2 * (int) sizeof(float8) ||
		!pg_verifymbstr(buffer.data, name_size - 1, true))
		ereport(ERROR, (errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
						errmsg("invalid value of type segsweep_guard")));
	rule = rule_named(pq_getmsgbytes(&buffer, name_size));
	within.value = Float8GetDatum(pq_getmsgfloat8(&buffer));
	within.isnull = DatumGetFloat8(within.value) == NO_WITHIN;
	min_size.value = Float8GetDatum(pq_getmsgfloat8(&buffer));
	return make_guard(
		check_make_for_pairs(rule, within, min_size),
		key_of_ewkb(DirectFunctionCall1(bytearecv, PointerGetDatum(&buffer))));
}

static inline bool
is_live(Datum guard)
{
	return VARATT_IS_EXTERNAL_EXPANDED(DatumGetPointer(guard));
}

/* One that was stored comes to life in the current memory context. */
static inline LiveGuard *
live_guard(Datum guard)
{
	if (is_live(guard))
		return (LiveGuard *) DatumGetEOHP(guard);
	return unflatten(DatumGetByteaPP(guard));
}

static const Span *
span_at(const void *store, uint32 index)
{
	CHECK_FOR_INTERRUPTS();
	return &store_segment(store, index)->span;
}

/* Raises an error if the shape is bad. */
const GuardExtent *
guard_extent(Datum guard)
{
	LiveGuard *live = live_guard(guard);

	if (unlikely(!live->has_extent))
	{
		const Collection *shape = key_segments(live->key);

		live->extent = (GuardExtent){
			envelope_of_spans(&shape->store, span_at, shape->store.count),
			shape->srid, Max(live->check.within, 0)};
		live->has_extent = true;
	}
	return &live->extent;
}

static pg_noinline CallSite *
prepare_call_site(FunctionCallInfo fcinfo)
{
	FmgrInfo *call = fcinfo->flinfo;
	CallSite *site = MemoryContextAllocZero(call->fn_mcxt, sizeof(CallSite));

	shape_type_of_argument(&site->shape, fcinfo, ARGUMENT_SHAPE);
	shape_require_lines(site->shape.kind == SHAPE_CIRCLE);
	if (IsA(call->fn_expr, FuncExpr) &&
		IsA(linitial(((FuncExpr *) call->fn_expr)->args), Const))
		site->constant_rule = rule_from_text(fcinfo->args[ARGUMENT_RULE]);
	return call->fn_extra = site;
}

/*
 * A database that has not been updated has the segsweep_enforce of 1.2, which
 * would let a row cross itself.  That procedure tries its rule on a NULL first.
 */
static void
require_self_check(Oid guard_function)
{
	const Oid shape = ANYOID;

	if (!SearchSysCacheExists3(
			PROCNAMEARGSNSP,
			CStringGetDatum("segsweep_constraint_has_crossing"),
			PointerGetDatum(buildoidvector(&shape, 1)),
			ObjectIdGetDatum(get_func_namespace(guard_function))))
		ereport(ERROR, (errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
						errmsg("enforcing 'no crossings' takes segsweep 1.3"),
						errhint("Run ALTER EXTENSION segsweep UPDATE.")));
}

PG_FUNCTION_INFO_V1(segsweep_guard);
Datum
segsweep_guard(PG_FUNCTION_ARGS)
{
	CallSite *site = fcinfo->flinfo->fn_extra;
	Check check;
	Datum key;

	if (unlikely(site == NULL))
		site = prepare_call_site(fcinfo);
	check = check_make_for_pairs(
		site->constant_rule ? site->constant_rule
							: rule_from_text(fcinfo->args[ARGUMENT_RULE]),
		fcinfo->args[ARGUMENT_WITHIN], fcinfo->args[ARGUMENT_MIN_SIZE]);
	if (PG_ARGISNULL(ARGUMENT_SHAPE))
	{
		if (check.rule == &rule_no_crossings)
			require_self_check(fcinfo->flinfo->fn_oid);
		PG_RETURN_NULL();
	}
	key = key_of_arguments(fcinfo, ARGUMENT_SHAPE, &site->shape);
	PG_RETURN_DATUM(EOHPGetRODatum(&make_guard(check, key)->header));
}

PG_FUNCTION_INFO_V1(segsweep_guard_conflict);
Datum
segsweep_guard_conflict(PG_FUNCTION_ARGS)
{
	const LiveGuard *a = live_guard(PG_GETARG_DATUM(0));
	const LiveGuard *b = live_guard(PG_GETARG_DATUM(1));
	const Check *check = &a->check;
	KeyPair pair;
	bool found;

	if (!checks_are_equal(check, &b->check))
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("guards differ in rule, within or min_size")));
	key_pair_open(&pair, a->key, b->key, Max(check->within, 0));
	found = check->rule->is_broken_by(range_from(&pair.shape[0]->store, 0),
									  range_from(&pair.shape[1]->store, 0),
									  check->within, check->min_size);
	key_pair_close(&pair);
	PG_RETURN_BOOL(found);
}

PG_FUNCTION_INFO_V1(segsweep_guard_in);
Datum
segsweep_guard_in(PG_FUNCTION_ARGS)
{
	Datum guard = bytes_from_hex(PG_GETARG_CSTRING(0));

	key_check(live_guard(guard)->key);
	PG_RETURN_DATUM(guard);
}

/* A guard that was stored is never live, so no dump can hold a description. */
PG_FUNCTION_INFO_V1(segsweep_guard_out);
Datum
segsweep_guard_out(PG_FUNCTION_ARGS)
{
	Datum guard = PG_GETARG_DATUM(0);

	PG_RETURN_CSTRING(is_live(guard) ? key_describe(live_guard(guard)->key)
									 : bytes_to_hex(guard));
}

PG_FUNCTION_INFO_V1(segsweep_guard_recv);
Datum
segsweep_guard_recv(PG_FUNCTION_ARGS)
{
	Datum guard = DirectFunctionCall1(bytearecv, PG_GETARG_DATUM(0));

	key_check(live_guard(guard)->key);
	PG_RETURN_DATUM(guard);
}
