/*
 * gist_guard.c
 *		The GiST methods for segsweep_guard, whose keys are envelopes.
 *
 * A key owes nothing to the rule: it is the search that reaches out by within.
 * SRIDs are treated as in gist_key.c.
 */
#include "postgres.h"

#include "utils/datum.h"

#include "input/varlena.h"
#include "sql/index/gist.h"
#include "sql/index/gist_envelope.h"
#include "sql/index/guard.h"

#define KEY_VERSION 1

/*
 * Bytes, as a short bytea is not aligned.  With no strip, it ends before slope.
 * Indexes hold this layout, so a change needs a new version.
 */
typedef struct StoredKey
{
	uint8 version;
	uint8 is_steep;
	char srids[2 * sizeof(int32)];
	char box[sizeof(Bounds)];
	char slope[sizeof(double)];
	char strip[sizeof(Offsets)];
} StoredKey;

typedef struct Srids
{
	int32 least;
	int32 greatest;
} Srids;

static pg_attribute_always_inline Srids
unpack(Datum key, Envelope *envelope)
{
	const StoredKey *stored = (StoredKey *) VARDATA_ANY(DatumGetPointer(key));
	Srids srids;

	if (unlikely(stored->version != KEY_VERSION))
		ereport(ERROR, (errcode(ERRCODE_INDEX_CORRUPTED),
						errmsg("index has a segsweep key of unknown version %d",
							   stored->version),
						errhint("Update segsweep, or REINDEX the index.")));
	*envelope = (Envelope){.slant.is_steep = stored->is_steep};
	memcpy(&srids, stored->srids, sizeof(Srids));
	memcpy(&envelope->box, stored->box, sizeof(Bounds));
	if (VARSIZE_ANY_EXHDR(DatumGetPointer(key)) == sizeof(StoredKey))
	{
		memcpy(&envelope->slant.slope, stored->slope, sizeof(double));
		memcpy(&envelope->strip, stored->strip, sizeof(Offsets));
	}
	return srids;
}

static Datum
pack(const Envelope *envelope, Srids srids)
{
	bytea *key = palloc(VARHDRSZ + sizeof(StoredKey));
	StoredKey *stored = (StoredKey *) VARDATA(key);

	SET_VARSIZE(key, VARHDRSZ + (envelope_has_strip(envelope)
									 ? sizeof(StoredKey)
									 : offsetof(StoredKey, slope)));
	stored->version = KEY_VERSION;
	stored->is_steep = envelope->slant.is_steep;
	memcpy(stored->srids, &srids, sizeof(Srids));
	memcpy(stored->box, &envelope->box, sizeof(Bounds));
	memcpy(stored->slope, &envelope->slant.slope, sizeof(double));
	memcpy(stored->strip, &envelope->strip, sizeof(Offsets));
	return PointerGetDatum(key);
}

PG_FUNCTION_INFO_V1(segsweep_gist_guard_compress);
Datum
segsweep_gist_guard_compress(PG_FUNCTION_ARGS)
{
	GISTENTRY *entry = (GISTENTRY *) PG_GETARG_POINTER(0);
	const GuardExtent *extent;

	if (!entry->leafkey)
		PG_RETURN_POINTER(entry);
	extent = guard_extent(entry->key);
	return gist_leaf_entry(
		entry, pack(&extent->envelope, (Srids){extent->srid, extent->srid}));
}

static void
summarize(Datum query, Oid collation, void *extent)
{
	*(GuardExtent *) extent = *guard_extent(query);
}

PG_FUNCTION_INFO_V1(segsweep_gist_guard_consistent);
Datum
segsweep_gist_guard_consistent(PG_FUNCTION_ARGS)
{
	const GuardExtent *query =
		VARATT_IS_EXTERNAL_EXPANDED(PG_GETARG_POINTER(1))
			? guard_extent(PG_GETARG_DATUM(1))
			: gist_query_summary(fcinfo, summarize, sizeof(GuardExtent));
	bool *recheck = (bool *) PG_GETARG_POINTER(4);
	Envelope key;
	Srids srids = unpack(((GISTENTRY *) PG_GETARG_POINTER(0))->key, &key);

	*recheck = true;
	PG_RETURN_BOOL(
		srids.least != query->srid || srids.greatest != query->srid ||
		envelopes_may_be_within(&key, &query->envelope, query->within));
}

/* The union of the entries at some offsets; or for NULL, of the first ones. */
static Datum
unite(const GistEntryVector *entries, const OffsetNumber *offsets, int count)
{
	Envelope *items = palloc(count * sizeof(Envelope));
	Srids all = {PG_INT32_MAX, PG_INT32_MIN};
	Envelope envelope;

	for (int i = 0; i < count; i++)
	{
		Srids srids =
			unpack(entries->vector[offsets ? offsets[i] : i].key, &items[i]);

		all = (Srids){Min(all.least, srids.least),
					  Max(all.greatest, srids.greatest)};
	}
	envelope = envelope_union(items, count);
	pfree(items);
	return pack(&envelope, all);
}

PG_FUNCTION_INFO_V1(segsweep_gist_guard_union);
Datum
segsweep_gist_guard_union(PG_FUNCTION_ARGS)
{
	const GistEntryVector *entries = (GistEntryVector *) PG_GETARG_POINTER(0);
	int *size = (int *) PG_GETARG_POINTER(1);
	Datum key = unite(entries, NULL, entries->n);

	*size = (int) VARSIZE(DatumGetPointer(key));
	return key;
}

PG_FUNCTION_INFO_V1(segsweep_gist_guard_same);
Datum
segsweep_gist_guard_same(PG_FUNCTION_ARGS)
{
	bool *same = (bool *) PG_GETARG_POINTER(2);

	*same = datum_image_eq(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), false, -1);
	PG_RETURN_POINTER(same);
}

PG_FUNCTION_INFO_V1(segsweep_gist_guard_penalty);
Datum
segsweep_gist_guard_penalty(PG_FUNCTION_ARGS)
{
	float *penalty = (float *) PG_GETARG_POINTER(2);
	Envelope key;
	Envelope added;

	unpack(((GISTENTRY *) PG_GETARG_POINTER(0))->key, &key);
	unpack(((GISTENTRY *) PG_GETARG_POINTER(1))->key, &added);
	*penalty = envelope_penalty(&key, &added);
	PG_RETURN_POINTER(penalty);
}

PG_FUNCTION_INFO_V1(segsweep_gist_guard_picksplit);
Datum
segsweep_gist_guard_picksplit(PG_FUNCTION_ARGS)
{
	const GistEntryVector *entries = (GistEntryVector *) PG_GETARG_POINTER(0);
	GIST_SPLITVEC *split = (GIST_SPLITVEC *) PG_GETARG_POINTER(1);
	int count = entries->n - FirstOffsetNumber;
	Envelope *items = palloc(count * sizeof(Envelope));

	for (int i = 0; i < count; i++)
		unpack(entries->vector[FirstOffsetNumber + i].key, &items[i]);
	envelope_split(items, count, split);
	split->spl_ldatum = unite(entries, split->spl_left, split->spl_nleft);
	split->spl_rdatum = unite(entries, split->spl_right, split->spl_nright);
	PG_RETURN_POINTER(split);
}
