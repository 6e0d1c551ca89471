/*
 * landings.c
 *		Moving vertices onto the borders of a higher priority that they miss.
 *
 * A site goes to the border's nearest point.  That is rounded, so the border is
 * cut there too, and both have the same vertex.  A site that is near both sides
 * of a corner goes into the corner, as otherwise one side would stay open.
 */
#include "postgres.h"

#include "mend/snapping/cutting.h"
#include "mend/snapping/landings.h"

/* Whether a site can go to a point, with nothing moved too far. */
static bool
may_land(const Snapping *snapping, uint32 site, Vec2 p)
{
	const Borders *borders = &snapping->borders;

	for (uint32 end = borders->first_ends[site];
		 end < borders->first_ends[site + 1]; end++)
		if (!snapping_may_reach(snapping, border_at(borders, end), p))
			return false;
	for (; site != NO_SITE; site = snapping->next_merged[site])
	{
		CHECK_FOR_INTERRUPTS();
		if (!span_is_within((Span){p, p}, borders->sites[site],
							snapping_limit(snapping)))
			return false;
	}
	return true;
}

/*
 * Whether a point is also near a second free border that meets this one at the
 * given end, and has at least its priority.
 */
static bool
is_in_corner(const Snapping *snapping, Vec2 p, const Border *border, int end)
{
	const Borders *borders = &snapping->borders;
	uint32 corner = border->site[end];

	for (uint32 i = borders->first_ends[corner];
		 i < borders->first_ends[corner + 1]; i++)
	{
		const Border *side = border_at(borders, i);

		CHECK_FOR_INTERRUPTS();
		if (side->is_free &&
			side->site[side->site[0] == corner] != border->site[!end] &&
			snapping_priority(snapping, side) >=
				snapping_priority(snapping, border) &&
			span_is_within(border_span(borders, side), p,
						   snapping->request->within))
			return true;
	}
	return false;
}

/* Where a site lands.  Returns false if every place is too far. */
static bool
find_place(const Snapping *snapping, uint32 site, const Border *border,
		   Vec2 *place)
{
	const Borders *borders = &snapping->borders;
	Distance distance = border_distance(borders, site, border);
	Distance to_ends[2];
	int nearer;

	for (int end = 0; end < 2; end++)
		to_ends[end] = distance_of_points(distance.from,
										  borders->sites[border->site[end]]);
	nearer = distance_compare_strictly(&to_ends[1], &to_ends[0]) < 0;
	*place = to_ends[nearer].to.a;
	if (may_land(snapping, site, *place) &&
		is_in_corner(snapping, distance.from, border, nearer))
		return true;
	*place = distance_nearest_point(&distance);
	return may_land(snapping, site, *place);
}

/*
 * In the list, each key is a border, and each index a site that is to land on
 * it.  Every place is found before any site has moved.  The sites are out of
 * order afterwards, so this must come last.
 */
void
land_sites(Snapping *snapping, const SortList *landings)
{
	Borders *borders = &snapping->borders;
	Size size = borders->site_count * sizeof(Vec2);
	SortList cuts = {0};
	Vec2 *landed;

	if (landings->count == 0)
		return;
	landed = memcpy(budget_alloc(&borders->budget, size), borders->sites, size);
	for (uint32 i = 0; i < landings->count; i++)
	{
		const Border *border = &borders->items[(uint32) landings->items[i].key];
		uint32 site = landings->items[i].index;
		Vec2 place;

		CHECK_FOR_INTERRUPTS();
		if (!find_place(snapping, site, border, &place))
			continue;
		landed[site] = place;
		snapping->has_changed = true;
		if (!vec2_equal(place, borders->sites[border->site[0]]) &&
			!vec2_equal(place, borders->sites[border->site[1]]))
			add_cut(snapping, &cuts, border, site, false);
		for (uint32 end = borders->first_ends[site];
			 end < borders->first_ends[site + 1]; end++)
			snapping->request->is_moved[border_at(borders, end)->row] |=
				!vec2_equal(place, borders->sites[site]);
	}
	cut_borders(borders, &cuts);
	budget_free(&borders->budget, cuts.items);
	budget_free(&borders->budget, borders->sites);
	borders->sites = landed;
}
