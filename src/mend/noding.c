/*
 * noding.c
 *		Cutting lines until they meet only at the ends of pieces.
 *
 * A round is one exact sweep, which cuts each segment that passes through a
 * junction.  A crossing is rounded, which bends both lines and can make new
 * crossings, so rounds go on until one cuts nothing.  That last round is the
 * proof that no conflict is left.
 *
 * It need never come, so rounds are limited, and then we start over with a
 * method that moves more.  docs/architecture.md has the bounds.
 */
#include "postgres.h"

#include "mend/cuts.h"
#include "mend/excerpt.h"
#include "mend/noding.h"
#include "mend/snap.h"
#include "mend/weld.h"
#include "sweep/bundle.h"
#include "sweep/full.h"

#define MAX_BENDS 32

/* Later rounds may make so many cuts for each of the first, and a few more. */
#define CUTS_PER_FIRST_CUT 2
#define SPARE_CUTS 256

typedef struct Round
{
	Network *network;
	FullSweep full;
	Cuts cuts;
	bool bends; /* some cut is at a rounded crossing */
} Round;

/* The network's index for the segment of a part that does not pass. */
static inline uint32
part_index(const Round *round, const Part *part)
{
	return network_index(store_segment(round->full.sweep.store, part->segment));
}

/* The tip that such a part has at the junction. */
static inline Tip *
part_network_tip(const Round *round, const Part *part)
{
	return &network_segment(round->network, part_index(round, part))
				->tip[part->motion == MOTION_ARRIVES];
}

static void
cut_passers(Round *round)
{
	Sweep *sweep = &round->full.sweep;
	Vec2 point = sweep_location(sweep);

	round->bends |= sweep->crossing != NULL;
	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		const Part *part = &sweep->junction.parts[i];
		uint32 *cursor = NULL;

		CHECK_FOR_INTERRUPTS();
		for (uint32 n = 0; part->motion == MOTION_PASSES && n < part->weight;
			 n++)
		{
			uint32 passer = bundle_next_passer(sweep, part->line, &cursor);

			cuts_add(&round->cuts,
					 network_index(store_segment(sweep->store, passer)), point);
		}
	}
}

/* Whether a segment's line goes straight back to where the segment starts. */
static bool
turns_back(const Network *network, uint32 index)
{
	uint32 next = network->links[index].next;

	return next != NO_SEGMENT &&
		   vec2_equal(segment_finish(network_segment(network, next)),
					  segment_start(network_segment(network, index)));
}

/* Whether the segments at a junction go off in more than two directions. */
static bool
has_three_ways(const Junction *junction)
{
	const Part *ways[2];
	int way_count = 0;

	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];
		int way = 0;

		CHECK_FOR_INTERRUPTS();
		if (part->motion == MOTION_STAYS)
			continue;
		while (way < way_count && (ways[way]->motion != part->motion ||
								   ways[way]->line != part->line))
			way++;
		if (way == (int) lengthof(ways))
			return true;
		ways[way] = part;
		way_count += way == way_count;
	}
	return false;
}

/*
 * Whether pieces must end at the junction.  They need not if all lines come in
 * one way and go out one other way.  A part of a junction that says they must
 * is enough, so segments may be missing from the sweep.
 */
static bool
is_node(const Round *round)
{
	const Junction *junction = &round->full.sweep.junction;

	/* This settles most, and spares the trips to memory below. */
	if (has_three_ways(junction))
		return true;
	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];
		const Tip *tip = part_network_tip(round, part);

		CHECK_FOR_INTERRUPTS();
		if (tip->is_end ||
			(part->motion != MOTION_STAYS && !tip->is_start &&
			 turns_back(round->network, part_index(round, part))))
			return true;
	}
	return false;
}

/* Make twins of the parts that leave along one line, if they end together. */
static void
link_twins(const Round *round, const Part *parts, uint32 count)
{
	const Store *swept = round->full.sweep.store;
	Vec2 end = store_segment(swept, parts[0].segment)->span.b;

	for (uint32 i = 1; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (!vec2_equal(store_segment(swept, parts[i].segment)->span.b, end))
			return;
	}
	for (uint32 i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		round->network->links[part_index(round, &parts[i])].twin =
			part_index(round, &parts[(i + 1) % count]);
	}
}

