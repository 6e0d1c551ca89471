/*
 * around.c
 *		The segments around each of many points.
 *
 * The textbook indexes boxes, and a long diagonal's box holds points that are
 * nowhere near it.  Here a sweep stops at each point, and walks the status up
 * and down.  Take a segment within r of the point, with a slope of at most 1.
 * If it spans the point's x, it does so within r times the root of 2, and the
 * walk finds it.  If not, it has an endpoint that close, and corners.c finds
 * it.  Steeper segments get a sweep of their own, with x and y swapped.
 *
 * A point must not pay for the segments of its own group.  A sweep that steps
 * over too many gives up, and the groups are parted and swept against each
 * other.
 */
#include "postgres.h"

#include "find/near/around.h"
#include "find/near/corners.h"
#include "sweep/bundle.h"
#include "sweep/full.h"

/* Steps over a probe's own group that cost as much as sweeping one item. */
#define IDLE_STEPS_PER_ITEM 32

/* Segments or probes, keyed by group. */
typedef struct Items
{
	SortItem *first;
	uint32 count;
} Items;

typedef struct Pass
{
	const ProbeSearch *search;
	Budget *budget;
	bool swapped;
	FullSweep full;
	int64 idle_steps; /* that are left */
} Pass;

static bool
is_steep(const Span *span)
{
	double run = span->b.x - span->a.x;
	double rise = fabs(span->b.y - span->a.y);

	if (isinf(run) || isinf(rise))
		return fabs(span->b.y / 2 - span->a.y / 2) >
			   span->b.x / 2 - span->a.x / 2;
	return rise > run;
}

/* Whether corners.c finds a span from wherever it is within the radius. */
static bool
is_short(const Span *span, double radius)
{
	double extent = Max(span->b.x - span->a.x, fabs(span->b.y - span->a.y));

	/*
	 * Each point of it is within half the extent of an endpoint, on both axes.
	 */
	return extent == 0 || extent < radius;
}

static inline Vec2
as_swept(const Pass *pass, Vec2 p)
{
	return pass->swapped ? (Vec2){p.y, p.x} : p;
}

/* Whether a node on one side of the point just passed is within reach of it. */
static inline bool
is_in_reach(const Sweep *sweep, NodeId node, int side, double reach)
{
	const Span *span = &tree_node(&sweep->status, node)->span;
	int sign = side == ABOVE ? 1 : -1;
	Vec2 limit = {sweep->endpoint.x, sweep->endpoint.y + sign * reach};

	if (node == NO_NODE)
		return false;

	/* The sum may have been rounded inwards: go one double further. */
	if (sign * limit.y >= DBL_MAX)
		return true;
	limit.y = double_from_rank(double_to_rank(limit.y) + sign);
	return orient(&span->a, &span->b, &limit) != -sign;
}

static inline void
visit_node(Pass *pass, NodeId node, Probe *probe)
{
	const ProbeSearch *search = pass->search;
	Sweep *sweep = &pass->full.sweep;
	uint32 *cursor = NULL;

	for (uint32 n = tree_node(&sweep->status, node)->members; n > 0; n--)
	{
		uint32 member = bundle_next_member(sweep, node, &cursor);
		uint32 segment =
			DatumGetUInt32(store_segment(sweep->store, member)->label);

		CHECK_FOR_INTERRUPTS();
		if (search->groups[segment] == search->groups[probe->segment])
			pass->idle_steps--;
		else
			search->visitor(probe, segment, search->arg);
	}
}

/* Walk both ways by turns, as either may shrink the radius for the other. */
static void
walk_status(Pass *pass, Probe *probe)
{
	const Sweep *sweep = &pass->full.sweep;
	NodeId next[2] = {[BELOW] = sweep->below,
					  [ABOVE] = tree_above(&sweep->status, sweep->below)};

	while (next[BELOW] != NO_NODE || next[ABOVE] != NO_NODE)
		for (int side = BELOW; side <= ABOVE; side++)
		{
			NodeId node = next[side];

			next[side] = NO_NODE;
			if (!is_in_reach(sweep, node, side, probe_reach(probe)))
				continue;
			visit_node(pass, node, probe);
			next[side] = tree_node(&sweep->status, node)->neighbour[side];
		}
}

static void
add_item(const Pass *pass, Store *swept, uint32 index, Vec2 a, Vec2 b)
{
	const Tip end = {.is_end = true};

	CHECK_FOR_INTERRUPTS();
	segment_set(store_append(swept), UInt32GetDatum(index), as_swept(pass, a),
				end, as_swept(pass, b), end);
}

