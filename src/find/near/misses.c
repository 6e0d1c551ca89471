/*
 * misses.c
 *		The vertices that miss the border of another row by a short way.
 *
 * The rule 'matching borders' lists these, and snapping mends them.  An end of
 * a row's free border misses a free border of another row that is within the
 * distance, unless the other row has that vertex too, or the border's nearest
 * point is a vertex of both:
 *
 *      ---------o       o--v--q-------     Above, v misses B.  On the right, v
 *          A    v       |  A  |   B        is as close to B's upper border,
 *      ---------o       |     |            but its nearest point is q, and the
 *      o-----------o                       rows meet there as they should.
 *      |     B     |
 *
 * As a rule each border has few sites in its box, so they are looked up there.
 * Long diagonals or a wide radius spoil that, and then around_search() takes
 * over, whose worst case is good.
 */
#include "postgres.h"

#include "base/index_list.h"
#include "base/progress.h"
#include "find/near/around.h"
#include "find/near/misses.h"
#include "find/near/strips.h"
#include "sweep/points.h"

/*
 * These are the groups of sites and borders that several rows have.  No row has
 * either number.  They differ because a site ignores the borders of its own
 * group, and a shared site may miss a shared border.
 */
#define SHARED_SITE (PG_UINT32_MAX - 1)
#define SHARED_BORDER (PG_UINT32_MAX - 2)

typedef struct Finder
{
	const MissSearch *search;
	Borders *borders;
	Strips strips;  /* of the sites that may miss */
	double *radii;  /* by site */
	uint32 *groups; /* by site: its only row, or SHARED_SITE */

	/* For around_search(). */
	Store leads; /* each label is the number of a border */
} Finder;

static inline bool
is_undisturbed(const MissSearch *search, uint32 row)
{
	return search->is_disturbed == NULL || !search->is_disturbed[row];
}

/*
 * Whether one undisturbed row has both the site and the border.  The space
 * between them is then part of that row's shape, and no miss.
 */
static bool
is_own_detail(const Miss *miss)
{
	const Borders *borders = miss->search->borders;

	for (const Border *twin = miss->border; twin != NULL;
		 twin = border_next_twin(borders, miss->border, twin))
	{
		CHECK_FOR_INTERRUPTS();
		if (is_undisturbed(miss->search, twin->row) &&
			borders_have_row(borders, miss->site, twin->row))
			return true;
	}
	return false;
}

/*
 * The site that is the border's nearest point and a vertex of its row, if any.
 */
static uint32
find_nearest_site(const Miss *miss)
{
	const Borders *borders = miss->search->borders;
	const Vec2 *site;
	Vec2 nearest;

	if (!borders->has_shared_sites ||
		!distance_nearest_exactly(&miss->distance, &nearest))
		return NO_SITE;
	site = points_find(borders->sites, borders->site_count, nearest);
	if (site == NULL ||
		!borders_have_row(borders, site - borders->sites, miss->border->row))
		return NO_SITE;
	return site - borders->sites;
}

/*
 * Find the next row whose vertex at the site misses the border.  Returns one of
 * its borders there, or NULL if no row is left.
 */
const Border *
miss_next_row(Miss *miss)
{
	const MissSearch *search = miss->search;
	const Borders *borders = search->borders;
	uint32 last = borders->first_ends[miss->site + 1];

	if (miss->next_end == borders->first_ends[miss->site])
	{
		if (is_own_detail(miss))
			return NULL;
		miss->nearest_site = find_nearest_site(miss);
	}
	while (miss->next_end < last)
	{
		const Border *own = border_at(borders, miss->next_end++);

		CHECK_FOR_INTERRUPTS();
		if (!own->is_free && !search->takes_all_borders)
			continue;
		miss->next_end = sort_run_end(borders->ends, miss->next_end - 1, last);
		if (miss->nearest_site == NO_SITE ||
			!is_undisturbed(search, own->row) ||
			!borders_have_row(borders, miss->nearest_site, own->row))
			return own;
	}
	return NULL;
}

static inline bool
may_be_missed(const Finder *finder, const Border *border)
{
	return border->is_lead &&
		   (border->was_free || finder->search->takes_all_borders);
}

static inline uint32
group_of(const Border *border)
{
	return border->is_free ? border->row : SHARED_BORDER;
}

