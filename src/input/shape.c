/*
 * shape.c
 *		Reading a row's shape, whatever its type.
 */
#include "postgres.h"

#include "access/detoast.h"
#include "access/htup_details.h"
#include "catalog/dependency.h"
#include "catalog/pg_type.h"
#include "commands/extension.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "input/line.h"
#include "input/net_names.h"
#include "input/shape.h"
#include "input/varlena.h"
#include "input/wkb.h"

/* Whether a type belongs to PostGIS, in any schema, and has the given name. */
static bool
is_postgis_type(Oid oid, const char *name)
{
	HeapTuple tuple = SearchSysCache1(TYPEOID, ObjectIdGetDatum(oid));
	Form_pg_type form;
	bool matches;
	Oid postgis;

	if (!HeapTupleIsValid(tuple))
		elog(ERROR, "cache lookup failed for type %u", oid);
	form = (Form_pg_type) GETSTRUCT(tuple);
	matches = form->typtype == TYPTYPE_BASE && form->typlen == -1 &&
			  strcmp(NameStr(form->typname), name) == 0;
	ReleaseSysCache(tuple);
	if (!matches)
		return false;

	postgis = get_extension_oid("postgis", true);
	return OidIsValid(postgis) &&
		   getExtensionOfObject(TypeRelationId, oid) == postgis;
}

static void
reject_type(Oid oid)
{
	const char *hint = "Cast it to lseg, point, path, polygon, circle, PostGIS "
					   "geometry, or WKB in bytea.";

	if (is_postgis_type(getBaseType(oid), "geography"))
		hint = "Cast it to geometry.  Coordinates are then taken as planar.";
	ereport(ERROR, (errcode(ERRCODE_DATATYPE_MISMATCH),
					errmsg("type %s is not a shape that segsweep can read",
						   format_type_be(oid)),
					errhint("%s", hint)));
}

/* Raise an error for disks, where a function only takes lines. */
void
shape_require_lines(bool has_disks)
{
	if (has_disks)
		ereport(ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH),
				 errmsg("only segsweep_first() and segsweep_any() take circle"),
				 errhint("Cast it to polygon for an approximate outline.")));
}

/* Raise the error for 'borders' where it could never find anything. */
void
shape_reject_borders(ShapeKind kind)
{
	ereport(
		ERROR,
		(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		 errmsg("allow 'borders' needs shapes that can be polygons"),
		 kind == SHAPE_CIRCLE
			 ? errhint(
				   "For disks that may touch but not overlap, use 'touches'.")
			 : errhint(
				   "Pass whole outlines, as closed path, polygon, geometry or WKB.  "
				   "For segments that must not cross, use 'overlaps'.")));
}

/* Find the kind of a type that is no domain.  False if it is not a shape. */
static bool
find_kind(Oid base, ShapeKind *kind)
{
	static const struct
	{
		Oid oid;
		ShapeKind kind;
	} built_in[] = {{LSEGOID, SHAPE_LSEG},       {POINTOID, SHAPE_POINT},
					{CIRCLEOID, SHAPE_CIRCLE},   {PATHOID, SHAPE_PATH},
					{POLYGONOID, SHAPE_POLYGON}, {BYTEAOID, SHAPE_WKB},
					{UNKNOWNOID, SHAPE_UNTYPED}};

	for (Size i = 0; i < lengthof(built_in); i++)
		if (built_in[i].oid == base)
		{
			*kind = built_in[i].kind;
			return true;
		}
	*kind = SHAPE_GEOMETRY;
	return is_postgis_type(base, "geometry");
}

/* Whether a type is a shape, or a domain over one. */
bool
type_is_shape(Oid oid)
{
	ShapeKind kind;

	return find_kind(getBaseType(oid), &kind);
}

/* What a column's type has in brackets, such as "(Polygon,4326)"; or NULL. */
const char *
shape_type_modifier(const FormData_pg_attribute *column)
{
	int32 modifier = column->atttypmod;
	Oid type = getBaseTypeAndTypmod(column->atttypid, &modifier);

	return modifier < 0
			   ? NULL
			   : strrchr(format_type_with_typemod(type, modifier), '(');
}

