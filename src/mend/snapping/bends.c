/*
 * bends.c
 *		Bending borders through the vertices that still miss them.
 *
 * In a pass, each site bends only the nearest border that it misses.  That
 * mostly makes its own borders match, so it misses no other.  To bend all at
 * once would cut off the tip of a sharp corner:
 *
 *                v  __--o        The upper side is bent through v, a vertex of
 *             __--''             the row above.  The lower side is within the
 *        o--''------------o      distance too, but stays.
 *
 * A border of a higher priority is not bent.  After the last pass, the site
 * lands on its nearest point instead, which becomes a vertex of both.
 *
 * No border is bent through a site that is further than twice the distance from
 * the edge that it was made from.  The points that are no further than that
 * form a convex area, so all of the border stays in it.
 */
#include "postgres.h"

#include "base/progress.h"
#include "mend/snapping/bends.h"

/* A site needs a pass for each border that passes by it, and is not twinned. */
#define MAX_PASSES 8

/* The border that a site has chosen.  All zeros is none. */
typedef struct Choice
{
	const Border *border;
	uint32 lands_on; /* the border's priority if it is too high to bend, or 0 */
} Choice;

typedef struct Bender
{
	Snapping *snapping;
	Choice *choices; /* by site */
	SortList cuts;   /* each key is a border, and each index a site */
} Bender;

/* How the sites that cut a border are ordered. */
typedef struct Course
{
	const Vec2 *sites;
	Span span;
} Course;

static inline Span
given_span(const Borders *borders, const Border *border)
{
	return store_segment(borders->store, border->segment)->span;
}

/*
 * Whether a row's miss is one to mend.  The row must have been given with a
 * vertex at the site, or one that was merged into it.  And that vertex was near
 * a twin of at least some priority as given, or else the twin has moved close
 * to it since.  So misses do not spread to rows that had none.
 */
static bool
is_to_mend(const Snapping *snapping, const Miss *miss, const Border *own,
		   uint32 priority)
{
	const Borders *borders = &snapping->borders;
	const Segment *given = store_segment(borders->store, own->segment);
	Vec2 vertex = own->site[0] == miss->site ? segment_start(given)
											 : segment_finish(given);
	double within = snapping->request->within;

	if (!span_is_within((Span){vertex, vertex}, miss->distance.from, within))
		return false;
	for (const Border *twin = miss->border; twin != NULL;
		 twin = border_next_twin(borders, miss->border, twin))
	{
		Span span = given_span(borders, twin);

		CHECK_FOR_INTERRUPTS();
		if (snapping_priority(snapping, twin) >= priority &&
			(span_is_within(span, vertex, within) ||
			 (!span_equal(&span, &miss->distance.to) &&
			  distance_at_most(&miss->distance, within))))
			return true;
	}
	return false;
}

static inline bool
may_reach(const Snapping *snapping, const Border *border, Vec2 p)
{
	CHECK_FOR_INTERRUPTS();
	return span_is_within(given_span(&snapping->borders, border), p,
						  snapping_limit(snapping));
}

/*
 * Whether a bend at the distance of rounding does any good.  Noding will cut at
 * a site that is on the border.  Near an end, a bend would only make another
 * edge that is as short as a rounding.  And unless both new edges are shorter
 * than the old, two sites could take turns to bend it for ever.
 */
static bool
is_worth_joining(const Distance *distance, double within)
{
	const Span *span = &distance->to;
	Distance length = distance_of_points(span->a, span->b);

	for (int end = 0; end < 2; end++)
	{
		Distance part =
			distance_of_points(distance->from, span_endpoint(span, end));

		if (distance_at_most(&part, within) ||
			distance_compare(&part, &length) >= 0)
			return false;
	}
	return !distance_is_zero(distance);
}

