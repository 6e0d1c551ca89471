/*
 * loners.c
 *		Telling which segments plainly meet no other, before they start.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "sweep/loners.h"

#define SAMPLE_SIZE 256
#define FEW_BANDS 8
#define MAX_BANDS 32768

/* Work is counted in visits to bands. */
#define FIRST_CREDIT 32768
#define CREDIT_PER_LONER 16

/*
 * Bands are about as high as the mean segment.  Returns how many; 0 if none
 * fit.
 */
static uint32
plan_bands(const Store *store, BucketMap *heights)
{
	uint32 samples = Min(store->count, SAMPLE_SIZE);
	uint32 bands = Min(FEW_BANDS + store->count / 4, MAX_BANDS);
	double lo = DBL_MAX;
	double hi = -DBL_MAX;
	double mean = 0;

	for (uint64 i = 0; i < samples; i++)
	{
		Bounds box = span_bounds(
			&store_segment(store, i * store->count / samples)->span);

		lo = Min(lo, box.lo.y);
		hi = Max(hi, box.hi.y);
		mean += (box.hi.y - box.lo.y) / samples;
	}
	if (hi > lo && hi - lo < mean * (bands - FEW_BANDS))
		bands = FEW_BANDS + (uint32) Min((hi - lo) / mean, bands - FEW_BANDS);
	return bucket_map_init(heights, lo, hi, bands) ? bands : 0;
}

/* The store must have all its segments. */
void
loners_init(Loners *loners, const Store *store, Budget *budget)
{
	uint32 bands;

	*loners = (Loners){.store = store};
	bands = plan_bands(store, &loners->heights);
	if (bands == 0)
		return;
	loners->credit = FIRST_CREDIT;
	loners->crowded = budget_alloc(budget, store->count * sizeof(bool));
	loners->bands = budget_alloc(budget, bands * sizeof(Band));
	for (uint32 i = 0; i < bands; i++)
		loners->bands[i] = (Band){-INFINITY, 0};
}

/*
 * Enter the segments up to a position in their bands, while the credit lasts.
 */
void
loners_note(Loners *loners, const uint32 *order, uint32 end)
{
	bool *crowded = loners->crowded;

	for (; loners->noted < end && loners_are_sought(loners); loners->noted++)
	{
		uint32 position = loners->noted;
		Bounds box =
			span_bounds(&store_segment(loners->store, order[position])->span);
		Band *band = &loners->bands[bucket_of(&loners->heights, box.lo.y)];
		Band *last = &loners->bands[bucket_of(&loners->heights, box.hi.y)];

		CHECK_FOR_INTERRUPTS();
		loners->credit -= last - band + 1;
		crowded[position] = false;
		for (; band <= last; band++)
		{
			if (band->reach >= box.lo.x)
				crowded[position] = crowded[band->holder] = true;
			if (band->reach < box.hi.x)
				*band = (Band){box.hi.x, position};
		}
	}
}

/*
 * Drop the loners from a range of positions, and return where the others now
 * start: they move up to its end, in order.  Note the segments well past the
 * range first, as one is kept if any that is still to be noted could meet it.
 */
uint32
loners_skip(Loners *loners, uint32 *order, uint32 start, uint32 end)
{
	const Store *store = loners->store;
	double horizon = INFINITY;
	uint32 kept = end;

	if (loners->noted < end)
		return start;
	if (loners->noted < store->count)
		horizon = store_segment(store, order[loners->noted - 1])->span.a.x;
	for (uint32 position = end; position-- > start;)
	{
		uint32 segment = order[position];

		order[kept - 1] = segment;
		kept -= loners->crowded[position] |
				(store_segment(store, segment)->span.b.x >= horizon);
	}
	loners->credit += (int64) CREDIT_PER_LONER * (kept - start);
	return kept;
}