/*
 * Sweep the segments, with the probes among them as points.  Returns false on
 * giving up, because probes meet too many segments of their own groups.
 */
static bool
try_sweep(Pass *pass, Items segments, Items probes)
{
	const ProbeSearch *search = pass->search;
	const Junction *junction = &pass->full.sweep.junction;
	Budget budget;
	Store swept;

	budget_begin_scratch(&budget, pass->budget);
	store_init(&swept, budget);
	for (uint32 i = 0; i < segments.count; i++)
	{
		uint32 index = segments.first[i].index;
		const Span *span = &store_segment(search->store, index)->span;

		add_item(pass, &swept, index, span->a, span->b);
	}
	for (uint32 i = 0; i < probes.count; i++)
	{
		uint32 index = probes.first[i].index;
		Vec2 p = search->probes[index].point;

		add_item(pass, &swept, index, p, p);
	}

	pass->idle_steps = (int64) IDLE_STEPS_PER_ITEM * swept.count;
	full_sweep_begin(&pass->full, &swept);
	while (pass->idle_steps >= 0 && full_sweep_step(&pass->full))
		for (uint32 i = 0; i < junction->count && pass->idle_steps >= 0; i++)
		{
			const Part *part = &junction->parts[i];

			CHECK_FOR_INTERRUPTS();
			if (part->motion == MOTION_STAYS)
				walk_status(pass,
							&search->probes[DatumGetUInt32(
								store_segment(&swept, part->segment)->label)]);
		}
	sweep_end(&pass->full.sweep);
	budget_end_scratch(&swept.budget);
	return pass->idle_steps >= 0;
}

/* The items, which are sorted, of the groups from lo to hi. */
static Items
items_between(Items items, double lo, double hi)
{
	for (; items.count > 0 && items.first->key < lo; items.count--)
	{
		CHECK_FOR_INTERRUPTS();
		items.first++;
	}
	for (; items.count > 0 && items.first[items.count - 1].key > hi;
		 items.count--)
		CHECK_FOR_INTERRUPTS();
	return items;
}

/*
 * If one sweep will not do, part the groups at the median.  Only two of the six
 * sweeps that follow can meet their own groups, each among half the segments.
 */
static void
sweep_groups(Pass *pass, Items segments, Items probes)
{
	double median;
	Items lesser;
	Items middle;
	Items greater;
	Items lesser_probes;
	Items greater_probes;

	if (segments.count == 0 || probes.count == 0 ||
		try_sweep(pass, segments, probes))
		return;
	sort_items(pass->budget, segments.first, segments.count, NULL, NULL);
	sort_items(pass->budget, probes.first, probes.count, NULL, NULL);
	median = segments.first[segments.count / 2].key;
	lesser = items_between(segments, 0, median - 1);
	middle = items_between(segments, median, median);
	greater = items_between(segments, median + 1, INFINITY);
	lesser_probes = items_between(probes, 0, median - 1);
	greater_probes = items_between(probes, median + 1, INFINITY);

	sweep_groups(pass, lesser, items_between(probes, median, INFINITY));
	sweep_groups(pass, greater, items_between(probes, 0, median));
	sweep_groups(pass, middle, lesser_probes);
	sweep_groups(pass, middle, greater_probes);
	sweep_groups(pass, lesser, lesser_probes);
	sweep_groups(pass, greater, greater_probes);
}

static void
sweep_slopes(const ProbeSearch *search, bool steep)
{
	Budget budget;
	Pass pass = {.search = search, .budget = &budget, .swapped = steep};
	SortList segments = {0};
	SortList probes = {0};

	budget_begin_scratch(&budget, search->budget);
	for (uint32 i = 0; i < search->store->count; i++)
	{
		const Span *span = &store_segment(search->store, i)->span;

		CHECK_FOR_INTERRUPTS();
		if (!is_short(span, search->least_radius) && is_steep(span) == steep)
			sort_list_add(&segments, &budget, search->groups[i], i);
	}
	for (uint32 i = 0; i < search->probe_count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		sort_list_add(&probes, &budget,
					  search->groups[search->probes[i].segment], i);
	}
	sweep_groups(&pass, (Items){segments.items, segments.count},
				 (Items){probes.items, probes.count});
	budget_end_scratch(&budget);
}

/*
 * For each probe, visit every segment of another group that is within its last
 * radius.  Some that are a little farther come too, and some come repeatedly.
 */
void
around_search(const ProbeSearch *search)
{
	if (search->probe_count == 0)
		return;
	corners_search(search);
	sweep_slopes(search, false);
	sweep_slopes(search, true);
}
