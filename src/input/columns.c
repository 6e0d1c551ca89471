/*
 * columns.c
 *		Reading the rows of a user's query, by what its columns mean.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "parser/parse_coerce.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "input/columns.h"
#include "input/net_names.h"

/* The conversion that the aggregates would get by an implicit cast. */
static PGFunction
coordinate_conversion(Form_pg_attribute column)
{
	switch (getBaseType(column->atttypid))
	{
		case FLOAT8OID:
			return NULL;
		case FLOAT4OID:
			return ftod;
		case INT2OID:
			return i2tod;
		case INT4OID:
			return i4tod;
		case INT8OID:
			return i8tod;
		case NUMERICOID:
			return numeric_float8;
		default:
			ereport(ERROR,
					(errcode(ERRCODE_DATATYPE_MISMATCH),
					 errmsg("coordinate column \"%s\" has type %s, which is "
							"not a number",
							NameStr(column->attname),
							format_type_be(column->atttypid)),
					 errdetail(QUERY_FORM),
					 errhint("Cast it to double precision.")));
	}
}

static void
plan_ids(Columns *columns, Form_pg_attribute column, Oid result_type,
		 MemoryContext context)
{
	Oid type = column->atttypid;
	Oid base = getBaseType(type);

	if (result_type == INT8OID && (base == INT2OID || base == INT4OID))
	{
		columns->narrow_id = base;
		type = INT8OID;
	}
	columns->id_type = id_type_create(type, column->attcollation, context);

	if (OidIsValid(result_type) && !IsBinaryCoercible(type, result_type))
		ereport(
			ERROR,
			(errcode(ERRCODE_DATATYPE_MISMATCH),
			 errmsg("the query's ids have type %s, not %s",
					format_type_be(type), format_type_be(result_type)),
			 errdetail(QUERY_FORM),
			 errhint("Add id_type => NULL::%s by name, as the last argument.",
					 format_type_be(type))));
}

static void
show_expected_form(void *arg)
{
	errcontext("second column of a query that must return " QUERY_COLUMNS);
}

static void
plan_shape(Columns *columns, TupleDesc description)
{
	ErrorContextCallback context = {error_context_stack, show_expected_form,
									NULL};

	if (columns->shape_columns == COORDINATES)
	{
		columns->shape.kind = SHAPE_COORDINATES;
		for (int i = 0; i < COORDINATES; i++)
			columns->to_float8[i] =
				coordinate_conversion(TupleDescAttr(description, i + 1));
		return;
	}
	error_context_stack = &context;
	shape_type_init(&columns->shape, TupleDescAttr(description, 1)->atttypid,
					CurrentMemoryContext);
	error_context_stack = context.previous;
}

/* Two queries share their nets, so they must agree on which are equal. */
static void
plan_nets(Collection *collection, Form_pg_attribute column)
{
	Oid type = getBaseType(column->atttypid);

	collection->has_owners = true;
	if (collection->nets == NULL)
		collection->nets = net_names_create(
			net_type_of(type, column->attcollation), &collection->store.budget);
	else if (collection->nets->type.entry->type_id != type)
		ereport(ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH),
				 errmsg("the nets of the two queries have types %s and %s",
						format_type_be(collection->nets->type.entry->type_id),
						format_type_be(type)),
				 errhint("Cast them to one type.")));
	else if (collection->nets->type.collation != column->attcollation &&
			 (collation_is_loose(collection->nets->type.collation) ||
			  collation_is_loose(column->attcollation)))
		ereport(
			ERROR,
			(errcode(ERRCODE_COLLATION_MISMATCH),
			 errmsg("the nets of the two queries have different collations"),
			 errhint("Give them one with COLLATE.")));
}

static void
require_order(Form_pg_attribute column)
{
	Oid type = getBaseType(column->atttypid);

	if (!OidIsValid(lookup_type_cache(type, TYPECACHE_CMP_PROC)->cmp_proc))
		ereport(ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH),
				 errmsg("column \"%s\" has type %s, which has no order",
						NameStr(column->attname), format_type_be(type)),
				 errhint("Cast it to a type that ORDER BY takes, such as "
						 "integer.")));
}

