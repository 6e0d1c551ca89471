/*
 * gist.c
 *		The GiST methods that decide which rows a search finds.
 *
 * They only compare coordinates, so no rounding or overflow can lose a match.
 * Every operator needs a common point, hence meeting boxes, and is rechecked.
 *
 * The key of an lseg, path or polygon is its bounding box, stored as a box.
 */
#include "postgres.h"

#include "utils/datum.h"

#include "input/shape.h"
#include "input/varlena.h"
#include "sql/index/gist.h"

/* The last value searched for, as it came, and what the search needs of it. */
typedef struct Query
{
	Datum value;
	double summary[FLEXIBLE_ARRAY_MEMBER];
} Query;

static inline Bounds
points_bounds(const Point *points, int count)
{
	Bounds bounds = BOUNDS_NOWHERE;

	for (int i = 0; i < count; i++)
	{
		Vec2 p = checked_point(NULL, point_to_vec2(&points[i]), "");

		bounds = bounds_union(bounds, (Bounds){p, p});
	}
	return bounds;
}

static inline Bounds
lseg_bounds(Datum value)
{
	return points_bounds(DatumGetLsegP(value)->p, 2);
}

static void
bound_lseg(Datum value, Oid collation, void *bounds)
{
	*(Bounds *) bounds = lseg_bounds(value);
}

static void
bound_path(Datum value, Oid collation, void *bounds)
{
	PATH *path = DatumGetPathP(value);

	*(Bounds *) bounds = points_bounds(path->p, path->npts);
	if ((Pointer) path != DatumGetPointer(value))
		pfree(path);
}

static void
bound_polygon(Datum value, Oid collation, void *bounds)
{
	POLYGON *polygon = DatumGetPolygonP(value);

	*(Bounds *) bounds = points_bounds(polygon->p, polygon->npts);
	if ((Pointer) polygon != DatumGetPointer(value))
		pfree(polygon);
}

/* What a compress method returns for a leaf's entry. */
Datum
gist_leaf_entry(const GISTENTRY *entry, Datum key)
{
	GISTENTRY *result = palloc(sizeof(GISTENTRY));

	gistentryinit(*result, key, entry->rel, entry->page, entry->offset, false);
	PG_RETURN_POINTER(result);
}

/* The compress method of a class whose keys are boxes. */
Datum
gist_compress_to_box(FunctionCallInfo fcinfo, Summarizer bound)
{
	GISTENTRY *entry = (GISTENTRY *) PG_GETARG_POINTER(0);
	Bounds bounds;

	if (!entry->leafkey)
		PG_RETURN_POINTER(entry);
	bound(entry->key, PG_GET_COLLATION(), &bounds);
	return gist_leaf_entry(entry, make_key(bounds));
}

PG_FUNCTION_INFO_V1(segsweep_gist_lseg_compress);
Datum
segsweep_gist_lseg_compress(PG_FUNCTION_ARGS)
{
	return gist_compress_to_box(fcinfo, bound_lseg);
}

PG_FUNCTION_INFO_V1(segsweep_gist_path_compress);
Datum
segsweep_gist_path_compress(PG_FUNCTION_ARGS)
{
	return gist_compress_to_box(fcinfo, bound_path);
}

PG_FUNCTION_INFO_V1(segsweep_gist_polygon_compress);
Datum
segsweep_gist_polygon_compress(PG_FUNCTION_ARGS)
{
	return gist_compress_to_box(fcinfo, bound_polygon);
}

/*
 * A summary of the query of a consistent method, which is of variable length.
 * The method is called for each key, so this avoids reading it each time.
 */
void *
gist_query_summary(FunctionCallInfo fcinfo, Summarizer summarize, Size size)
{
	FmgrInfo *site = fcinfo->flinfo;
	Query *last = site->fn_extra;
	Datum value = PG_GETARG_DATUM(1);
	MemoryContext caller;

	/* A pointer into memory says nothing of what it points to. */
	bool is_pointer = VARATT_IS_EXTERNAL(DatumGetPointer(value)) &&
					  !VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(value));

	if (last == NULL)
		last = site->fn_extra =
			MemoryContextAllocZero(site->fn_mcxt, sizeof(Query) + size);
	if (last->value != (Datum) 0)
	{
		if (!is_pointer && datumIsEqual(last->value, value, false, -1))
			return last->summary;
		pfree(DatumGetPointer(last->value));
		last->value = (Datum) 0;
	}

	summarize(value, PG_GET_COLLATION(), last->summary);
	caller = MemoryContextSwitchTo(site->fn_mcxt);
	if (!is_pointer)
		last->value = datumCopy(value, false, -1);
	MemoryContextSwitchTo(caller);
	return last->summary;
}

static inline Datum
consistent(FunctionCallInfo fcinfo, Bounds query)
{
	Bounds key = key_bounds(((GISTENTRY *) PG_GETARG_POINTER(0))->key);
	bool *recheck = (bool *) PG_GETARG_POINTER(4);

	*recheck = true;
	PG_RETURN_BOOL(bounds_overlap(&key, &query));
}

/* The consistent method for boxes, where the query is of variable length. */
Datum
gist_box_consistent(FunctionCallInfo fcinfo, Summarizer bound)
{
	const Bounds *query = gist_query_summary(fcinfo, bound, sizeof(Bounds));

	return consistent(fcinfo, *query);
}

PG_FUNCTION_INFO_V1(segsweep_gist_lseg_consistent);
Datum
segsweep_gist_lseg_consistent(PG_FUNCTION_ARGS)
{
	return consistent(fcinfo, lseg_bounds(PG_GETARG_DATUM(1)));
}

PG_FUNCTION_INFO_V1(segsweep_gist_path_consistent);
Datum
segsweep_gist_path_consistent(PG_FUNCTION_ARGS)
{
	return gist_box_consistent(fcinfo, bound_path);
}

PG_FUNCTION_INFO_V1(segsweep_gist_polygon_consistent);
Datum
segsweep_gist_polygon_consistent(PG_FUNCTION_ARGS)
{
	return gist_box_consistent(fcinfo, bound_polygon);
}

PG_FUNCTION_INFO_V1(segsweep_gist_union);
Datum
segsweep_gist_union(PG_FUNCTION_ARGS)
{
	const GistEntryVector *entries = (GistEntryVector *) PG_GETARG_POINTER(0);
	int *size = (int *) PG_GETARG_POINTER(1);
	Bounds bounds = key_bounds(entries->vector[0].key);

	for (int i = 1; i < entries->n; i++)
		bounds = bounds_union(bounds, key_bounds(entries->vector[i].key));
	*size = sizeof(BOX);
	return make_key(bounds);
}

PG_FUNCTION_INFO_V1(segsweep_gist_same);
Datum
segsweep_gist_same(PG_FUNCTION_ARGS)
{
	Bounds a = key_bounds(PG_GETARG_DATUM(0));
	Bounds b = key_bounds(PG_GETARG_DATUM(1));
	bool *same = (bool *) PG_GETARG_POINTER(2);

	*same = vec2_equal(a.lo, b.lo) && vec2_equal(a.hi, b.hi);
	PG_RETURN_POINTER(same);
}
