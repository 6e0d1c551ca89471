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
 * But if v is itself a corner, with a free border along the lower side, then a
 * later pass bends that side too.
 *
 * A border of a higher priority is not bent.  After the last pass, the site
 * lands on it instead (landings.c).
 *
 * No border is bent through a site that is further than twice the distance from
 * the edge that it was made from.  The points that are no further than that
 * form a convex area, so all of the border stays in it.
 */
#include "postgres.h"

#include "mend/snapping/bends.h"
#include "mend/snapping/cutting.h"
#include "mend/snapping/landings.h"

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

/*
 * Whether the border's end at the site is a vertex of the input, perhaps
 * merged, and was not made by a bend.  Sets *vertex to where the input has that
 * end.
 */
static bool
has_given_vertex(const Snapping *snapping, const Border *border, uint32 site,
				 Vec2 *vertex)
{
	const Segment *given =
		store_segment(snapping->borders.store, border->segment);

	*vertex =
		border->site[0] == site ? segment_start(given) : segment_finish(given);
	return span_is_within((Span){*vertex, *vertex},
						  snapping->borders.sites[site],
						  snapping->request->within);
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
	double within = snapping->request->within;
	Vec2 vertex;

	if (!has_given_vertex(snapping, own, miss->site, &vertex))
		return false;
	for (const Border *twin = miss->border; twin != NULL;
		 twin = border_next_twin(borders, miss->border, twin))
	{
		Span span = border_given_span(borders, twin);

		CHECK_FOR_INTERRUPTS();
		if (snapping_priority(snapping, twin) >= priority &&
			(span_is_within(span, vertex, within) ||
			 (!span_equal(&span, &miss->distance.to) &&
			  distance_at_most(&miss->distance, within))))
			return true;
	}
	return false;
}

/*
 * Whether a bend through the point would leave two parts that are each longer
 * than "least", and shorter than the whole border.
 */
static bool
parts_are_between(const Distance *distance, double least)
{
	const Span *span = &distance->to;
	Distance length = distance_of_points(span->a, span->b);

	for (int end = 0; end < 2; end++)
	{
		Distance part =
			distance_of_points(distance->from, span_endpoint(span, end));

		if (distance_at_most(&part, least) ||
			distance_compare(&part, &length) >= 0)
			return false;
	}
	return true;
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
	return !distance_is_zero(distance) && parts_are_between(distance, within);
}

static bool
may_bend(const Snapping *snapping, const Miss *miss)
{
	if (snapping->request->is_rounding &&
		!is_worth_joining(&miss->distance, snapping->request->within))
		return false;
	for (const Border *twin = miss->border; twin != NULL;
		 twin = border_next_twin(&snapping->borders, miss->border, twin))
		if (!snapping_may_reach(snapping, twin, miss->distance.from))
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
	to_rival = border_distance(borders, miss->site, rival.border);
	return distance_compare_strictly(&miss->distance, &to_rival) < 0;
}

/* Whether a row of at least some priority has a miss there that is to mend. */
static bool
is_missed(const Snapping *snapping, Miss *miss, uint32 least, uint32 priority)
{
	for (const Border *own; (own = miss_next_row(miss)) != NULL;)
		if (snapping_priority(snapping, own) >= least &&
			is_to_mend(snapping, miss, own, priority))
			return true;
	return false;
}

/*
 * Whether a free border is the second side of a corner.  Its row has been bent
 * through the site already, but another row's border still runs along it.
 */
static bool
is_second_side(const Snapping *snapping, const Miss *miss, uint32 priority)
{
	const Borders *borders = &snapping->borders;
	bool has_partner = false;

	if (snapping->request->is_rounding || !miss->border->is_free ||
		!borders_have_row(borders, miss->site, miss->border->row))
		return false;
	for (uint32 end = borders->first_ends[miss->site];
		 end < borders->first_ends[miss->site + 1]; end++)
	{
		const Border *own = border_at(borders, end);
		Vec2 far = borders->sites[own->site[own->site[0] == miss->site]];
		Vec2 vertex;

		CHECK_FOR_INTERRUPTS();
		if (own->row == miss->border->row)
		{
			if (has_given_vertex(snapping, own, miss->site, &vertex))
				return false;
		}
		else if (own->is_free && snapping_priority(snapping, own) >= priority)
			has_partner |= span_is_within(miss->distance.to, far,
										  snapping->request->within) &&
						   is_to_mend(snapping, miss, own, priority);
	}
	return has_partner && parts_are_between(&miss->distance, 0);
}

static void
consider(Miss *miss, void *arg)
{
	Bender *bender = arg;
	const Snapping *snapping = bender->snapping;
	Choice *best = &bender->choices[miss->site];
	uint32 priority = highest_priority(snapping, miss->border);
	Choice choice = {miss->border,
					 priority > snapping->ranks[miss->site] ? priority : 0};

	if (!is_better(&snapping->borders, miss, choice, *best))
		return;
	if (choice.lands_on != 0)
	{
		if (is_missed(snapping, miss, 0, priority))
			*best = choice;
	}
	else if (may_bend(snapping, miss) &&
			 (is_missed(snapping, miss, priority, priority) ||
			  is_second_side(snapping, miss, priority)))
	{
		*best = choice;
		*miss->radius = Min(*miss->radius, miss->distance.range.hi);
	}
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
		distance = border_distance(borders, site, choice.border);
		add_cut(bender->snapping, &bender->cuts, choice.border, site,
				!distance_is_zero(&distance));
	}
	if (bender->cuts.count == 0)
		return false;
	cut_borders(borders, &bender->cuts);
	borders_link(borders);
	return true;
}

/* After the merges, mend the misses that are left. */
void
bend_borders(Snapping *snapping)
{
	Borders *borders = &snapping->borders;
	Size size = borders->site_count * sizeof(Choice);
	Bender bender = {.snapping = snapping,
					 .choices = budget_alloc(&borders->budget, size)};
	SortList landings = {0};
	int passes = 0;

	do
	{
		memset(bender.choices, 0, size);
		snapping_search(snapping, snapping_limit(snapping), consider, &bender);
	} while (passes++ < MAX_PASSES && make_bends(&bender));
	for (uint32 site = 0; site < borders->site_count; site++)
		if (bender.choices[site].lands_on != 0)
			sort_list_add(
				&landings, &borders->budget,
				(double) (bender.choices[site].border - borders->items), site);
	land_sites(snapping, &landings);
	budget_free(&borders->budget, landings.items);
	budget_free(&borders->budget, bender.cuts.items);
	budget_free(&borders->budget, bender.choices);
}
