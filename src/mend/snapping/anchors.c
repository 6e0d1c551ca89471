/*
 * anchors.c
 *		Merging the vertices that miss a border with those that are near them.
 *
 * Merging every two sites that are close would drag a long row of them to one
 * point.  Instead some are anchors, which stay, and each of the others moves to
 * the nearest anchor within the distance.  Sites are taken by priority, then by
 * how many borders already meet there, and each is an anchor unless it has one
 * in range.  So a stray corner comes to the corner that its neighbours share.
 *
 * Among equals, one miss is all that need be known of a site, and anchors are
 * far apart.  So the work does not grow with the distance, as the number of
 * misses does.  Only a site that is held for its priority looks at all of them.
 */
#include "postgres.h"

#include "base/progress.h"
#include "find/near/strips.h"
#include "mend/snapping/anchors.h"

/* In the order of sites, any number of borders counts for less than a rank. */
#define MOST_BORDERS 0x1p20

typedef enum Freedom
{
	SITE_MATCHES, /* it misses nothing, and takes no part */
	SITE_HELD,    /* it misses only for rows below its rank, which come to it */
	SITE_LOOSE
} Freedom;

typedef struct Merger
{
	Snapping *snapping;
	uint8 *freedoms; /* by site */
	uint32 *anchors; /* by site: where it goes, or NO_SITE if not yet known */
	Strips loose;
	bool has_misses;
} Merger;

static void
rank_sites(Snapping *snapping)
{
	Borders *borders = &snapping->borders;
	uint32 *ranks = budget_alloc_zero(&borders->budget,
									  borders->site_count * sizeof(uint32));

	for (uint32 i = 0; i < borders->count; i++)
	{
		const Border *border = &borders->items[i];

		CHECK_FOR_INTERRUPTS();
		for (int end = 0; end < 2; end++)
			ranks[border->site[end]] = Max(ranks[border->site[end]],
										   snapping_priority(snapping, border));
	}
	snapping->ranks = ranks;
}

static void
note_miss(Miss *miss, void *arg)
{
	Merger *merger = arg;
	const Snapping *snapping = merger->snapping;
	uint32 rank = snapping->ranks[miss->site];

	for (const Border *own; (own = miss_next_row(miss)) != NULL;)
	{
		merger->has_misses = true;
		merger->freedoms[miss->site] = SITE_HELD;
		if (snapping->request->is_rounding ||
			(snapping_priority(snapping, own) >= rank &&
			 snapping_priority(snapping, miss->border) >= rank))
		{
			merger->freedoms[miss->site] = SITE_LOOSE;
			*miss->radius = RADIUS_DONE;
			return;
		}
	}
}

/* Make a site an anchor, and give it the loose sites that have none as near. */
static void
drop_anchor(Merger *merger, uint32 anchor)
{
	const Snapping *snapping = merger->snapping;
	const Borders *borders = &snapping->borders;
	double within = snapping->request->within;
	Vec2 p = borders->sites[anchor];
	StripScan scan =
		strip_scan_begin(&merger->loose, bounds_grow((Bounds){p, p}, within));

	/*
	 * A held site is here only for the sake of rows of a lower priority, so it
	 * takes no site of its own rank.
	 */
	uint64 rank_above = (uint64) snapping->ranks[anchor] +
						(merger->freedoms[anchor] == SITE_LOOSE);

	merger->anchors[anchor] = anchor;
	for (uint32 site; strip_scan_next(&scan, &site);)
	{
		uint32 rival = merger->anchors[site];
		Distance distance;
		Distance to_rival;

		if (rival == site || snapping->ranks[site] >= rank_above)
			continue;
		distance = distance_of_points(borders->sites[site], p);
		if (!distance_at_most(&distance, within))
			continue;
		if (rival != NO_SITE)
		{
			to_rival =
				distance_of_points(borders->sites[site], borders->sites[rival]);
			if (distance_compare(&distance, &to_rival) >= 0)
				continue;
		}
		merger->anchors[site] = anchor;
	}
}

static void
choose_anchors(Merger *merger)
{
	Snapping *snapping = merger->snapping;
	Borders *borders = &snapping->borders;
	Budget *budget = &borders->budget;
	SortList order = {0};

	merger->anchors =
		budget_alloc(budget, borders->site_count * sizeof(uint32));
	for (uint32 site = 0; site < borders->site_count; site++)
	{
		uint32 count =
			borders->first_ends[site + 1] - borders->first_ends[site];

		CHECK_FOR_INTERRUPTS();
		merger->anchors[site] =
			merger->freedoms[site] == SITE_MATCHES ? site : NO_SITE;
		if (merger->freedoms[site] == SITE_LOOSE)
			strips_add(&merger->loose, site, budget);
		if (merger->freedoms[site] != SITE_MATCHES)
			sort_list_add(&order, budget,
						  -(snapping->ranks[site] * MOST_BORDERS +
							Min(count, MOST_BORDERS - 1)),
						  site);
	}
	strips_cut(&merger->loose, snapping->request->within, 1, budget);
	sort_items(budget, order.items, order.count, NULL, NULL);
	for (uint32 i = 0; i < order.count; i++)
	{
		progress_step("snapping", i, order.count);
		if (merger->anchors[order.items[i].index] == NO_SITE)
			drop_anchor(merger, order.items[i].index);
	}
	budget_free(budget, order.items);
	strips_free(&merger->loose, budget);
}

/* Move the ends of borders to their anchors, and drop those that vanish. */
static void
move_borders(Snapping *snapping, const uint32 *anchors)
{
	Borders *borders = &snapping->borders;
	uint32 kept = 0;

	for (uint32 i = 0; i < borders->count; i++)
	{
		Border border = borders->items[i];

		CHECK_FOR_INTERRUPTS();
		for (int end = 0; end < 2; end++)
		{
			if (anchors[border.site[end]] != border.site[end])
				snapping->has_changed =
					snapping->request->is_moved[border.row] = true;
			border.site[end] = anchors[border.site[end]];
		}
		if (border.site[0] != border.site[1])
			borders->items[kept++] = border;
	}
	borders->count = kept;
	if (snapping->has_changed)
		borders_link(borders);
}

static void
list_merged(Snapping *snapping, const uint32 *anchors)
{
	Borders *borders = &snapping->borders;
	Size size = borders->site_count * sizeof(uint32);
	uint32 *next = memset(budget_alloc(&borders->budget, size), 0xFF, size);

	for (uint32 site = 0; site < borders->site_count; site++)
	{
		CHECK_FOR_INTERRUPTS();
		if (anchors[site] == site)
			continue;
		next[site] = next[anchors[site]];
		next[anchors[site]] = site;
	}
	snapping->next_merged = next;
}

/* Merge the sites that miss.  Returns false if none does. */
bool
merge_sites(Snapping *snapping)
{
	Borders *borders = &snapping->borders;
	Merger merger = {
		.snapping = snapping,
		.freedoms = budget_alloc_zero(&borders->budget, borders->site_count),
		.loose.points = borders->sites};

	rank_sites(snapping);
	snapping_search(snapping, snapping->request->within, note_miss, &merger);
	if (merger.has_misses)
	{
		choose_anchors(&merger);
		list_merged(snapping, merger.anchors);
		move_borders(snapping, merger.anchors);
	}
	budget_free(&borders->budget, merger.anchors);
	budget_free(&borders->budget, merger.freedoms);
	return merger.has_misses;
}
