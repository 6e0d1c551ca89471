/*
 * gist_array.c
 *		The GiST methods for = and <> on ARRAY[column], whatever its type.
 *
 * Arrays are compared by their elements' own equality, and a NULL element
 * equals another.  That is what GROUP BY does, and what an exclusion constraint
 * cannot do with the bare column.
 *
 * A key is a range of hashes, kept as a flat box so that it can share the other
 * classes' methods.  Every match is rechecked.  Indexes hold these hashes, so
 * they must remain those of hash_array().
 */
#include "postgres.h"

#include "utils/array.h"
#include "utils/fmgroids.h"

#include "input/equality.h"
#include "sql/index/gist.h"

#define EQUAL_STRATEGY 1

/*
 * Without a reliable hash, a value takes the whole range.  So a search for it
 * finds its equals whatever hash they were stored with.
 */
static void
bound_hash(Datum value, Oid collation, void *bounds)
{
	ArrayType *array = DatumGetArrayTypeP(value);
	Bounds range = {{0, 0}, {PG_UINT32_MAX, 0}};

	if (hash_is_reliable(ARR_ELEMTYPE(array), collation))
		range.lo.x = range.hi.x = DatumGetUInt32(OidFunctionCall1Coll(
			F_HASH_ARRAY, collation, PointerGetDatum(array)));
	*(Bounds *) bounds = range;
}

PG_FUNCTION_INFO_V1(segsweep_gist_array_compress);
Datum
segsweep_gist_array_compress(PG_FUNCTION_ARGS)
{
	return gist_compress_to_box(fcinfo, bound_hash);
}

PG_FUNCTION_INFO_V1(segsweep_gist_array_consistent);
Datum
segsweep_gist_array_consistent(PG_FUNCTION_ARGS)
{
	if (PG_GETARG_UINT16(2) == EQUAL_STRATEGY)
		return gist_box_consistent(fcinfo, bound_hash);
	*(bool *) PG_GETARG_POINTER(4) = true;
	PG_RETURN_BOOL(true);
}
