/*
 * filling.c
 *		Giving each small gap to the row with the longest border on it.
 *
 * The tracer measures a gap by its points alone.  So those that stay have the
 * very size that the rule 'no gaps' will find, or else lose a spike that parted
 * them, and are one.
 */
#include "postgres.h"

#include "base/progress.h"
#include "mend/clean/filling.h"
#include "mend/clean/width.h"

/* The row whose border on a gap a seam is. */
static Region
row_along(const Mosaic *mosaic, uint32 seam)
{
	const Region *beside = mosaic->seams[seam].region;
	Region row = Min(beside[BELOW], beside[ABOVE]);

	return row < mosaic->outside
			   ? row
			   : pair_map_find(&mosaic->spikes, seam, 0)->value;
}

/* The row with the longest border on a gap, and the least in a tie. */
static Region
find_taker(const Mosaic *mosaic, Region gap, SortList *rim)
{
	Region taker = gap;
	Sum longest = {0};

	rim->count = 0;
	for (uint32 i = mosaic_border_start(mosaic, gap);
		 i < mosaic->border_ends[gap]; i++)
	{
		uint32 seam = mosaic->borders[i];

		CHECK_FOR_INTERRUPTS();
		sort_list_add(rim, mosaic->budget, row_along(mosaic, seam), seam);
	}
	sort_items(mosaic->budget, rim->items, rim->count, NULL, NULL);
	for (uint32 i = 0; i < rim->count;)
	{
		Region row = (Region) rim->items[i].key;
		Sum length = {0};

		for (uint32 end = sort_run_end(rim->items, i, rim->count); i < end; i++)
		{
			Span span =
				mosaic_span(mosaic, &mosaic->seams[rim->items[i].index]);

			CHECK_FOR_INTERRUPTS();
			measure_length(&length, &span);
		}
		if (taker == gap || sum_share(&length, &longest) > 1)
		{
			taker = row;
			longest = length;
		}
	}
	return taker;
}

/*
 * Fill the gaps that are too small or too narrow, and add them to changes, by
 * row.
 */
void
fill_gaps(Mosaic *mosaic, Tracer *tracer, double min_size, double min_width,
		  Change *changes)
{
	Region regions = mosaic->joined.count;
	SortList rim = {0};

	mosaic_list_borders(mosaic, mosaic->outside + 1, regions);
	for (Region gap = mosaic->outside + 1; gap < regions; gap++)
	{
		const Figure *figure = mosaic_trace(mosaic, gap, tracer);
		Region taker;

		progress_step("filling gaps", gap - mosaic->outside,
					  regions - mosaic->outside);
		if (figure == NULL ||
			(figure_counts(figure, min_size) &&
			 (min_width == 0 || disc_fits(figure, min_width, mosaic->budget))))
			continue;
		taker = find_taker(mosaic, gap, &rim);
		mosaic_join(mosaic, taker, gap);
		changes[taker].gained += figure->size;
	}
	budget_free(mosaic->budget, rim.items);
}