static inline void
consider(Finder *finder, uint32 site, const Border *border, const Span *span)
{
	const MissSearch *search = finder->search;
	double *radius = &finder->radii[site];
	Distance distance;

	if (site == border->site[0] || site == border->site[1] ||
		*radius == RADIUS_DONE || finder->groups[site] == group_of(border))
		return;
	distance = distance_between(finder->borders->sites[site], span);
	if (distance_at_most(&distance, *radius))
		search->visitor(&(Miss){.search = search,
								.site = site,
								.border = border,
								.distance = distance,
								.radius = radius,
								.next_end = finder->borders->first_ends[site]},
						search->arg);
}

static void
list_sites(Finder *finder)
{
	Borders *borders = finder->borders;
	Budget *budget = &borders->budget;

	finder->radii = budget_alloc(budget, borders->site_count * sizeof(double));
	finder->groups = budget_alloc(budget, borders->site_count * sizeof(uint32));
	for (uint32 site = 0; site < borders->site_count; site++)
	{
		uint32 first = borders->first_ends[site];
		uint32 last = borders->first_ends[site + 1];
		uint32 end = first;

		while (end < last && !finder->search->takes_all_borders &&
			   !border_at(borders, end)->is_free)
			end++;
		CHECK_FOR_INTERRUPTS();
		if (end == last || (borders->is_partial && borders->is_partial[site]))
			continue;
		strips_add(&finder->strips, site, budget);
		finder->radii[site] = finder->search->within;
		finder->groups[site] =
			borders->ends[first].key == borders->ends[last - 1].key
				? (uint32) borders->ends[first].key
				: SHARED_SITE;
	}
}

/* Look in the box of each border.  Returns false on giving up. */
static bool
search_boxes(Finder *finder)
{
	Borders *borders = finder->borders;
	Strips *strips = &finder->strips;
	double within = finder->search->within;

	strips_cut_for_edges(strips, within, &borders->budget);
	for (uint32 i = 0; i < borders->count; i++)
	{
		const Border *border = &borders->items[i];
		StripScan scan;
		Span span;

		progress_step("searching", i, borders->count);
		if (!may_be_missed(finder, border))
			continue;
		if (strips_are_slow(strips, i))
			return false;
		span = border_span(borders, border);
		scan =
			strip_scan_begin(strips, bounds_grow(span_bounds(&span), within));
		for (uint32 site; strip_scan_next(&scan, &site);)
			consider(finder, site, border, &span);
	}
	return true;
}

/* A probe's segment is its place among the sites, counted on from the leads. */
static void
consider_probe(Probe *probe, uint32 lead, void *arg)
{
	Finder *finder = arg;
	const Segment *segment = store_segment(&finder->leads, lead);
	uint32 site =
		finder->strips.members.items[probe->segment - finder->leads.count]
			.index;

	consider(finder, site, &finder->borders->items[segment_owner(segment)],
			 &segment->span);
	probe->radius = Max(finder->radii[site], 0);
}

static void
search_around(Finder *finder)
{
	const Borders *borders = finder->borders;
	const SortList *sites = &finder->strips.members;
	Store *leads = &finder->leads;
	IndexList groups = {0};
	ProbeSearch search = {.store = leads,
						  .probe_count = sites->count,
						  .visitor = consider_probe,
						  .arg = finder,
						  .budget = &leads->budget};
	Budget budget;

	budget_begin_scratch(&budget, &borders->budget);
	store_init(leads, budget);
	for (uint32 i = 0; i < borders->count; i++)
	{
		const Border *border = &borders->items[i];

		CHECK_FOR_INTERRUPTS();
		if (!may_be_missed(finder, border))
			continue;
		*store_append(leads) = (Segment){.span = border_span(borders, border),
										 .label = UInt32GetDatum(i)};
		index_list_add(&groups, &leads->budget, group_of(border));
	}
	search.probes = budget_alloc(&leads->budget, sites->count * sizeof(Probe));
	for (uint32 i = 0; i < sites->count; i++)
	{
		uint32 site = sites->items[i].index;

		CHECK_FOR_INTERRUPTS();
		search.probes[i] = (Probe){borders->sites[site],
								   Max(finder->radii[site], 0), groups.count};
		index_list_add(&groups, &leads->budget, finder->groups[site]);
	}
	search.groups = groups.items;
	around_search(&search);
	budget_end_scratch(&leads->budget);
}

/* Visit each site with each border within its radius that it may miss. */
void
misses_search(const MissSearch *search)
{
	Borders *borders = search->borders;
	Finder finder = {
		.search = search, .borders = borders, .strips.points = borders->sites};

	list_sites(&finder);
	if (finder.strips.members.count > 0 && !search_boxes(&finder))
		search_around(&finder);
	strips_free(&finder.strips, &borders->budget);
	budget_free(&borders->budget, finder.radii);
	budget_free(&borders->budget, finder.groups);
}