/* Work out how to read a type or a domain over it, or raise an error. */
void
shape_type_init(ShapeType *type, Oid oid, MemoryContext context)
{
	Oid base = getBaseType(oid);
	Oid send;
	bool is_varlena;

	if (!find_kind(base, &type->kind))
		reject_type(oid);
	if (type->kind != SHAPE_GEOMETRY)
		return;

	/* Its binary output is EWKB, a public format, unlike what it stores. */
	getTypeBinaryOutputInfo(base, &send, &is_varlena);
	fmgr_info_cxt(send, &type->send, context);
}

/* The same, for an argument that is declared "any". */
void
shape_type_of_argument(ShapeType *type, FunctionCallInfo fcinfo, int argument)
{
	Oid oid = get_fn_expr_argtype(fcinfo->flinfo, argument);

	if (!OidIsValid(oid))
		ereport(ERROR, (errcode(ERRCODE_DATATYPE_MISMATCH),
						errmsg("could not determine the type of the shape")));
	shape_type_init(type, oid, fcinfo->flinfo->fn_mcxt);
}

/* The type of a function's first argument, which must be made of lines. */
ShapeType *
shape_type_of_lines(FunctionCallInfo fcinfo)
{
	FmgrInfo *site = fcinfo->flinfo;

	if (site->fn_extra == NULL)
	{
		ShapeType *type = MemoryContextAlloc(site->fn_mcxt, sizeof(ShapeType));

		shape_type_of_argument(type, fcinfo, 0);
		shape_require_lines(type->kind == SHAPE_CIRCLE);
		site->fn_extra = type;
	}
	return site->fn_extra;
}

static inline Vec2
vertex_at(const void *points, uint32 index)
{
	return point_to_vec2((const Point *) points + index);
}

static void
read_vertices(Collection *collection, const Point *points, int count, bool ring)
{
	collection_begin_part(collection, ring);
	line_read(collection, points, vertex_at, count,
			  ring ? LINE_SHELL : LINE_OPEN, false);
}

/* The unpacked geometry is freed at once, as it may be large. */
static inline bytea *
geometry_to_wkb(ShapeType *type, Datum value)
{
	void *plain = PG_DETOAST_DATUM(value);
	bytea *wkb = SendFunctionCall(&type->send, PointerGetDatum(plain));

	if (plain != DatumGetPointer(value))
		pfree(plain);
	return wkb;
}

/* Read a shape of variable length.  Its copies count while they last. */
static void
read_varlena(Collection *collection, ShapeType *type, Datum value)
{
	Budget *budget = &collection->store.budget;
	bool is_geometry = type->kind == SHAPE_GEOMETRY;
	bool is_packed = VARATT_IS_EXTENDED(DatumGetPointer(value));
	Size size = toast_raw_datum_size(value);
	void *plain;

	collection_make_room(collection, (is_geometry + is_packed) * size);
	budget_charge(budget, (is_geometry + is_packed) * size);
	plain =
		is_geometry ? geometry_to_wkb(type, value) : PG_DETOAST_DATUM(value);
	if (is_geometry && is_packed)
		budget_refund(budget, size);
	collection->borrowed = is_geometry || is_packed ? size : 0;

	if (type->kind == SHAPE_PATH)
	{
		const PATH *path = plain;

		read_vertices(collection, path->p, path->npts, path->closed);
	}
	else if (type->kind == SHAPE_POLYGON)
	{
		const POLYGON *polygon = plain;

		read_vertices(collection, polygon->p, polygon->npts, true);
	}
	else
		wkb_read(collection, VARDATA(plain), VARSIZE(plain) - VARHDRSZ);

	if (plain != DatumGetPointer(value))
		pfree(plain);
	budget_refund(budget, collection->borrowed);
	collection->borrowed = 0;
}