static bool
may_bend(const Snapping *snapping, const Miss *miss)
{
	if (snapping->request->is_rounding &&
		!is_worth_joining(&miss->distance, snapping->request->within))
		return false;
	for (const Border *twin = miss->border; twin != NULL;
		 twin = border_next_twin(&snapping->borders, miss->border, twin))
		if (!may_reach(snapping, twin, miss->distance.from))
			return false;
	return true;
}

/* Rounding has no respect for priority, so then all borders have the lowest. */
static uint32
highest_priority(const Snapping *snapping, const Border *lead)
{
	uint32 highest = 0;

	for (const Border *twin = lead;
		 twin != NULL && !snapping->request->is_rounding;
		 twin = border_next_twin(&snapping->borders, lead, twin))
	{
		CHECK_FOR_INTERRUPTS();
		highest = Max(highest, snapping_priority(snapping, twin));
	}
	return highest;
}

static Distance
distance_to(const Borders *borders, uint32 site, const Border *border)
{
	Span span = border_span(borders, border);

	return distance_between(borders->sites[site], &span);
}

/* Bends come first, then landings on the highest priority, then the nearest. */
static bool
is_better(const Borders *borders, const Miss *miss, Choice choice, Choice rival)
{
	Distance to_rival;

	if (rival.border == NULL)
		return true;
	if (choice.lands_on != rival.lands_on)
		return choice.lands_on == 0 ||
			   (rival.lands_on != 0 && choice.lands_on > rival.lands_on);
	to_rival = distance_to(borders, miss->site, rival.border);
	return distance_compare_strictly(&miss->distance, &to_rival) < 0;
}

static void
consider(Miss *miss, void *arg)
{
	Bender *bender = arg;
	const Snapping *snapping = bender->snapping;
	uint32 rank = snapping->ranks[miss->site];
	uint32 priority = highest_priority(snapping, miss->border);
	Choice choice = {miss->border, priority > rank ? priority : 0};
	const Border *own;

	if (!is_better(&snapping->borders, miss, choice,
				   bender->choices[miss->site]) ||
		(choice.lands_on == 0 && !may_bend(snapping, miss)))
		return;

	/* The site may have a high rank from one row, and miss only for a low one.
	 */
	while ((own = miss_next_row(miss)) != NULL)
		if ((choice.lands_on != 0 ||
			 snapping_priority(snapping, own) >= priority) &&
			is_to_mend(snapping, miss, own, priority))
			break;
	if (own == NULL)
		return;
	bender->choices[miss->site] = choice;
	if (choice.lands_on == 0)
		*miss->radius = Min(*miss->radius, miss->distance.range.hi);
}

static void
add_cut(Bender *bender, const Border *lead, uint32 site, bool moves_border)
{
	Snapping *snapping = bender->snapping;
	Borders *borders = &snapping->borders;

	for (const Border *twin = lead; twin != NULL;
		 twin = border_next_twin(borders, lead, twin))
	{
		CHECK_FOR_INTERRUPTS();
		sort_list_add(&bender->cuts, &borders->budget,
					  (double) (twin - borders->items), site);
		snapping->request->is_moved[twin->row] |= moves_border;
	}
	snapping->has_changed = true;
}

static int
compare_along(uint32 a, uint32 b, const void *arg)
{
	const Course *course = arg;
	Vec2 p = course->sites[a];
	Vec2 q = course->sites[b];
	int order = distance_compare_along(&course->span, p, q);

	return order != 0 ? order : vec2_compare(p, q);
}

