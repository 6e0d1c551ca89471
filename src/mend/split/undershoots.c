/*
 * undershoots.c
 *		Joining loose ends to the lines that they fall short of.
 *
 * An end stays where it is, and its line goes on by one more segment, to the
 * nearest point of the other line.  All joins are chosen before any is made,
 * so none leads to another.
 *
 * The other end of the piece may already meet that line.  A crescent is joined
 * all the same.  A stub is not, as that would only curl it back onto its own
 * junction, or close a sliver along a straight stretch:
 *
 *         +--------+
 *         |        |            +-+
 *         |        :            | :           ___...--:
 *     ----+-----------      ----+-----     --+------------
 *          crescent            stub           sliver
 */
#include "postgres.h"

#include "find/near/around.h"
#include "geom/distance.h"
#include "mend/cuts.h"
#include "mend/excerpt.h"
#include "mend/split/ends.h"
#include "mend/split/undershoots.h"

#define NO_END PG_UINT32_MAX

typedef struct Join
{
	uint32 target; /* a segment, or NO_SEGMENT */

	/* The two nearest segments of the lines that the piece already meets. */
	uint32 met[2];

	Vec2 landing; /* the target's nearest point, rounded */
} Join;

typedef struct Joiner
{
	Network *network;
	double within;
	Ends ends;
	const Store *searched; /* the segments near any end */
	Probe *probes;         /* by loose end */
	Join *joins;           /* the same */
	uint32 (*of_chain)[2]; /* its loose ends, by is_start; or NO_END */
} Joiner;

static Distance
distance_to(const Joiner *joiner, uint32 end, uint32 segment)
{
	return distance_between(joiner->ends.loose[end].point,
							&network_segment(joiner->network, segment)->span);
}

/* Whether an end prefers a segment to a rival: by distance, line and place. */
static bool
is_better(const Joiner *joiner, uint32 end, uint32 segment, uint32 rival)
{
	const Link *links = joiner->network->links;
	Distance own = distance_to(joiner, end, segment);
	Distance rivals;
	int order;

	if (rival == NO_SEGMENT)
		return distance_at_most(&own, joiner->within);
	rivals = distance_to(joiner, end, rival);
	if (links[segment].chain == links[rival].chain)
		return distance_compare_strictly(&own, &rivals) < 0;
	order = distance_compare(&own, &rivals);
	return order != 0 ? order < 0 : links[segment].chain < links[rival].chain;
}

/* Keep a segment of a line that the piece meets, if it is among the nearest. */
static void
note_met(Joiner *joiner, uint32 end, uint32 segment)
{
	uint32 *met = joiner->joins[end].met;

	if (segment == met[0] || !is_better(joiner, end, segment, met[1]))
		return;
	met[1] = segment;
	if (is_better(joiner, end, segment, met[0]))
	{
		met[1] = met[0];
		met[0] = segment;
	}
}

static void
consider(Probe *probe, uint32 index, void *arg)
{
	Joiner *joiner = arg;
	const Network *network = joiner->network;
	uint32 segment = network_index(store_segment(joiner->searched, index));
	uint32 end = probe - joiner->probes;
	uint32 level = network->chains[joiner->ends.loose[end].chain].level;
	Join *join = &joiner->joins[end];
	double bound;

	if (span_is_point(&network_segment(network, segment)->span) ||
		network_chain(network, segment)->level != level ||
		!is_better(joiner, end, segment, join->target))
		return;
	if (ends_include(&joiner->ends,
					 loose_end_root(network, &joiner->ends.loose[end]),
					 network->links[segment].chain))
	{
		note_met(joiner, end, segment);
		return;
	}
	join->target = segment;
	bound = distance_to(joiner, end, segment).range.hi;
	probe->radius = Min(probe->radius, bound);
}

/*
 * Whether an end's piece is a crescent on a segment of a line that it meets.
 * It must be longer than within, land more than within from its junction, and
 * on the way get more than within from the straight line through the segment.
 */
