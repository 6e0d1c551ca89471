/*
 * rounds.c
 *		Cutting at every junction, again and again, or finding what resists.
 *
 * A round is one exact sweep, which cuts each segment that passes through a
 * junction.  A crossing is rounded, which bends both lines and can make new
 * crossings, so rounds go on until one cuts nothing.  That last round is the
 * proof that no conflict is left.  It need never come, so rounds are limited.
 *
 * Each new conflict involves a segment that has changed, so a later round
 * sweeps only what may meet one.  Rounds also end pieces, wherever more than
 * two ways meet, a line ends or turns back, or a point lies.
 */
#include "postgres.h"

#include "mend/excerpt.h"
#include "mend/meeting.h"
#include "mend/rounds.h"
#include "sweep/full.h"

/* Later rounds may make so many cuts for each of the first, and a few more. */
#define CUTS_PER_FIRST_CUT 2
#define SPARE_CUTS 256

/* Pass every junction, and gather the cuts.  Returns false on giving up. */
static bool
pass_junctions(Rounds *rounds, FullSweep *full, Cuts *cuts)
{
	Sweep *sweep = &full->sweep;
	const Junction *junction = &sweep->junction;
	Meeting meeting = {.network = rounds->network, .sweep = sweep};
	bool bends = false;

	while (full_sweep_step(full))
	{
		uint32 before = cuts->list.count;
		bool may_cut = sweep->crossing
						   ? !rounds->skips_crossings
						   : junction_heaviest_passer(junction) != NULL;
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
			(rounds->done > 0 && cuts->list.count > rounds->cuts_left))
			return false;
	}
	rounds->bends_left -= bends;
	return true;
}

/* The same, for an excerpt, which this ends. */
static bool
sweep_excerpt(Rounds *rounds, Excerpt *excerpt, Cuts *cuts)
{
	Network *network = rounds->network;
	FullSweep full;
	Size in_sweep;
	bool finished;

	full_sweep_begin(&full, excerpt->store);
	in_sweep = budget_charge_scratch(network->budget, &full.sweep.budget);
	finished = pass_junctions(rounds, &full, cuts);
	budget_refund(network->budget, in_sweep);
	sweep_end(&full.sweep);
	excerpt_end(excerpt, network);
	return finished;
}

/*
 * Cut until nothing is left to cut, and return true; or give up, without the
 * cuts of that round.  One that bends nothing leaves no cut for the next.
 */
bool
rounds_run(Rounds *rounds)
{
	Network *network = rounds->network;

	rounds->first_count = network->store->count;
	for (; network->all_changed || network->changed.count > 0; rounds->done++)
	{
		Cuts cuts = cuts_begin(network);
		Excerpt excerpt;
		uint64 count;

		excerpt_near_changes(&excerpt, network);
		if (!sweep_excerpt(rounds, &excerpt, &cuts))
		{
			cuts_discard(&cuts);
			return false;
		}
		count = cuts.list.count;
		cuts_apply(&cuts);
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

/*
 * After giving up: of the so many segments before any cut, flag those that were
 * cut after the first round.
 *
 * The second may have been too long to finish.  Then it is swept in stages,
 * each without the segments that are flagged by then.
 */
void
rounds_find_stubborn(const Rounds *rounds, uint32 uncut, bool *stubborn)
{
	Network *network = rounds->network;
	uint32 count = network->store->count;
	uint32 *origins = cuts_list_origins(network, uncut);
	bool *is_swept = budget_alloc(network->budget, count);
	Rounds stage = {.network = network,
					.bends_left = 1,
					.done = 1,
					.cuts_left = Max(rounds->cuts_left, SPARE_CUTS)};

	for (uint32 i = rounds->first_count; i < count; i++)
		stubborn[origins[i]] = true;
	for (bool finished = rounds->done > 1; !finished;)
	{
		Cuts cuts = cuts_begin(network);
		Excerpt excerpt;

		for (uint32 i = 0; i < count; i++)
		{
			CHECK_FOR_INTERRUPTS();
			is_swept[i] = !stubborn[origins[i]];
		}
		excerpt_chosen(&excerpt, network, is_swept, -1, DBL_MAX);
		finished = sweep_excerpt(&stage, &excerpt, &cuts);
		for (uint32 i = 0; i < cuts.list.count; i++)
			stubborn[origins[(uint32) cuts.list.items[i].key]] = true;
		cuts_discard(&cuts);
	}
	budget_free(network->budget, is_swept);
	budget_free(network->budget, origins);
}
