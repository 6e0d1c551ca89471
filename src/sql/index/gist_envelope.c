/*
 * gist_envelope.c
 *		Where a row goes in an index of envelopes.
 *
 * An R-tree likes square pages.  Long lines want pages that are long too, and
 * side by side.  So a page gets the cut that the fewest searches straddle,
 * along an axis or along its longest entry.  These are heuristics, which cannot
 * change what is found.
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

/* A way to split: the entries in order of offset, and how many go left. */
typedef struct Cut
{
	Entry *order;
	int left_count;
	double page_width;
	double straddled; /* where a search as wide as an entry enters both sides */
} Cut;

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

static int
compare_centers(const void *a, const void *b)
{
	Offsets p = ((const Entry *) a)->range;
	Offsets q = ((const Entry *) b)->range;

	return double_compare(p.lo / 2 + p.hi / 2, q.lo / 2 + q.hi / 2);
}

/* The cut along a slant whose two sides overlap the least. */
static Cut
best_cut(const Envelope *items, int count, Slant slant)
{
	Entry *order = palloc(count * sizeof(Entry));
	Offsets *from = palloc((count + 1) * sizeof(Offsets));
	Offsets before = OFFSETS_NOWHERE;
	int fewest = Max((int) (count * GIST_MIN_FILL), 1);
	Cut cut = {.order = order, .left_count = count / 2};
	double least = INFINITY;

	for (int i = 0; i < count; i++)
	{
		order[i] =
			(Entry){envelope_offsets(&items[i], slant), FirstOffsetNumber + i};
		cut.straddled += width_of(order[i].range) / count;
	}
	qsort(order, count, sizeof(Entry), compare_centers);
	from[count] = OFFSETS_NOWHERE;
	for (int i = count - 1; i >= 0; i--)
		from[i] = offsets_union(order[i].range, from[i + 1]);

	for (int left = 1; left <= count - fewest; left++)
	{
		double overlap;

		before = offsets_union(before, order[left - 1].range);
		overlap = before.hi - from[left].lo;

		/* Among equals, take the one nearest the middle. */
		if (left >= fewest &&
			(overlap < least || (overlap == least && left <= count / 2)))
		{
			least = overlap;
			cut.left_count = left;
		}
	}
	cut.straddled += width_of((Offsets){0, least});
	cut.page_width = width_of(from[0]);
	pfree(from);
	return cut;
}

/* Divide the entries of a page, but leave the sides' keys to the caller. */
void
envelope_split(const Envelope *items, int count, GIST_SPLITVEC *split)
{
	const Slant slants[] = {
		{0, false}, {0, true}, envelope_main_slant(items, count)};
	int choices = slants[2].slope != 0 ? 3 : 2;
	Cut cuts[lengthof(slants)];
	const Cut *best = &cuts[0];
	double spacing = GIST_MAX_SIDE;

	for (int i = 0; i < choices; i++)
	{
		cuts[i] = best_cut(items, count, slants[i]);
		if (cuts[i].page_width > 0)
			spacing = Min(spacing, cuts[i].page_width / sqrt(count));
	}

	/* Even a point's search is as wide as the room between entries. */
	for (int i = 1; i < choices; i++)
		if (cuts[i].page_width * (best->straddled + spacing) >
			best->page_width * (cuts[i].straddled + spacing))
			best = &cuts[i];
	gist_split_begin(split, count);
	for (int i = 0; i < count; i++)
		gist_split_add(split, best->order[i].offset, i < best->left_count);
}