static bool
is_crescent(const Joiner *joiner, uint32 index, uint32 segment)
{
	const Network *network = joiner->network;
	const LooseEnd *end = &joiner->ends.loose[index];
	Distance gap = distance_to(joiner, index, segment);
	Vec2 root = loose_end_root(network, end);
	Distance width =
		distance_between(distance_nearest_point(&gap), &(Span){root, root});
	double length;

	if (distance_at_most(&width, joiner->within) ||
		loose_end_is_short(network, end, joiner->within, &length))
		return false;
	for (uint32 i = end->first;; i = network->links[i].next)
	{
		const Span *span = &network_segment(network, i)->span;

		CHECK_FOR_INTERRUPTS();
		if (!distance_to_line_at_most(span->a, &gap.to, joiner->within) ||
			!distance_to_line_at_most(span->b, &gap.to, joiner->within))
			return true;
		if (i == end->last)
			return false;
	}
}

/*
 * Make the nearest line that an end's piece meets its target, if that is better
 * and the piece is a crescent.  Where the nearest point is a vertex, the
 * segments on both sides are as near, and either will do.
 */
static void
consider_crescent(Joiner *joiner, uint32 end)
{
	Join *join = &joiner->joins[end];

	for (int i = 0; i < 2 && join->met[i] != NO_SEGMENT; i++)
	{
		Distance nearest = distance_to(joiner, end, join->met[0]);
		Distance own = distance_to(joiner, end, join->met[i]);

		if (distance_compare(&own, &nearest) == 0 &&
			is_better(joiner, end, join->met[i], join->target) &&
			is_crescent(joiner, end, join->met[i]))
			join->target = join->met[i];
	}
}

static uint32
rank_of(const Network *network, uint32 chain)
{
	return chain != NO_CHAIN ? network->chains[chain].rank : NO_CHAIN;
}

/*
 * Give each loose end the nearest line of its level, and of another id.  Of the
 * lines that its piece meets, only the nearest counts, and only for a crescent.
 */
static void
find_targets(Joiner *joiner)
{
	const Network *network = joiner->network;
	Ends *ends = &joiner->ends;
	const Store *store = joiner->searched;

	/* Those of the segments, and then those of the probes. */
	uint32 *ranks = budget_alloc(
		&ends->budget, (store->count + ends->loose_count) * sizeof(uint32));

	for (uint32 i = 0; i < store->count; i++)
	{
		uint32 segment = network_index(store_segment(store, i));

		CHECK_FOR_INTERRUPTS();
		ranks[i] = rank_of(network, network->links[segment].chain);
	}
	joiner->probes =
		budget_alloc(&ends->budget, ends->loose_count * sizeof(Probe));
	joiner->joins =
		budget_alloc(&ends->budget, ends->loose_count * sizeof(Join));
	for (uint32 i = 0; i < ends->loose_count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		ranks[store->count + i] = rank_of(network, ends->loose[i].chain);
		joiner->probes[i] =
			(Probe){ends->loose[i].point, joiner->within, store->count + i};
		joiner->joins[i] =
			(Join){.target = NO_SEGMENT, .met = {NO_SEGMENT, NO_SEGMENT}};
	}
	around_search(&(ProbeSearch){.store = store,
								 .groups = ranks,
								 .probes = joiner->probes,
								 .probe_count = ends->loose_count,
								 .visitor = consider,
								 .arg = joiner,
								 .budget = &ends->budget});
	for (uint32 i = 0; i < ends->loose_count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		consider_crescent(joiner, i);
	}
}

/* Work out the landings, and list the ends that have one by line. */
static void
find_landings(Joiner *joiner)
{
	uint32 chains = joiner->network->chain_count;

	joiner->of_chain =
		budget_alloc(&joiner->ends.budget, chains * sizeof(uint32[2]));
	for (uint32 i = 0; i < chains; i++)
	{
		CHECK_FOR_INTERRUPTS();
		joiner->of_chain[i][0] = joiner->of_chain[i][1] = NO_END;
	}
	for (uint32 i = 0; i < joiner->ends.loose_count; i++)
	{
		const LooseEnd *end = &joiner->ends.loose[i];
		Distance distance;

		CHECK_FOR_INTERRUPTS();
		if (joiner->joins[i].target == NO_SEGMENT)
			continue;
		distance = distance_to(joiner, i, joiner->joins[i].target);
		joiner->joins[i].landing = distance_nearest_point(&distance);
		joiner->of_chain[end->chain][end->is_start] = i;
	}
}

