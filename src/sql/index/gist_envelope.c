/*
 * gist_envelope.c
 *		Where a row goes in an index of envelopes.
 *
 * An R-tree likes square pages.  Long lines want pages that are long too, and
 * side by side.  So a page is cut in the direction that the fewest of its
 * entries straddle.  These are heuristics, which cannot change what is found.
 */
#include "postgres.h"

#include "sql/index/gist.h"
#include "sql/index/gist_envelope.h"

/* The weight of a side's length, so that flat envelopes still differ. */
#define THICKNESS 1e-9

typedef struct Entry
{
	Offsets range;
	OffsetNumber offset;
} Entry;

static inline double
width_of(Offsets range)
{
	return Min(Max(range.hi - range.lo, 0), GIST_MAX_SIDE);
}

static inline double
area_of(Offsets along, Offsets across)
{
	double pad = THICKNESS * (width_of(along) + width_of(across));

	return (width_of(along) + pad) * (width_of(across) + pad);
}

/* How much a key's area grows, if it keeps its slant. */
float
envelope_penalty(const Envelope *key, const Envelope *added)
{
	bool along_x = !key->slant.is_steep;
	Offsets along = bounds_side(&key->box, along_x);
	Offsets across = envelope_offsets(key, key->slant);

	return gist_penalty_of_growth(
		area_of(offsets_union(along, bounds_side(&added->box, along_x)),
				offsets_union(across, envelope_offsets(added, key->slant))) -
		area_of(along, across));
}

/* Of the two axes and the main slant, the best direction for a cut. */
static Slant
choose_slant(const Envelope *items, int count)
{
	const Slant slants[] = {
		{0, false}, {0, true}, envelope_main_slant(items, count)};
	double page_width[lengthof(slants)];
	double mean_width[lengthof(slants)] = {0};
	double spacing = INFINITY;
	Size best = 0;

	for (Size s = 0; s < lengthof(slants); s++)
	{
		Offsets page = OFFSETS_NOWHERE;

		for (int i = 0; i < count; i++)
		{
			Offsets range = envelope_offsets(&items[i], slants[s]);

			page = offsets_union(page, range);
			mean_width[s] += width_of(range) / count;
		}
		page_width[s] = width_of(page);
		if (page_width[s] > 0)
			spacing = Min(spacing, page_width[s] / sqrt(count));
	}

	/* A search is about as wide as an entry and the room beside it. */
	for (Size s = 1; s < lengthof(slants); s++)
		if (page_width[s] / (mean_width[s] + spacing) >
			page_width[best] / (mean_width[best] + spacing))
			best = s;
	return slants[best];
}

static int
compare_centers(const void *a, const void *b)
{
	Offsets p = ((const Entry *) a)->range;
	Offsets q = ((const Entry *) b)->range;

	return double_compare(p.lo / 2 + p.hi / 2, q.lo / 2 + q.hi / 2);
}

/* How many of the sorted entries go left, for the least overlap of the sides.
 */
static int
choose_cut(const Entry *order, int count)
{
	double *right_lo = palloc(count * sizeof(double));
	double left_hi = -DBL_MAX;
	double least = INFINITY;
	int fewest = Max((int) (count * GIST_MIN_FILL), 1);
	int best = count / 2;

	right_lo[count - 1] = order[count - 1].range.lo;
	for (int i = count - 2; i >= 0; i--)
		right_lo[i] = Min(order[i].range.lo, right_lo[i + 1]);
	for (int cut = 1; cut <= count - fewest; cut++)
	{
		double overlap;

		left_hi = Max(left_hi, order[cut - 1].range.hi);
		overlap = left_hi - right_lo[cut];

		/* Among equals, take the one nearest the middle. */
		if (cut >= fewest &&
			(overlap < least || (overlap == least && cut <= count / 2)))
		{
			least = overlap;
			best = cut;
		}
	}
	pfree(right_lo);
	return best;
}

/* Divide the entries of a page, but leave the sides' keys to the caller. */
void
envelope_split(const Envelope *items, int count, GIST_SPLITVEC *split)
{
	Slant slant = choose_slant(items, count);
	Entry *order = palloc(count * sizeof(Entry));
	int cut;

	for (int i = 0; i < count; i++)
		order[i] =
			(Entry){envelope_offsets(&items[i], slant), FirstOffsetNumber + i};
	qsort(order, count, sizeof(Entry), compare_centers);
	cut = choose_cut(order, count);
	gist_split_begin(split, count);
	for (int i = 0; i < count; i++)
		gist_split_add(split, order[i].offset, i < cut);
}