/* Record what a junction is, where no segment passes. */
static void
settle_junction(const Round *round)
{
	const Junction *junction = &round->full.sweep.junction;
	const Part *parts = junction->parts;
	bool ends_pieces = is_node(round);
	uint32 run = 0;

	for (uint32 i = 0; i < junction->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (ends_pieces && parts[i].motion != MOTION_STAYS)
			part_network_tip(round, &parts[i])->is_end = true;
		if (parts[i].motion != MOTION_LEAVES)
			continue;

		/* The parts that leave come last, in order of slope. */
		run++;
		if (i + 1 < junction->count && parts[i + 1].line == parts[i].line)
			continue;
		if (run > 1)
			link_twins(round, &parts[i + 1 - run], run);
		run = 0;
	}
}

/*
 * Gather the cuts, and settle the junctions that have none.  The others will be
 * on changed segments, for the next round.  Returns false on giving up.
 */
static bool
sweep_round(Round *round, bool may_bend, uint64 max_cuts)
{
	const Sweep *sweep = &round->full.sweep;
	const Junction *junction = &sweep->junction;

	while (full_sweep_step(&round->full))
	{
		if (sweep->crossing != NULL && !may_bend)
			return false;
		if (junction_heaviest_passer(junction) != NULL)
			cut_passers(round);
		else if (round->network->has_pieces &&
				 (junction->count > 2 || junction->bundled))
			settle_junction(round);
		if (round->cuts.list.count > max_cuts)
			return false;
	}
	return true;
}

/* Sweep the segments that have changed, and all that they may meet. */
static bool
sweep_changes(Round *round, bool may_bend, uint64 max_cuts)
{
	Network *network = round->network;
	Excerpt excerpt;
	Size in_sweep;
	bool finished;

	excerpt_near_changes(&excerpt, network);
	full_sweep_begin(&round->full, excerpt.store);

	/* The cuts outlive the sweep, but must fit beside it. */
	in_sweep = round->full.sweep.budget.used - network->budget->used;
	budget_charge(network->budget, in_sweep);
	finished = sweep_round(round, may_bend, max_cuts);
	budget_refund(network->budget, in_sweep);

	sweep_end(&round->full.sweep);
	excerpt_end(&excerpt, network);
	return finished;
}

/*
 * Cut until nothing is left to cut, and return true; or give up.  A round that
 * bends nothing leaves no cut for the next, so there are at most bends + 2.
 */
static bool
run_rounds(Network *network, int bends)
{
	uint64 max_cuts = PG_UINT64_MAX;

	for (bool is_first = true;
		 network->all_changed || network->changed.count > 0; is_first = false)
	{
		Round round = {.network = network, .cuts = cuts_begin(network)};
		uint64 cuts;

		if (!sweep_changes(&round, bends > 0, max_cuts))
		{
			cuts_discard(&round.cuts);
			return false;
		}
		bends -= round.bends;
		cuts = round.cuts.list.count;
		max_cuts =
			is_first ? CUTS_PER_FIRST_CUT * cuts + SPARE_CUTS : max_cuts - cuts;
		cuts_apply(&round.cuts);
	}
	return true;
}

/*
 * Leave segments that meet only at endpoints or are twins, and pieces that meet
 * only at ends or are equal.  Tries the methods from a first one on, and
 * returns the one that worked.
 */
NodingMethod
node_network(Network *network, NodingMethod first)
{
	uint32 uncut = network->store->count;

	/* Among subnormals each bend is a large share of how far lines may move. */
	int bends = network->magnitude < DBL_MIN ? 1 : MAX_BENDS;

	if (first <= NODING_ROUND)
	{
		if (run_rounds(network, bends))
			return NODING_ROUND;
		cuts_undo(network, uncut);
	}
	if (first <= NODING_WELD)
	{
		weld_all(network);
		if (run_rounds(network, bends))
			return NODING_WELD;
		cuts_undo(network, uncut);
	}
	snap_network(network);
	if (!run_rounds(network, 0))
		elog(ERROR, "snap rounding left a crossing");
	return NODING_SNAP;
}