static uint32
target_chain(const Joiner *joiner, uint32 end)
{
	return joiner->network->links[joiner->joins[end].target].chain;
}

/* Whether another end goes to a given line, and by a shorter way than one. */
static bool
goes_first_to(const Joiner *joiner, uint32 other, uint32 chain, uint32 end)
{
	Distance others;
	Distance own;

	if (other == NO_END || target_chain(joiner, other) != chain)
		return false;
	others = distance_to(joiner, other, joiner->joins[other].target);
	own = distance_to(joiner, end, joiner->joins[end].target);
	return distance_compare_strictly(&others, &own) < 0;
}

/* Whether a shorter join closes the same gap as that of an end. */
static bool
is_needless(const Joiner *joiner, uint32 index)
{
	const LooseEnd *end = &joiner->ends.loose[index];
	uint32 target = target_chain(joiner, index);
	uint32 other = joiner->of_chain[end->chain][!end->is_start];
	double length;

	/* An end of the target faces this one. */
	for (int i = 0; i < 2; i++)
	{
		uint32 facing = joiner->of_chain[target][i];
		Distance gap;

		if (!goes_first_to(joiner, facing, end->chain, index))
			continue;
		gap = distance_between(joiner->joins[facing].landing,
							   &(Span){end->point, end->point});
		if (distance_at_most(&gap, joiner->within))
			return true;
	}

	/* The line is so short that both its ends are near the target. */
	return goes_first_to(joiner, other, target, index) &&
		   joiner->ends.loose[other].first == end->first &&
		   loose_end_is_short(joiner->network, end, joiner->within, &length);
}

/* Lengthen a line from a loose end to a point. */
static void
extend(Network *network, const LooseEnd *end, Vec2 to)
{
	uint32 added =
		network_add(network, (Link){.next = NO_SEGMENT, .chain = end->chain});

	network->chains[end->chain].has_end[end->is_start] = false;
	if (end->is_start)
	{
		segment_start_tip(network_segment(network, end->first))->is_end = false;
		network->links[added].next = end->first;
		network->chains[end->chain].first = added;
		network_set(network, added, to, true, end->point, false);
	}
	else
	{
		segment_finish_tip(network_segment(network, end->last))->is_end = false;
		network->links[end->last].next = added;
		network_set(network, added, end->point, false, to, true);
	}
}

/* The network must be noded.  Returns whether it needs noding again. */
bool
undershoots_join(Network *network, double within)
{
	Joiner joiner = {.network = network, .within = within};
	Cuts cuts = cuts_begin(network);
	Excerpt excerpt;
	bool joined;

	excerpt_near_ends(&excerpt, network, within);
	joiner.searched = excerpt.store;
	ends_find(&joiner.ends, network);
	find_targets(&joiner);
	excerpt_end(&excerpt, network);
	find_landings(&joiner);

	network_reserve(network, joiner.ends.loose_count);
	for (uint32 i = 0; i < joiner.ends.loose_count; i++)
	{
		const Join *join = &joiner.joins[i];
		uint32 twin = join->target;

		CHECK_FOR_INTERRUPTS();
		if (join->target == NO_SEGMENT || is_needless(&joiner, i))
			continue;
		if (!vec2_equal(joiner.ends.loose[i].point, join->landing))
			extend(network, &joiner.ends.loose[i], join->landing);

		/* Lines that overlap there must bend together. */
		do
		{
			CHECK_FOR_INTERRUPTS();
			cuts_add(&cuts, twin, join->landing);
			twin = network->links[twin].twin;
		} while (twin != join->target);
	}
	ends_free(&joiner.ends);
	joined = cuts.list.count > 0;
	cuts_apply(&cuts);
	return joined;
}