/* Add a shape, which is not null, to the current row. */
void
shape_read(Collection *collection, ShapeType *type, Datum value)
{
	if (type->kind == SHAPE_LSEG)
		shape_read_lseg(collection, value);
	else if (type->kind == SHAPE_POINT)
		collection_add_point(collection, point_to_vec2(DatumGetPointP(value)));
	else if (type->kind == SHAPE_CIRCLE)
	{
		const CIRCLE *circle = DatumGetCircleP(value);

		collection_add_disk(
			collection, (Disk){point_to_vec2(&circle->center), circle->radius});
	}
	else if (type->kind == SHAPE_UNTYPED)
		reject_type(UNKNOWNOID);
	else
		read_varlena(collection, type, value);
}

static inline LSEG
coordinates_to_lseg(const Collection *collection, const NullableDatum *values)
{
	if (values[0].isnull || values[1].isnull || values[2].isnull ||
		values[3].isnull)
		ereport(ERROR, (errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
						errmsg("some of a segment's four coordinates are null"),
						errdetail_row(collection),
						errhint("A row is skipped only if all four are.")));
	return (LSEG){
		{{DatumGetFloat8(values[0].value), DatumGetFloat8(values[1].value)},
		 {DatumGetFloat8(values[2].value), DatumGetFloat8(values[3].value)}}};
}

/* Add x1, y1, x2, y2 to the current row. */
void
shape_read_coordinates(Collection *collection, const NullableDatum *values)
{
	LSEG lseg = coordinates_to_lseg(collection, values);

	shape_read_lseg(collection, LsegPGetDatum(&lseg));
}

/*
 * Add the flaws of a shape, or of four coordinates, to a list.  The collection
 * gains no segment, but lends its budget, and its row's id to an error.
 */
void
shape_inspect(Collection *collection, ShapeType *type,
			  const NullableDatum *values, Flaws *flaws)
{
	Inspection inspection;

	inspection_begin(&inspection, collection, flaws);
	if (type->kind == SHAPE_POINT)
		inspection_read_point(&inspection,
							  point_to_vec2(DatumGetPointP(values->value)));
	else if (type->kind == SHAPE_LSEG)
		read_vertices(collection, DatumGetLsegP(values->value)->p, 2, false);
	else if (type->kind == SHAPE_COORDINATES)
	{
		LSEG lseg = coordinates_to_lseg(collection, values);

		read_vertices(collection, lseg.p, 2, false);
	}
	else
		shape_read(collection, type, values->value);
	inspection_end(&inspection);
}

static void
require_id(const NullableDatum *id)
{
	if (id->isnull)
		ereport(ERROR, (errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
						errmsg("a row has a shape but a null id"),
						errhint("Give each row an id, or use ctid.")));
}

/*
 * Give errors and warnings the id of a row that may never be added.  It lasts
 * as long as the current memory context.
 */
void
shape_name_row(Collection *collection, const NullableDatum *id)
{
	require_id(id);
	collection->row_id = collection->id_type->length == -1
							 ? PointerGetDatum(PG_DETOAST_DATUM(id->value))
							 : id->value;
}

/*
 * The slow path of shape_read_row(): start a row that takes memory beside its
 * segments.
 */
void
shape_begin_row(Collection *collection, const NullableDatum *id,
				const NullableDatum *net)
{
	const IdType *id_type = collection->id_type;
	Size extra = 0;

	if (id != NULL)
		require_id(id);
	if (id != NULL && !id_type->by_value)
		extra += id_copy_size(id->value, id_type->length);
	if (net != NULL && !net->isnull && !collection->nets->type.entry->typbyval)
		extra += id_copy_size(net->value, collection->nets->type.entry->typlen);
	collection_make_room(collection, extra);

	if (id != NULL && !id_type->by_value)
		collection_begin_row(collection, id_copy(id->value, id_type->length,
												 &collection->ids,
												 &collection->store.budget));
	else
		collection_begin_row(collection, id ? id->value : (Datum) 0);

	if (net != NULL && net->isnull)
		ereport(ERROR, (errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
						errmsg("a row has a shape but a null net"),
						errdetail_row(collection),
						errhint("Give it a net of its own with coalesce().")));
	if (net != NULL)
		collection_name_row(collection,
							net_names_number(collection->nets, net->value));
}
