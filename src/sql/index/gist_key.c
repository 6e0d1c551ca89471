/*
 * gist_key.c
 *		The GiST methods for segsweep_key.
 *
 * Shapes of different SRIDs are an error however far apart they lie.  So a key
 * has a range of SRIDs beside its box, and a search goes wherever there is
 * another SRID than its own.  The recheck then raises the error.
 */
#include "postgres.h"

#include "utils/sortsupport.h"

#include "input/varlena.h"
#include "sql/index/gist.h"
#include "sql/index/key.h"

/*
 * Stored as bytea, and so not aligned.  Indexes hold this layout, so it cannot
 * change.  The box of an empty shape is inside out.
 */
typedef struct IndexKey
{
	Bounds box;
	int32 least_srid;
	int32 greatest_srid;
} IndexKey;

static inline IndexKey
unpack(Datum stored)
{
	IndexKey key;

	memcpy(&key, VARDATA_ANY(DatumGetPointer(stored)), sizeof(key));
	return key;
}

static Datum
pack(IndexKey key)
{
	bytea *stored = palloc(VARHDRSZ + sizeof(key));

	SET_VARSIZE(stored, VARHDRSZ + sizeof(key));
	memcpy(VARDATA(stored), &key, sizeof(key));
	return PointerGetDatum(stored);
}

static Bounds
box_of(Datum stored)
{
	return unpack(stored).box;
}

static inline IndexKey
unite(IndexKey a, IndexKey b)
{
	return (IndexKey){bounds_union(a.box, b.box),
					  Min(a.least_srid, b.least_srid),
					  Max(a.greatest_srid, b.greatest_srid)};
}

PG_FUNCTION_INFO_V1(segsweep_gist_key_compress);
Datum
segsweep_gist_key_compress(PG_FUNCTION_ARGS)
{
	GISTENTRY *entry = (GISTENTRY *) PG_GETARG_POINTER(0);
	KeyExtent extent;

	if (!entry->leafkey)
		PG_RETURN_POINTER(entry);
	extent = key_extent(entry->key);
	return gist_leaf_entry(
		entry, pack((IndexKey){extent.box, extent.srid, extent.srid}));
}

static void
summarize(Datum query, Oid collation, void *extent)
{
	*(KeyExtent *) extent = key_extent(query);
}

PG_FUNCTION_INFO_V1(segsweep_gist_key_consistent);
Datum
segsweep_gist_key_consistent(PG_FUNCTION_ARGS)
{
	IndexKey key = unpack(((GISTENTRY *) PG_GETARG_POINTER(0))->key);
	const KeyExtent *query =
		gist_query_summary(fcinfo, summarize, sizeof(KeyExtent));
	bool *recheck = (bool *) PG_GETARG_POINTER(4);

	*recheck = true;
	PG_RETURN_BOOL(bounds_overlap(&key.box, &query->box) ||
				   key.least_srid != query->srid ||
				   key.greatest_srid != query->srid);
}

PG_FUNCTION_INFO_V1(segsweep_gist_key_union);
Datum
segsweep_gist_key_union(PG_FUNCTION_ARGS)
{
	const GistEntryVector *entries = (GistEntryVector *) PG_GETARG_POINTER(0);
	int *size = (int *) PG_GETARG_POINTER(1);
	IndexKey key = unpack(entries->vector[0].key);

	for (int i = 1; i < entries->n; i++)
		key = unite(key, unpack(entries->vector[i].key));
	*size = VARHDRSZ + sizeof(key);
	return pack(key);
}

PG_FUNCTION_INFO_V1(segsweep_gist_key_same);
Datum
segsweep_gist_key_same(PG_FUNCTION_ARGS)
{
	IndexKey a = unpack(PG_GETARG_DATUM(0));
	IndexKey b = unpack(PG_GETARG_DATUM(1));
	bool *same = (bool *) PG_GETARG_POINTER(2);

	*same = vec2_equal(a.box.lo, b.box.lo) && vec2_equal(a.box.hi, b.box.hi) &&
			a.least_srid == b.least_srid && a.greatest_srid == b.greatest_srid;
	PG_RETURN_POINTER(same);
}

PG_FUNCTION_INFO_V1(segsweep_gist_key_penalty);
Datum
segsweep_gist_key_penalty(PG_FUNCTION_ARGS)
{
	float *penalty = (float *) PG_GETARG_POINTER(2);

	*penalty = gist_penalty(box_of(((GISTENTRY *) PG_GETARG_POINTER(0))->key),
							box_of(((GISTENTRY *) PG_GETARG_POINTER(1))->key));
	PG_RETURN_POINTER(penalty);
}

static Datum
unite_side(const GistEntryVector *entries, const OffsetNumber *side, int count)
{
	IndexKey key = unpack(entries->vector[side[0]].key);

	for (int i = 1; i < count; i++)
		key = unite(key, unpack(entries->vector[side[i]].key));
	return pack(key);
}

PG_FUNCTION_INFO_V1(segsweep_gist_key_picksplit);
Datum
segsweep_gist_key_picksplit(PG_FUNCTION_ARGS)
{
	const GistEntryVector *entries = (GistEntryVector *) PG_GETARG_POINTER(0);
	GIST_SPLITVEC *split = (GIST_SPLITVEC *) PG_GETARG_POINTER(1);

	gist_split(entries, box_of, split);
	split->spl_ldatum = unite_side(entries, split->spl_left, split->spl_nleft);
	split->spl_rdatum =
		unite_side(entries, split->spl_right, split->spl_nright);
	PG_RETURN_POINTER(split);
}

static int
compare_keys(Datum a, Datum b, SortSupport ssup)
{
	return gist_compare_z_order(box_of(a), box_of(b));
}

PG_FUNCTION_INFO_V1(segsweep_gist_key_sortsupport);
Datum
segsweep_gist_key_sortsupport(PG_FUNCTION_ARGS)
{
	((SortSupport) PG_GETARG_POINTER(0))->comparator = compare_keys;
	PG_RETURN_VOID();
}
