/*
 * gist.c
 *		The GiST methods that decide which rows a search finds.
 *
 * They only compare coordinates, so no rounding or overflow can lose a match.
 * Every operator needs a common point, hence meeting boxes, and is rechecked.
 */
#include "postgres.h"

#include "utils/datum.h"

#include "input/shape.h"
#include "input/varlena.h"
#include "sql/index/gist.h"

/* The last path searched for, as it came, and its box. */
typedef struct PathQuery
{
	Datum path;
	Bounds bounds;
} PathQuery;

static inline Bounds
points_bounds(const Point *points, int count)
{
	Bounds bounds = {{DBL_MAX, DBL_MAX}, {-DBL_MAX, -DBL_MAX}};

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

static Bounds
path_bounds(Datum value)
{
	PATH *path = DatumGetPathP(value);
	Bounds bounds = points_bounds(path->p, path->npts);

	if ((Pointer) path != DatumGetPointer(value))
		pfree(path);
	return bounds;
}

static Datum
compress(FunctionCallInfo fcinfo, Bounds (*bounds_of)(Datum))
{
	GISTENTRY *entry = (GISTENTRY *) PG_GETARG_POINTER(0);
	GISTENTRY *result;

	if (!entry->leafkey)
		PG_RETURN_POINTER(entry);
	result = palloc(sizeof(GISTENTRY));
	gistentryinit(*result, make_key(bounds_of(entry->key)), entry->rel,
				  entry->page, entry->offset, false);
	PG_RETURN_POINTER(result);
}

PG_FUNCTION_INFO_V1(segsweep_gist_lseg_compress);
Datum
segsweep_gist_lseg_compress(PG_FUNCTION_ARGS)
{
	return compress(fcinfo, lseg_bounds);
}

PG_FUNCTION_INFO_V1(segsweep_gist_path_compress);
Datum
segsweep_gist_path_compress(PG_FUNCTION_ARGS)
{
	return compress(fcinfo, path_bounds);
}

static inline Datum
consistent(FunctionCallInfo fcinfo, Bounds query)
{
	Bounds key = key_bounds(((GISTENTRY *) PG_GETARG_POINTER(0))->key);
	bool *recheck = (bool *) PG_GETARG_POINTER(4);

	*recheck = true;
	PG_RETURN_BOOL(bounds_overlap(&key, &query));
}

PG_FUNCTION_INFO_V1(segsweep_gist_lseg_consistent);
Datum
segsweep_gist_lseg_consistent(PG_FUNCTION_ARGS)
{
	return consistent(fcinfo, lseg_bounds(PG_GETARG_DATUM(1)));
}

/* This is called for each key, so it avoids detoasting the path each time. */
PG_FUNCTION_INFO_V1(segsweep_gist_path_consistent);
Datum
segsweep_gist_path_consistent(PG_FUNCTION_ARGS)
{
	FmgrInfo *site = fcinfo->flinfo;
	PathQuery *last = site->fn_extra;
	Datum path = PG_GETARG_DATUM(1);

	/* An indirect pointer says nothing of what it points to. */
	if (VARATT_IS_EXTERNAL_INDIRECT(DatumGetPointer(path)))
		return consistent(fcinfo, path_bounds(path));

	if (last == NULL || !datumIsEqual(last->path, path, false, -1))
	{
		Bounds bounds = path_bounds(path);
		MemoryContext caller = MemoryContextSwitchTo(site->fn_mcxt);
		Datum copy = datumCopy(path, false, -1);

		if (last == NULL)
			last = site->fn_extra = palloc(sizeof(PathQuery));
		else
			pfree(DatumGetPointer(last->path));
		*last = (PathQuery){copy, bounds};
		MemoryContextSwitchTo(caller);
	}
	return consistent(fcinfo, last->bounds);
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
