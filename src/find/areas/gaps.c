/*
 * gaps.c
 *		A sweep that knows which polygons cover each gap between its nodes.
 *
 * Stepping over a node toggles the polygon of each of its segments, which is
 * the even-odd rule.  Passing a point changes only the gaps between the nodes
 * that leave it, so those are worked out afresh from the gap below.
 *
 * A conflict begins where a new gap does, or a new stretch of a node, or at a
 * lone point.  Each of those makes claims: a polygon that is stepped into
 * claims the gap's cover, and a segment claims the polygons whose areas hold
 * it.
 *
 * One bundle that passes through the point is not stepped over, unless it
 * enters an area there: the gaps above it come from the top instead.  So a
 * junction on it does not cost its size, and any other that passes is paid for
 * by crossing it.
 */
#include "postgres.h"

#include "find/areas/gaps.h"
#include "sweep/bundle.h"

/* The store must have owners.  The sweep must not move until it is ended. */
void
gap_sweep_begin(GapSweep *gaps, const Store *store, SortSupport id_order)
{
	Budget *budget = &gaps->full.sweep.budget;

	*gaps = (GapSweep){0};
	if (store->feed != NULL)
		store->feed->holds_owners = true;
	full_sweep_begin(&gaps->full, store);
	covers_init(&gaps->covers, store, id_order, budget);
	claims_init(&gaps->claims, &gaps->covers, budget);
	BUDGET_RESERVE(budget, gaps->banks, gaps->capacity, NO_NODE,
				   gaps->full.sweep.status.limit);
	gaps->banks[NO_NODE] = (Banks){.gap = {COVER_EMPTY, COVER_EMPTY}};
}

void
gap_sweep_end(GapSweep *gaps)
{
	sweep_end(&gaps->full.sweep);
}

static inline uint32
owner_of(const GapSweep *gaps, uint32 segment)
{
	return segment_owner(store_segment(gaps->covers.store, segment));
}

static inline bool
is_polygon(const GapSweep *gaps, uint32 owner)
{
	return store_owner(gaps->covers.store, owner)->is_polygon;
}

static inline void
list_add(GapSweep *gaps, IndexList *list, uint32 owner)
{
	CHECK_FOR_INTERRUPTS();
	index_list_add(list, &gaps->full.sweep.budget, owner);
}

static inline void
list_members(GapSweep *gaps, IndexList *list, NodeId node)
{
	Sweep *sweep = &gaps->full.sweep;
	uint32 *cursor = NULL;

	for (uint32 i = tree_node(&sweep->status, node)->members; i > 0; i--)
		list_add(gaps, list,
				 owner_of(gaps, bundle_next_member(sweep, node, &cursor)));
}

/* Toggle the members that a gap does or does not hold, in another cover. */
static inline Cover
toggle_members(GapSweep *gaps, Cover cover, Cover gap, bool held)
{
	for (uint32 i = 0; i < gaps->members.count; i++)
	{
		uint32 owner = gaps->members.items[i];

		CHECK_FOR_INTERRUPTS();
		if (cover_holds(&gaps->covers, gap, owner) == held &&
			(held || is_polygon(gaps, owner)))
			cover = cover_toggle(&gaps->covers, cover, owner);
	}
	return cover;
}

/* Step over a node to the given side, from a gap.  Returns the gap there. */
static inline Cover
step_over(GapSweep *gaps, NodeId node, int side, Cover from)
{
	Covers *covers = &gaps->covers;
	const IndexList *members = &gaps->members;
	Banks *banks = &gaps->banks[node];
	Cover to;

	gaps->members.count = 0;
	list_members(gaps, &gaps->members, node);

	/* Leave before entering, or each shared border would make a fork. */
	to = toggle_members(gaps, from, from, true);
	to = toggle_members(gaps, to, from, false);

	banks->gap[!side] = banks->along = from;
	banks->gap[side] = to;
	banks->owner = members->items[0];
	for (uint32 i = 0; i < members->count && banks->along != COVER_EMPTY; i++)
	{
		CHECK_FOR_INTERRUPTS();
		banks->along = cover_without(covers, banks->along, members->items[i]);
	}

	/* A polygon's true border has no conflict that one of the gaps lacks. */
	for (uint32 i = 0; i < members->count; i++)
	{
		uint32 owner = members->items[i];
		bool entered = cover_holds(covers, to, owner);

		CHECK_FOR_INTERRUPTS();
		if (entered == cover_holds(covers, from, owner))
			claims_add(&gaps->claims, owner, banks->along);
		else if (entered)
			claims_add(&gaps->claims, owner, to);
	}
	return to;
}