/* Put each border's parts in its place.  They are not linked afterwards. */
static void
apply_cuts(Bender *bender)
{
	Borders *borders = &bender->snapping->borders;
	SortItem *cuts = bender->cuts.items;
	uint32 left = bender->cuts.count;
	uint32 count = borders->count;

	store_require_countable((uint64) count + left);
	sort_items(&borders->budget, cuts, left, NULL, NULL);
	borders->count += left;
	borders->items =
		budget_resize(&borders->budget, borders->items, count * sizeof(Border),
					  borders->count * sizeof(Border));

	/* Going backwards, a border moves up by the number of cuts before it. */
	while (left > 0)
	{
		Border border = borders->items[--count];
		Course course = {borders->sites, border_span(borders, &border)};
		bool is_forward = border.site[0] < border.site[1];
		uint32 first = left;

		progress_step("snapping", bender->cuts.count - left,
					  bender->cuts.count);
		while (first > 0 && cuts[first - 1].key == count)
			first--;
		sort_items(&borders->budget, &cuts[first], left - first, compare_along,
				   &course);
		for (uint32 i = 0; i < left - first; i++)
		{
			Border *part = &borders->items[count + left - i];

			CHECK_FOR_INTERRUPTS();
			*part = border;
			part->site[0] = border.site[1] =
				cuts[is_forward ? left - 1 - i : first + i].index;
		}
		borders->items[count + first] = border;
		left = first;
	}
	bender->cuts.count = 0;
}

/* Make the bends that sites have chosen.  Returns false if there is none. */
static bool
make_bends(Bender *bender)
{
	Borders *borders = &bender->snapping->borders;

	for (uint32 site = 0; site < borders->site_count; site++)
	{
		Choice choice = bender->choices[site];
		Distance distance;

		CHECK_FOR_INTERRUPTS();
		if (choice.border == NULL || choice.lands_on != 0)
			continue;
		distance = distance_to(borders, site, choice.border);
		add_cut(bender, choice.border, site, !distance_is_zero(&distance));
	}
	if (bender->cuts.count == 0)
		return false;
	apply_cuts(bender);
	borders_link(borders);
	return true;
}

/* Whether a site can go to a point, with nothing moved too far. */
static bool
may_land(const Snapping *snapping, uint32 site, Vec2 p)
{
	const Borders *borders = &snapping->borders;

	for (uint32 end = borders->first_ends[site];
		 end < borders->first_ends[site + 1]; end++)
		if (!may_reach(snapping, border_at(borders, end), p))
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
 * Move the sites that have chosen to land.  Each point is found before any site
 * has moved.  The sites are out of order afterwards, so this comes last.
 */
static void
make_landings(Bender *bender)
{
	Snapping *snapping = bender->snapping;
	Borders *borders = &snapping->borders;
	Size size = borders->site_count * sizeof(Vec2);
	Vec2 *landed =
		memcpy(budget_alloc(&borders->budget, size), borders->sites, size);

	for (uint32 site = 0; site < borders->site_count; site++)
	{
		Choice choice = bender->choices[site];
		Distance distance;
		Vec2 p;

		CHECK_FOR_INTERRUPTS();
		if (choice.lands_on == 0)
			continue;
		distance = distance_to(borders, site, choice.border);
		p = distance_nearest_point(&distance);
		if (!may_land(snapping, site, p))
			continue;
		landed[site] = p;
		add_cut(bender, choice.border, site, false);
		for (uint32 end = borders->first_ends[site];
			 end < borders->first_ends[site + 1]; end++)
			snapping->request->is_moved[border_at(borders, end)->row] |=
				!vec2_equal(p, distance.from);
	}
	apply_cuts(bender);
	budget_free(&borders->budget, borders->sites);
	borders->sites = landed;
}

/* After the merges, mend the misses that are left. */
void
bend_borders(Snapping *snapping)
{
	Borders *borders = &snapping->borders;
	Size size = borders->site_count * sizeof(Choice);
	Bender bender = {.snapping = snapping,
					 .choices = budget_alloc(&borders->budget, size)};
	int passes = 0;

	do
	{
		memset(bender.choices, 0, size);
		snapping_search(snapping, snapping_limit(snapping), consider, &bender);
	} while (passes++ < MAX_PASSES && make_bends(&bender));
	make_landings(&bender);
	budget_free(&borders->budget, bender.cuts.items);
	budget_free(&borders->budget, bender.choices);
}
