/*
 * mosaic.c
 *		The plane, shared out among the rows.
 *
 * A seam is kept once, whoever lies beside it.  So neighbours are traced from
 * the same vertices, and nothing is rounded on the way.
 */
#include "postgres.h"

#include "base/progress.h"
#include "mend/clean/mosaic.h"

static inline bool
is_border(const Seam *seam, int side, Region from, Region to)
{
	return seam->region[BELOW] != seam->region[ABOVE] &&
		   seam->region[side] >= from && seam->region[side] < to;
}

/*
 * Bring the seams up to date with the joins, and list those around each region
 * of a range.  This is a counting sort.
 */
void
mosaic_list_borders(Mosaic *mosaic, Region from, Region to)
{
	uint32 *ends = budget_resize(mosaic->budget, mosaic->border_ends, 0,
								 (to + 1) * sizeof(uint32));

	mosaic->border_ends = memset(ends, 0, (to + 1) * sizeof(uint32));
	for (uint32 i = 0; i < mosaic->seam_count; i++)
	{
		Seam *seam = &mosaic->seams[i];

		progress_step("sorting borders", i, mosaic->seam_count);
		for (int side = 0; side < 2; side++)
			seam->region[side] = mosaic_whole(mosaic, seam->region[side]);
		for (int side = 0; side < 2; side++)
			if (is_border(seam, side, from, to))
				ends[seam->region[side] + 1]++;
	}
	for (Region region = from; region < to; region++)
		ends[region + 1] += ends[region];

	/* Each entry is now a region's start, and moves on to its end. */
	mosaic->borders = budget_resize(mosaic->budget, mosaic->borders, 0,
									ends[to] * sizeof(uint32));
	for (uint32 i = 0; i < mosaic->seam_count; i++)
	{
		const Seam *seam = &mosaic->seams[i];

		CHECK_FOR_INTERRUPTS();
		for (int side = 0; side < 2; side++)
			if (is_border(seam, side, from, to))
				mosaic->borders[ends[seam->region[side]]++] = i;
	}
}

/* The polygons of a region whose borders are listed; NULL if it has none. */
const Figure *
mosaic_trace(Mosaic *mosaic, Region region, Tracer *tracer)
{
	SortList *corners = &mosaic->corners;

	corners->count = 0;
	for (uint32 i = mosaic_border_start(mosaic, region);
		 i < mosaic->border_ends[region]; i++)
	{
		uint32 seam = mosaic->borders[i];

		CHECK_FOR_INTERRUPTS();
		for (int end = 0; end < 2; end++)
			sort_list_add(corners, mosaic->budget,
						  mosaic->seams[seam].vertex[end], seam);
	}
	sort_items(mosaic->budget, corners->items, corners->count, NULL, NULL);
	for (uint32 i = 0; i < corners->count; i++)
	{
		const SortItem *corner = &corners->items[i];
		uint32 vertex = (uint32) corner->key;
		Vec2 p = mosaic->vertices[vertex];

		CHECK_FOR_INTERRUPTS();
		tracer_add(tracer, &(Mark){.turn = (uint64) vertex + 1,
								   .kind = MARK_OUTLINE,
								   .line = mosaic_span(
									   mosaic, &mosaic->seams[corner->index]),
								   .at = {{p, p}}});
	}
	return corners->count > 0 ? tracer_finish(tracer) : NULL;
}

/*
 * Fill an empty store with the listed borders of the rows, and an owner for
 * each.
 */
void
mosaic_store_rows(const Mosaic *mosaic, Store *store)
{
	for (Region row = 0; row < mosaic->outside; row++)
	{
		for (uint32 i = mosaic_border_start(mosaic, row);
			 i < mosaic->border_ends[row]; i++)
		{
			Span span = mosaic_span(mosaic, &mosaic->seams[mosaic->borders[i]]);

			CHECK_FOR_INTERRUPTS();
			segment_set(store_append(store), UInt32GetDatum(row), span.a,
						(Tip){0}, span.b, (Tip){0});
		}
		store_add_owner(store, polygon_owner(row));
	}
}

void
mosaic_free(Mosaic *mosaic)
{
	void *blocks[] = {mosaic->vertices,     mosaic->seams,
					  mosaic->joined.items, mosaic->losses.items,
					  mosaic->borders,      mosaic->border_ends,
					  mosaic->corners.items};

	for (Size i = 0; i < lengthof(blocks); i++)
		budget_free(mosaic->budget, blocks[i]);
	pair_map_clear(&mosaic->spikes);
}