/* Step over the nodes strictly between two, and return the last gap. */
static inline Cover
step_between(GapSweep *gaps, NodeId start, int side, NodeId stop)
{
	const Tree *status = &gaps->full.sweep.status;
	Cover gap = gaps->banks[start].gap[side];

	for (NodeId node = tree_node(status, start)->neighbour[side]; node != stop;
		 node = tree_node(status, node)->neighbour[side])
		gap = step_over(gaps, node, side, gap);
	return gap;
}

/* List the owners with a segment at the point, but for one node's passers. */
static void
list_touched(GapSweep *gaps, NodeId spared)
{
	const Junction *junction = &gaps->full.sweep.junction;
	IndexList *touched = &gaps->touched;

	touched->count = 0;
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		if (part->motion != MOTION_PASSES)
			list_add(gaps, touched, owner_of(gaps, part->segment));
		else if (part->line != spared)
			list_members(gaps, touched, part->line);
	}
}

/*
 * The polygons whose areas hold the point: those of a cover beside it, less the
 * touched.  The cover must lack those that pass along the spared node.
 */
static Cover
cover_at_point(GapSweep *gaps, Cover beside)
{
	for (uint32 i = 0; i < gaps->touched.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		beside = cover_without(&gaps->covers, beside, gaps->touched.items[i]);
	}
	return beside;
}

/* Let the junction's segments with one motion, on one line, claim a cover. */
static void
claim_for_parts(GapSweep *gaps, Motion motion, NodeId line, Cover cover)
{
	const Junction *junction = &gaps->full.sweep.junction;

	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == motion && part->line == line)
			claims_add(&gaps->claims, owner_of(gaps, part->segment), cover);
	}
}

static inline bool
is_on_both_banks(const GapSweep *gaps, const Banks *banks, uint32 owner)
{
	return cover_holds(&gaps->covers, banks->gap[BELOW], owner) &&
		   cover_holds(&gaps->covers, banks->gap[ABOVE], owner);
}

/*
 * Whether a passing node may have come into the area of another polygon.  That
 * must have a segment at the point, and now lie on both banks.  Either it did
 * not before, or it had a slit along the node, and a segment of that has ended.
 */
static bool
may_have_entered(const GapSweep *gaps, NodeId node, const Banks *now)
{
	const Junction *junction = &gaps->full.sweep.junction;

	for (uint32 i = 0; i < gaps->touched.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (is_on_both_banks(gaps, now, gaps->touched.items[i]) &&
			!is_on_both_banks(gaps, &gaps->banks[node], gaps->touched.items[i]))
			return true;
	}
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == MOTION_ARRIVES && part->line == node &&
			is_on_both_banks(gaps, now, owner_of(gaps, part->segment)))
			return true;
	}
	return false;
}

/* Renew the banks of the passing node that was spared, from its new gaps. */
static void
renew_spared(GapSweep *gaps, NodeId node, Cover below, Cover above)
{
	const Junction *junction = &gaps->full.sweep.junction;
	Banks now = gaps->banks[node];

	now.gap[BELOW] = below;
	now.gap[ABOVE] = above;
	if (may_have_entered(gaps, node, &now))
	{
		step_over(gaps, node, ABOVE, below);
		return;
	}

	/*
	 * It can only have left areas, so only its new members have new conflicts.
	 */
	for (uint32 i = 0; i < gaps->touched.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (!is_on_both_banks(gaps, &now, gaps->touched.items[i]))
			now.along =
				cover_without(&gaps->covers, now.along, gaps->touched.items[i]);
	}
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		CHECK_FOR_INTERRUPTS();
		if (part->motion == MOTION_LEAVES && part->line == node)
			now.along = cover_without(&gaps->covers, now.along,
									  owner_of(gaps, part->segment));
	}
	gaps->banks[node] = now;
	claim_for_parts(gaps, MOTION_LEAVES, node, now.along);
}

