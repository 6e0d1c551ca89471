/*
 * borders.c
 *		The edges of rings, and the vertices that they have in common.
 *
 * Coordinates are compared once, to number the sites.  From then on, twins and
 * shared vertices are found by those numbers alone.
 */
#include "postgres.h"

#include "base/progress.h"
#include "find/near/borders.h"
#include "find/near/sieve.h"
#include "sweep/points.h"

#define NO_BORDER PG_UINT32_MAX

/* Make a border of each of some segments that is of a polygon. */
static void
add_borders(Borders *borders, const IndexList *segments)
{
	const Store *store = borders->store;

	borders->items =
		budget_alloc(&borders->budget, segments->count * sizeof(Border));
	for (uint32 i = 0; i < segments->count; i++)
	{
		uint32 segment = segments->items[i];
		const Owner *owner =
			segment_find_owner(store, store_segment(store, segment));

		CHECK_FOR_INTERRUPTS();
		if (owner->is_polygon)
			borders->items[borders->count++] = (Border){
				.segment = segment, .row = owner->row, .was_free = true};
	}
}

/* List the endpoints, but only once where a border goes on from the last. */
static void
number_sites(Borders *borders)
{
	Budget *budget = &borders->budget;
	Vec2 *points = NULL;
	uint32 count = 0;
	uint32 capacity = 0;
	uint32 *numbers;

	for (uint32 i = 0; i < borders->count; i++)
	{
		Border *border = &borders->items[i];
		const Segment *segment = store_segment(borders->store, border->segment);

		CHECK_FOR_INTERRUPTS();
		BUDGET_RESERVE(budget, points, capacity, count + 1, 2 * borders->count);
		if (count == 0 ||
			!vec2_equal(points[count - 1], segment_start(segment)))
			points[count++] = segment_start(segment);
		border->site[0] = count - 1;
		border->site[1] = count;
		points[count++] = segment_finish(segment);
	}
	numbers = budget_alloc(budget, count * sizeof(uint32));
	borders->sites = points_number(budget, points, &count, numbers);
	borders->site_count = count;
	for (uint32 i = 0; i < borders->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		for (int end = 0; end < 2; end++)
			borders->items[i].site[end] = numbers[borders->items[i].site[end]];
	}
	budget_free(budget, numbers);
	budget_free(budget, points);
}

static bool
is_near(const Places *places, Bounds box)
{
	StripScan scan =
		strip_scan_begin(places->points, bounds_grow(box, places->margin));
	uint32 point;

	return strip_scan_next(&scan, &point);
}

/*
 * List the segments whose boxes are near a place.  Returns false on giving up.
 */
static bool
list_near_places(Borders *borders, const Places *places, IndexList *segments)
{
	const Store *store = borders->store;

	places->points->steps = 0;
	for (uint32 i = 0; i < store->count; i++)
	{
		if (strips_are_slow(places->points, store->count))
			return false;
		if (is_near(places, span_bounds(&store_segment(store, i)->span)))
			index_list_add(segments, &borders->budget, i);
	}
	return true;
}

/* A segment's box holds its ends, so a site that is near lacks no segment. */
static void
flag_partial_sites(Borders *borders, const Places *places)
{
	borders->is_partial = budget_alloc(&borders->budget, borders->site_count);
	for (uint32 i = 0; i < borders->site_count; i++)
		borders->is_partial[i] =
			!is_near(places, (Bounds){borders->sites[i], borders->sites[i]});
}

/*
 * Take the edges of a store's polygons that come within a margin of another
 * row, and perhaps some more.  If places are given, those that are not near one
 * may be left out.  The store must have owners, and no nets.
 */
void
borders_collect(Borders *borders, const Store *store, double margin,
				const Places *places)
{
	IndexList segments = {0};

	*borders = (Borders){.store = store};
	budget_begin_scratch(&borders->budget, &store->budget);
	if (places == NULL || !list_near_places(borders, places, &segments))
	{
		budget_free(&borders->budget, segments.items);
		segments = sieve_list_near_others(store, margin, &borders->budget);
		places = NULL;
	}
	add_borders(borders, &segments);
	budget_free(&borders->budget, segments.items);
	number_sites(borders);
	if (places != NULL)
		flag_partial_sites(borders, places);
	borders_link(borders);
}

