/*
 * shape.h
 *		Reading a row's shape, whatever its type.
 */
#ifndef SEGSWEEP_SHAPE_H
#define SEGSWEEP_SHAPE_H

#include "catalog/pg_attribute.h"
#include "fmgr.h"
#include "utils/geo_decls.h"

#include "base/progress.h"
#include "find/areas/flaws.h"
#include "input/collection.h"

#define COORDINATES 4

typedef enum ShapeKind
{
	SHAPE_COORDINATES, /* four float8 values instead of one shape */
	SHAPE_LSEG,
	SHAPE_POINT,
	SHAPE_CIRCLE,
	SHAPE_PATH,
	SHAPE_POLYGON,
	SHAPE_WKB,
	SHAPE_GEOMETRY,
	SHAPE_UNTYPED /* a bare literal: only NULL will do */
} ShapeKind;

typedef struct ShapeType
{
	ShapeKind kind;
	FmgrInfo send; /* for geometry */
} ShapeType;

extern bool type_is_shape(Oid oid);
extern const char *shape_type_modifier(const FormData_pg_attribute *column);
extern void shape_type_init(ShapeType *type, Oid oid, MemoryContext context);
extern void shape_type_of_argument(ShapeType *type, FunctionCallInfo fcinfo,
								   int argument);
extern ShapeType *shape_type_of_lines(FunctionCallInfo fcinfo);
extern void shape_read(Collection *collection, ShapeType *type, Datum value);
extern void shape_read_coordinates(Collection *collection,
								   const NullableDatum *values);
extern void shape_inspect(Collection *collection, ShapeType *type,
						  const NullableDatum *values, Flaws *flaws);
extern void shape_name_row(Collection *collection, const NullableDatum *id);
extern void shape_begin_row(Collection *collection, const NullableDatum *id,
							const NullableDatum *net);
extern void shape_require_lines(bool has_disks);
extern void shape_reject_borders(ShapeKind kind);

static inline bool
shape_can_be_polygon(ShapeKind kind)
{
	return kind == SHAPE_PATH || kind == SHAPE_POLYGON || kind == SHAPE_WKB ||
		   kind == SHAPE_GEOMETRY;
}

static inline Vec2
point_to_vec2(const Point *point)
{
	return (Vec2){point->x, point->y};
}

static inline void
shape_read_lseg(Collection *collection, Datum value)
{
	const LSEG *lseg = DatumGetLsegP(value);

	collection_add_segment(collection, point_to_vec2(&lseg->p[0]),
						   point_to_vec2(&lseg->p[1]));
}

/* Whether a row is to be skipped.  values is its shape, or four coordinates. */
static inline bool
shape_is_null(const ShapeType *type, const NullableDatum *values)
{
	return values[0].isnull &&
		   (type->kind != SHAPE_COORDINATES ||
			(values[1].isnull && values[2].isnull && values[3].isnull));
}

/* Add a row that is not skipped.  id and net are NULL if rows have none. */
static inline void
shape_read_row(Collection *collection, ShapeType *type, const NullableDatum *id,
			   const NullableDatum *values, const NullableDatum *net)
{
	progress_step("collecting", collection->store.count, 0);
	if (unlikely(collection->take_row != NULL))
	{
		collection->take_row(collection, type, id, values);
		return;
	}
	if (collection->has_owners ||
		(id != NULL && (id->isnull || !collection->id_type->by_value)))
		shape_begin_row(collection, id, net);
	else
		collection_begin_row(collection, id ? id->value : (Datum) 0);
	if (type->kind == SHAPE_LSEG)
		shape_read_lseg(collection, values->value);
	else if (type->kind == SHAPE_COORDINATES)
		shape_read_coordinates(collection, values);
	else
		shape_read(collection, type, values->value);
	collection_end_row(collection);
}

#endif