static void
pass_point(GapSweep *gaps)
{
	const Sweep *sweep = &gaps->full.sweep;
	NodeId above = tree_above(&sweep->status, sweep->top);
	const Part *heaviest = junction_heaviest_passer(&sweep->junction);
	bool has_lone_point = false;
	Cover beside;

	for (uint32 i = 0; i < sweep->junction.count; i++)
		has_lone_point |= sweep->junction.parts[i].motion == MOTION_STAYS;

	if (heaviest != NULL)
	{
		NodeId spared = heaviest->line;
		Cover lower = step_between(gaps, sweep->below, ABOVE, spared);
		Cover upper = step_between(gaps, above, BELOW, spared);

		beside = gaps->banks[spared].along;
		list_touched(gaps, spared);
		renew_spared(gaps, spared, lower, upper);
	}
	else
	{
		step_between(gaps, sweep->below, ABOVE, above);
		beside = gaps->banks[sweep->below].gap[ABOVE];
		if (has_lone_point)
			list_touched(gaps, NO_NODE);
	}
	if (has_lone_point)
		claim_for_parts(gaps, MOTION_STAYS, NO_NODE,
						cover_at_point(gaps, beside));
}

/* Whether one owner's segment just hands its node on to the next. */
static inline bool
is_plain_bend(const GapSweep *gaps)
{
	const Junction *junction = &gaps->full.sweep.junction;
	const Part *parts = junction->parts;

	return junction->count == 2 && !junction->bundled &&
		   parts[0].motion == MOTION_ARRIVES &&
		   parts[1].motion == MOTION_LEAVES && parts[0].line == parts[1].line &&
		   gaps->banks[parts[0].line].owner == owner_of(gaps, parts[1].segment);
}

/*
 * Keep only the covers that some node has, and forget which were claimed.
 * Forget too the pairs and the owners that the sweep line has left behind.
 */
void
gap_sweep_tidy(GapSweep *gaps)
{
	Sweep *sweep = &gaps->full.sweep;
	Covers old = gaps->covers;

	pair_map_clear(&gaps->claims.opened);
	covers_init(&gaps->covers, old.store, old.id_order, &sweep->budget);
	for (NodeId node = tree_above(&sweep->status, NO_NODE); node != NO_NODE;
		 node = tree_above(&sweep->status, node))
	{
		Banks *banks = &gaps->banks[node];

		CHECK_FOR_INTERRUPTS();
		banks->gap[BELOW] = cover_copy(&gaps->covers, &old, banks->gap[BELOW]);
		banks->gap[ABOVE] = cover_copy(&gaps->covers, &old, banks->gap[ABOVE]);
		banks->along = cover_copy(&gaps->covers, &old, banks->along);
	}
	covers_free(&old);
	gaps->kept_forks = gaps->covers.count;

	pair_map_prune(&gaps->claims.paired, reach_of(sweep->endpoint.x));
	gaps->kept_pairs = gaps->claims.paired.count;
	if (sweep->store->feed != NULL)
		sweep->store->feed->recycle(sweep->store->feed);
}

/*
 * Pass the next point, and leave its claims, which must be taken before the
 * next step.  Returns false at the end.
 */
bool
gap_sweep_step(GapSweep *gaps)
{
	Sweep *sweep = &gaps->full.sweep;

	Assert(gaps->claims.count == 0);
	if (!full_sweep_step(&gaps->full))
		return false;
	if (is_plain_bend(gaps))
		return true;

	while (gaps->capacity < sweep->status.used)
		gaps->banks = budget_grow(&sweep->budget, gaps->banks, sizeof(Banks),
								  &gaps->capacity, sweep->status.limit);
	pass_point(gaps);
	return true;
}