void
borders_end(Borders *borders)
{
	budget_end_scratch(&borders->budget);
}

/* List the borders by the sites at which they end.  This is a counting sort. */
static void
list_ends(Borders *borders)
{
	Budget *budget = &borders->budget;
	uint32 *first;

	budget_free(budget, borders->first_ends);
	first = borders->first_ends =
		budget_alloc_zero(budget, (borders->site_count + 1) * sizeof(uint32));
	borders->ends = budget_resize(budget, borders->ends, 0,
								  2 * sizeof(SortItem) * borders->count);
	for (uint32 i = 0; i < borders->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		first[borders->items[i].site[0]]++;
		first[borders->items[i].site[1]]++;
	}
	for (uint32 site = 0; site < borders->site_count; site++)
		first[site + 1] += first[site];

	/* Each entry is now the end of a site's list, and moves to its start. */
	for (uint32 i = 0; i < borders->count; i++)
	{
		const Border *border = &borders->items[i];

		progress_step("linking", i, borders->count);
		for (int end = 0; end < 2; end++)
			borders->ends[--first[border->site[end]]] =
				(SortItem){border->row, i};
	}
}

/*
 * Join the twins that have a site for their lesser.  For each other site, leads
 * has the last lead that was found to go there.
 */
static void
link_twins(Borders *borders, uint32 site, uint32 *leads)
{
	uint32 from = borders->first_ends[site];
	uint32 to = borders->first_ends[site + 1];

	for (uint32 end = from; end < to; end++)
	{
		uint32 index = borders->ends[end].index;
		Border *border = &borders->items[index];
		uint32 far = Max(border->site[0], border->site[1]);
		Border *lead =
			leads[far] == NO_BORDER ? NULL : &borders->items[leads[far]];

		CHECK_FOR_INTERRUPTS();

		/* A ring that is one point has both ends of its border here. */
		if (Min(border->site[0], border->site[1]) != site ||
			(end > from && borders->ends[end - 1].index == index))
			continue;
		border->is_lead =
			lead == NULL || Min(lead->site[0], lead->site[1]) != site;
		if (border->is_lead)
		{
			border->twin = leads[far] = index;
			border->is_free = true;
			continue;
		}
		border->twin = lead->twin;
		lead->twin = index;
		lead->is_free &= border->row == lead->row;
		lead->was_free &= border->was_free;
	}
}

/* Bring all else up to date with the sites of the borders. */
void
borders_link(Borders *borders)
{
	Size size = borders->site_count * sizeof(uint32);
	uint32 *leads = memset(budget_alloc(&borders->budget, size), 0xFF, size);
	bool is_first_time = borders->ends == NULL;

	list_ends(borders);
	for (uint32 site = 0; site < borders->site_count; site++)
	{
		SortItem *ends = &borders->ends[borders->first_ends[site]];
		uint32 count =
			borders->first_ends[site + 1] - borders->first_ends[site];

		CHECK_FOR_INTERRUPTS();
		sort_items(&borders->budget, ends, count, NULL, NULL);
		borders->has_shared_sites |=
			count > 0 && ends[0].key != ends[count - 1].key;
		link_twins(borders, site, leads);
	}
	budget_free(&borders->budget, leads);

	/* What has been learnt of each lead holds for its twins. */
	for (Border *lead = borders->items; lead < borders->items + borders->count;
		 lead++)
	{
		lead->was_free &= !lead->is_lead || lead->is_free || !is_first_time;
		for (Border *twin = lead; lead->is_lead && twin != NULL;
			 twin = border_next_twin(borders, lead, twin))
		{
			CHECK_FOR_INTERRUPTS();
			twin->is_free = lead->is_free;
			twin->was_free = lead->was_free;
		}
	}
}

/* Whether a row has a vertex at a site. */
bool
borders_have_row(const Borders *borders, uint32 site, uint32 row)
{
	const SortItem *ends = &borders->ends[borders->first_ends[site]];
	uint32 count = borders->first_ends[site + 1] - borders->first_ends[site];
	uint32 place = sort_count_below(ends, count, row);

	return place < count && ends[place].key == row;
}
