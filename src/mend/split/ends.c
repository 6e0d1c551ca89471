/*
 * ends.c
 *		Where the pieces of a noded network end, and which ends are loose.
 */
#include "postgres.h"

#include "geom/distance.h"
#include "mend/split/ends.h"

static inline Vec2
tip_point(const Network *network, uint32 tip)
{
	return span_endpoint(&network_segment(network, tip / 2)->span,
						 (int) (tip % 2));
}

static inline int
compare_tip_to(const Network *network, uint32 tip, Vec2 point, uint32 chain)
{
	int order = vec2_compare(tip_point(network, tip), point);
	uint32 own = network->links[tip / 2].chain;

	return order != 0 ? order : (own > chain) - (own < chain);
}

static int
compare_tips(uint32 a, uint32 b, const void *arg)
{
	const Network *network = arg;

	return compare_tip_to(network, a, tip_point(network, b),
						  network->links[b / 2].chain);
}

static LooseEnd
loose_end_at(const Network *network, uint32 tip)
{
	LooseEnd end = {
		.point = tip_point(network, tip),
		.chain = network->links[tip / 2].chain,
		.is_start = network_segment(network, tip / 2)->tip[tip % 2].is_start,
		.before = NO_SEGMENT};

	end.first = network->chains[end.chain].first;
	for (end.last = end.first;; end.last = network->links[end.last].next)
	{
		uint32 next = network->links[end.last].next;

		CHECK_FOR_INTERRUPTS();
		if (!network_ends_piece(network, end.last))
			continue;
		if (end.is_start || next == NO_SEGMENT)
			return end;
		end.before = end.last;
		end.first = next;
	}
}

/* Whether no other piece, and no point, is at the i-th tip. */
static bool
is_alone(const Ends *ends, uint32 i)
{
	const SortItem *tips = ends->tips.items;
	Vec2 point = tip_point(ends->network, tips[i].index);

	return (i == 0 ||
			!vec2_equal(point, tip_point(ends->network, tips[i - 1].index))) &&
		   (i + 1 == ends->tips.count ||
			!vec2_equal(point, tip_point(ends->network, tips[i + 1].index)));
}

/* Free them with ends_free().  A point has two tips, so it is never loose. */
void
ends_find(Ends *ends, Network *network)
{
	Budget *budget = &ends->budget;
	uint32 capacity = 0;

	*ends = (Ends){.network = network};
	budget_begin_scratch(budget, network->budget);
	for (uint32 tip = 0; tip < 2 * network->store->count; tip++)
	{
		progress_step("finding loose ends", tip / 2, network->store->count);
		if (network_segment(network, tip / 2)->tip[tip % 2].is_end)
			sort_list_add(&ends->tips, budget, tip_point(network, tip).x, tip);
	}
	sort_items(budget, ends->tips.items, ends->tips.count, compare_tips,
			   network);

	for (uint32 i = 0; i < ends->tips.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (!is_alone(ends, i))
			continue;
		BUDGET_RESERVE(budget, ends->loose, capacity, ends->loose_count,
					   ends->tips.count);
		ends->loose[ends->loose_count++] =
			loose_end_at(network, ends->tips.items[i].index);
	}
}

void
ends_free(Ends *ends)
{
	budget_end_scratch(&ends->budget);
}

/* Whether a piece of a line ends at a point. */
bool
ends_include(const Ends *ends, Vec2 point, uint32 chain)
{
	for (uint32 lo = 0, hi = ends->tips.count; lo < hi;)
	{
		uint32 middle = lo + (hi - lo) / 2;
		int order = compare_tip_to(
			ends->network, ends->tips.items[middle].index, point, chain);

		if (order == 0)
			return true;
		if (order < 0)
			lo = middle + 1;
		else
			hi = middle;
	}
	return false;
}

/* The other end of its piece. */
Vec2
loose_end_root(const Network *network, const LooseEnd *end)
{
	return end->is_start ? segment_finish(network_segment(network, end->last))
						 : segment_start(network_segment(network, end->first));
}

/*
 * Whether its piece is no longer than within; if so, sets *length, roughly.
 *
 * A sum of roots has no exact comparison of bounded cost, so each segment
 * counts as the least double that is not shorter, and those are added exactly.
 * For one segment that is the exact test.  A piece of several may be found too
 * long by that rounding alone.
 */
bool
loose_end_is_short(const Network *network, const LooseEnd *end, double within,
				   double *length)
{
	Exact room;

	*length = 0;
	exact_from_double(&room, within);
	for (uint32 i = end->first;; i = network->links[i].next)
	{
		const Span *span = &network_segment(network, i)->span;
		Distance distance =
			distance_between(span->a, &(Span){span->b, span->b});
		double bound;
		Exact step;
		Exact rest;

		CHECK_FOR_INTERRUPTS();
		if (!distance_at_most(&distance, within))
			return false;
		bound = distance_round(&distance);
		if (!distance_at_most(&distance, bound))
			bound = nextafter(bound, DBL_MAX);
		*length += bound;
		exact_from_double(&step, bound);
		exact_subtract(&rest, &room, &step);
		if (rest.sign < 0 || i == end->last)
			return rest.sign >= 0;
		room = rest;
	}
}
