/*
 * noding.c
 *		Cutting lines until they meet only at the ends of pieces.
 *
 * A round is one exact sweep, which cuts each segment that passes through a
 * junction.  A crossing is rounded, which bends both lines and can make new
 * crossings, so rounds go on until one cuts nothing.  That last round is the
 * proof that no conflict is left.
 *
 * It need never come, so rounds are limited.  The segments that are cut again
 * and again are stubborn.  Those alone get a method that moves more, and then
 * we start over.  docs/architecture.md has the bounds.
 */
#include "postgres.h"

#include "mend/excerpt.h"
#include "mend/meeting.h"
#include "mend/noding.h"
#include "mend/snap.h"
#include "mend/weld.h"
#include "sweep/full.h"

#define MAX_BENDS 32
#define MAX_LOCAL_SNAPS 4

/* Later rounds may make so many cuts for each of the first, and a few more. */
#define CUTS_PER_FIRST_CUT 2
#define SPARE_CUTS 256

typedef struct Rounds
{
	Network *network;
	int bends_left;
	uint64 cuts_left;
	uint32 done;        /* how many rounds were finished */
	uint32 first_count; /* of segments, after the first */
	Vec2 stop;          /* where a round gave up */
} Rounds;

/* Pass every junction, and gather the cuts.  Returns false on giving up. */
static bool
sweep_round(Rounds *rounds, FullSweep *full, Cuts *cuts)
{
	Sweep *sweep = &full->sweep;
	const Junction *junction = &sweep->junction;
	Meeting meeting = {.network = rounds->network, .sweep = sweep};
	bool bends = false;

	while (full_sweep_step(full))
	{
		uint32 before = cuts->list.count;
		bool may_cut = junction_heaviest_passer(junction) != NULL;
		bool may_settle = rounds->network->has_pieces && !sweep->crossing &&
						  (junction->count > 2 || junction->bundled);

		if (may_cut || may_settle)
			meeting_gather(&meeting);
		if (may_settle)
			meeting_settle(&meeting);
		if (!may_cut)
			continue;
		meeting_cut(&meeting, cuts);
		bends |= sweep->crossing != NULL && cuts->list.count > before;
		if ((int) bends > rounds->bends_left ||
			cuts->list.count > rounds->cuts_left)
		{
			rounds->stop = sweep_location(sweep);
			return false;
		}
	}
	rounds->bends_left -= bends;
	return true;
}

/* Sweep the segments that have changed, and all that they may meet. */
static bool
sweep_changes(Rounds *rounds, Cuts *cuts)
{
	Network *network = rounds->network;
	Excerpt excerpt;
	FullSweep full;
	Size in_sweep;
	bool finished;

	excerpt_near_changes(&excerpt, network);
	full_sweep_begin(&full, excerpt.store);

	/* The cuts outlive the sweep, but must fit beside it. */
	in_sweep = full.sweep.budget.used - network->budget->used;
	budget_charge(network->budget, in_sweep);
	finished = sweep_round(rounds, &full, cuts);
	budget_refund(network->budget, in_sweep);

	sweep_end(&full.sweep);
	excerpt_end(&excerpt, network);
	return finished;
}

/*
 * Cut until nothing is left to cut, and return true; or give up.  A round that
 * bends nothing leaves no cut for the next, so there are at most bends + 2.
 */
static bool
run_rounds(Rounds *rounds)
{
	Network *network = rounds->network;

	for (; network->all_changed || network->changed.count > 0; rounds->done++)
	{
		Cuts cuts = cuts_begin(network);
		bool finished = sweep_changes(rounds, &cuts);
		uint64 count = cuts.list.count;

		cuts_apply(&cuts);
		if (!finished)
			return false;
		if (rounds->done > 0)
			rounds->cuts_left -= count;
		else
		{
			rounds->cuts_left = CUTS_PER_FIRST_CUT * count + SPARE_CUTS;
			rounds->first_count = network->store->count;
		}
	}
	return true;
}

/* Whether the parts of a segment, from a first to a last, leave its line. */
static bool
is_bent(const Network *network, uint32 first, uint32 last)
{
	Vec2 start = segment_start(network_segment(network, first));
	Vec2 finish = segment_finish(network_segment(network, last));

	for (uint32 part = first; part != last; part = network->links[part].next)
	{
		Vec2 cut = segment_finish(network_segment(network, part));

		CHECK_FOR_INTERRUPTS();
		if (orient(&start, &finish, &cut) != 0)
			return true;
	}
	return false;
}

/*
 * Whether a segment, of the so many before any cut, was cut after the first
 * round.  If the second gave up, so might be any that is bent and lies ahead.
 */
static bool
is_stubborn(const Rounds *rounds, uint32 index, uint32 uncut)
{
	const Network *network = rounds->network;
	uint32 last = index;

	for (uint32 part = network->links[index].next;
		 part >= uncut && part != NO_SEGMENT; part = network->links[part].next)
	{
		CHECK_FOR_INTERRUPTS();
		if (part >= rounds->first_count)
			return true;
		last = part;
	}
	return rounds->done == 1 && is_bent(network, index, last) &&
		   (vec2_less(rounds->stop, network_segment(network, index)->span.b) ||
			vec2_less(rounds->stop, network_segment(network, last)->span.b));
}

/*
 * Run rounds, and return true if they end.  Otherwise undo all cuts since there
 * were so many segments, and set the flags of those that are stubborn.  The
 * flags start as NULL.
 */
static bool
try_rounds(Network *network, int bends, uint32 uncut, bool **stubborn)
{
	Rounds rounds = {.network = network,
					 .bends_left = bends,
					 .cuts_left = PG_UINT64_MAX,
					 .first_count = uncut};

	if (run_rounds(&rounds))
	{
		budget_free(network->budget, *stubborn);
		return true;
	}
	if (*stubborn == NULL)
		*stubborn = budget_alloc_zero(network->budget, uncut);
	for (uint32 i = 0; i < uncut; i++)
		(*stubborn)[i] |= is_stubborn(&rounds, i, uncut);
	cuts_undo(network, uncut);
	return false;
}

/*
 * Leave segments that meet only at endpoints or are twins, and pieces that meet
 * only at ends or are equal, within each level.  Tries the methods from a first
 * one on, and returns the one that worked.
 */
NodingMethod
node_network(Network *network, NodingMethod first)
{
	uint32 uncut = network->store->count;
	bool *stubborn = NULL;

	/* Among subnormals each bend is a large share of how far lines may move. */
	bool is_subnormal = network->magnitude < DBL_MIN;
	int bends = is_subnormal ? 1 : MAX_BENDS;
	int snaps = is_subnormal || first > NODING_SNAP ? 0 : MAX_LOCAL_SNAPS;

	if (try_rounds(network, first == NODING_ROUND ? bends : 0, uncut,
				   &stubborn))
		return NODING_ROUND;
	if (first <= NODING_WELD)
	{
		weld_some(network, stubborn);
		if (try_rounds(network, bends, uncut, &stubborn))
			return NODING_WELD;
	}
	for (; snaps > 0; snaps--)
	{
		snap_network(network, stubborn);
		budget_free(network->budget, stubborn);
		stubborn = NULL;
		if (try_rounds(network, bends, network->store->count, &stubborn))
			return NODING_SNAP;
	}
	budget_free(network->budget, stubborn);
	snap_network(network, NULL);
	if (!run_rounds(&(Rounds){.network = network, .cuts_left = PG_UINT64_MAX}))
		elog(ERROR, "snap rounding left a crossing");
	return NODING_SNAP_ALL;
}
