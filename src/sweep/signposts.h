/*
 * signposts.h
 *		Guessing where in the status a point lies, from its height alone.
 *
 * The heights are cut into bands, and a band may have a signpost to a node that
 * started in it.  Among short segments, the nearest signpost below a point is
 * that of its neighbour.  A guess may be any node that the tree has ever had,
 * so the caller must check it.  While most are wrong, signposts are taken down.
 */
#ifndef SEGSWEEP_SIGNPOSTS_H
#define SEGSWEEP_SIGNPOSTS_H

#include "port/pg_bitutils.h"

#include "base/sort.h"
#include "sweep/tree.h"

#define BANDS_PER_WORD 64

typedef struct Signposts
{
	bool up; /* if not, only the patience counts */
	BucketMap bands;
	uint64 *posted;  /* a bit for each band, after one word of zeros */
	NodeId *nodes;   /* by band */
	uint32 capacity; /* in bands */
	uint32 hits;     /* searches served since the last survey */
	uint32 patience; /* searches left that they may fail to serve */
} Signposts;

extern void signposts_survey(Signposts *posts, const Tree *status, uint32 size);

static inline uint64 *
signposts_word(const Signposts *posts, uint32 band)
{
	return &posts->posted[1 + band / BANDS_PER_WORD];
}

static inline void
signposts_add(Signposts *posts, double y, NodeId node)
{
	uint32 band;

	if (!posts->up)
		return;
	band = bucket_of(&posts->bands, y);
	*signposts_word(posts, band) |= UINT64CONST(1) << band % BANDS_PER_WORD;
	posts->nodes[band] = node;
}

static inline void
signposts_remove(Signposts *posts, double y)
{
	uint32 band;

	if (!posts->up)
		return;
	band = bucket_of(&posts->bands, y);
	*signposts_word(posts, band) &= ~(UINT64CONST(1) << band % BANDS_PER_WORD);
}

/* Follow the highest signpost in the 64 bands up to y; NO_NODE if none is. */
static inline NodeId
signposts_guess(const Signposts *posts, double y)
{
	const int top = BANDS_PER_WORD - 1;
	const uint64 *word;
	uint64 window;
	uint32 band;
	int bit;

	if (!posts->up)
		return NO_NODE;
	band = bucket_of(&posts->bands, y);
	word = signposts_word(posts, band);
	bit = (int) (band % BANDS_PER_WORD);
	window = word[0] << (top - bit) | word[-1] >> 1 >> bit;
	if (window == 0)
		return NO_NODE;
	return posts->nodes[band - (top - pg_leftmost_one_pos64(window))];
}

#endif
