/*
 * gist.h
 *		What the GiST operator classes share.  Most keys are stored as box.
 */
#ifndef SEGSWEEP_GIST_H
#define SEGSWEEP_GIST_H

#include "access/gist.h"
#include "utils/geo_decls.h"

#include "geom/plane.h"

/* Each side of a split gets at least this share of the entries. */
#define GIST_MIN_FILL 0.35

/* Keeps the areas of the largest boxes finite. */
#define GIST_MAX_SIDE 1e150

static inline Bounds
key_bounds(Datum key)
{
	const BOX *box = DatumGetBoxP(key);

	return (Bounds){{box->low.x, box->low.y}, {box->high.x, box->high.y}};
}

static inline Datum
make_key(Bounds bounds)
{
	BOX *box = palloc(sizeof(BOX));

	*box = (BOX){.high = {bounds.hi.x, bounds.hi.y},
				 .low = {bounds.lo.x, bounds.lo.y}};
	return BoxPGetDatum(box);
}

/*
 * A float cannot hold a double's range, but only the order matters.  The
 * leading bits, shifted clear of the NaN patterns, keep that.
 */
static inline float
gist_penalty_of_growth(double growth)
{
	uint32 leading = (uint32) (double_bits(Max(growth, 0)) >> 33);
	float penalty;

	memcpy(&penalty, &leading, sizeof(leading));
	return penalty;
}

/* The server may move entries across, so each side has room for all. */
static inline void
gist_split_begin(GIST_SPLITVEC *split, int count)
{
	split->spl_left = palloc((count + 1) * sizeof(OffsetNumber));
	split->spl_right = palloc((count + 1) * sizeof(OffsetNumber));
	split->spl_nleft = split->spl_nright = 0;
}

static inline void
gist_split_add(GIST_SPLITVEC *split, OffsetNumber offset, bool goes_left)
{
	if (goes_left)
		split->spl_left[split->spl_nleft++] = offset;
	else
		split->spl_right[split->spl_nright++] = offset;
}

/* How the layout reads the box of a key, whatever else that holds. */
typedef Bounds (*KeyBounds)(Datum key);

/* Works out what an index needs to know of a value, such as its Bounds. */
typedef void (*Summarizer)(Datum value, Oid collation, void *summary);

extern Datum gist_leaf_entry(const GISTENTRY *entry, Datum key);
extern Datum gist_compress_to_box(FunctionCallInfo fcinfo, Summarizer bound);
extern void *gist_query_summary(FunctionCallInfo fcinfo, Summarizer summarize,
								Size size);
extern Datum gist_box_consistent(FunctionCallInfo fcinfo, Summarizer bound);

extern float gist_penalty(Bounds key, Bounds added);
extern void gist_split(const GistEntryVector *vector, KeyBounds bounds_of,
					   GIST_SPLITVEC *result);
extern int gist_compare_z_order(Bounds a, Bounds b);

#endif