/* Raise an error for any column after the shape, but for one of some name. */
static void
check_names(TupleDesc description, const char *allowed)
{
	bool has_coordinates =
		description->natts > COORDINATES &&
		!type_is_shape(TupleDescAttr(description, 1)->atttypid);
	int first = 1 + (has_coordinates ? COORDINATES : 1);

	for (int i = first; i < description->natts; i++)
	{
		const char *name = NameStr(TupleDescAttr(description, i)->attname);

		if (allowed == NULL || i > first || strcmp(name, allowed) != 0)
			ereport(
				ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH),
				 errmsg("there is no use for column \"%s\" of the query", name),
				 allowed != NULL
					 ? errhint(QUERY_FORM "  One called %s may follow.",
							   allowed)
					 : errhint(QUERY_FORM)));
	}
}

/*
 * Work out how to read a query's rows into a collection that is still empty, or
 * raise an error.
 */
void
columns_plan(Columns *columns, TupleDesc description, const RowQuery *query,
			 Collection *collection)
{
	const char *last_name = query->takes_net ? NET_COLUMN : query->ranked_by;
	int count = description->natts;
	bool has_extra = last_name && (count == 3 || count == 2 + COORDINATES);

	if (query->goes_by_names || query->ranked_by != NULL)
		check_names(description, last_name);
	*columns = (Columns){.shape_columns = count - 1 - has_extra,
						 .has_extra = has_extra,
						 .is_ranked = has_extra && !query->takes_net};
	if (columns->shape_columns != 1 && columns->shape_columns != COORDINATES)
		ereport(ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH),
				 errmsg_plural("the query returns %d column",
							   "the query returns %d columns", count, count),
				 errhint(QUERY_FORM "%s",
						 query->takes_net ? "  A net may follow." : "")));
	plan_shape(columns, description);
	plan_ids(columns, TupleDescAttr(description, 0), query->result_id_type,
			 collection->store.budget.context);
	if (columns->is_ranked)
		require_order(TupleDescAttr(description, count - 1));
	if (has_extra)
		plan_nets(collection, TupleDescAttr(description, count - 1));
	if (query->min_size.value > 0 || query->distance.value > 0 ||
		columns->shape.kind == SHAPE_WKB ||
		columns->shape.kind == SHAPE_GEOMETRY)
		columns->survey =
			survey_create(columns->id_type,
						  shape_type_modifier(TupleDescAttr(description, 1)),
						  query->min_size, query->distance);
}

static inline Vec2
endpoint_at(const void *span, uint32 index)
{
	return span_endpoint(span, (int) index);
}

/* Finish surveying the row that has just been read. */
static void
survey_row(const Columns *columns, const Collection *collection)
{
	const Store *store = &collection->store;

	/* Longer shapes, and all that are inspected, were surveyed when read. */
	if (collection->take_row == NULL &&
		(columns->shape.kind == SHAPE_LSEG ||
		 columns->shape.kind == SHAPE_COORDINATES))
		survey_line(collection, &store_segment(store, store->count - 1)->span,
					endpoint_at, 2, LINE_OPEN);
	survey_end_row(columns->survey, collection->row_id, collection->srid);
}

/* Add a row, unless it has no shape.  This may leave garbage. */
void
columns_read_row(Columns *columns, TupleTableSlot *slot, Collection *collection)
{
	NullableDatum id;
	NullableDatum net = {.isnull = true};
	NullableDatum shape[COORDINATES] = {{0}};
	int last = columns->shape_columns + 1;
	bool is_named;

	slot_getallattrs(slot);
	for (int i = 0; i < columns->shape_columns; i++)
	{
		shape[i] =
			(NullableDatum){slot->tts_values[i + 1], slot->tts_isnull[i + 1]};
		if (columns->to_float8[i] && !shape[i].isnull)
			shape[i].value =
				DirectFunctionCall1(columns->to_float8[i], shape[i].value);
	}
	if (shape_is_null(&columns->shape, shape))
		return;

	id = (NullableDatum){slot->tts_values[0], slot->tts_isnull[0]};
	if (OidIsValid(columns->narrow_id))
		id.value = Int64GetDatum(columns->narrow_id == INT2OID
									 ? DatumGetInt16(id.value)
									 : DatumGetInt32(id.value));
	if (columns->has_extra)
		net = (NullableDatum){slot->tts_values[last], slot->tts_isnull[last]};
	is_named = columns->is_ranked ? !net.isnull : columns->has_extra;
	shape_read_row(collection, &columns->shape, &id, shape,
				   is_named ? &net : NULL);
	if (columns->survey != NULL)
		survey_row(columns, collection);
}
