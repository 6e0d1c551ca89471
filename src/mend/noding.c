/*
 * noding.c
 *		Cutting lines until they meet only at the ends of pieces.
 *
 * Rounds of cuts nearly always do it.  Where they give up, the segments that
 * were cut again and again are stubborn.  The cuts that bend are undone, the
 * stubborn segments alone get a method that moves more, and rounds start over.
 *
 * Let M be the largest coordinate, and g the step between doubles there, which
 * is at most 2^-52 M unless M is subnormal.  A point moves by:
 *
 *     rounds     g / sqrt(2) in each that bends, so under 23g in all
 *     a weld     2^-49 M, which is undone with the rounds if they fail
 *     a snap     under 2.2g, up to four times
 *     snap all   under sqrt(2) g, and no round bends after it
 *
 * So one noding moves it by under 2^-47 M.  If M is subnormal, g is 2^-1074
 * however small M is.  Then only one round may bend, and the only snap is of
 * all.
 */
#include "postgres.h"

#include "mend/cuts.h"
#include "mend/noding.h"
#include "mend/rounds.h"
#include "mend/snap.h"
#include "mend/weld.h"

#define MAX_BENDS 32
#define MAX_LOCAL_SNAPS 4

/* Among subnormals each bend is a large share of how far lines may move. */
static bool
is_subnormal(const Network *network)
{
	return network->magnitude < DBL_MIN;
}

/*
 * Run rounds, and return true if they end.  Otherwise undo all cuts since there
 * were so many segments, and flag the stubborn ones unless that is NULL.
 */
static bool
try_rounds(Network *network, int bends, uint32 uncut, bool *stubborn)
{
	Rounds rounds = {.network = network, .bends_left = bends};

	if (rounds_run(&rounds))
		return true;
	if (stubborn != NULL)
		rounds_find_stubborn(&rounds, uncut, stubborn);
	cuts_undo(network, uncut);
	return false;
}

/*
 * Make for good the cuts that bend nothing.  Lines that overlap are then twins,
 * which are stubborn together, and so stay together.
 */
static void
cut_at_vertices(Network *network)
{
	rounds_run(&(Rounds){.network = network, .skips_crossings = true});
	network_forget_junctions(network);
}

/* Try each method but the last.  The flags are for the caller to free. */
static NodingMethod
node_locally(Network *network, NodingMethod first, int bends, bool **stubborn)
{
	uint32 uncut = network->store->count;

	*stubborn = budget_alloc_zero(network->budget, uncut);
	if (try_rounds(network, first == NODING_ROUND ? bends : 0, uncut,
				   *stubborn))
		return NODING_ROUND;
	if (first <= NODING_WELD)
	{
		weld_some(network, *stubborn);
		if (try_rounds(network, bends, uncut, *stubborn))
			return NODING_WELD;
	}
	if (first > NODING_SNAP || is_subnormal(network))
		return NODING_SNAP_ALL;
	for (int i = 0; i < MAX_LOCAL_SNAPS; i++)
	{
		snap_network(network, *stubborn);
		uncut = network->store->count;
		budget_free(network->budget, *stubborn);
		*stubborn = budget_alloc_zero(network->budget, uncut);
		if (try_rounds(network, bends, uncut, *stubborn))
			return NODING_SNAP;
	}
	return NODING_SNAP_ALL;
}

/*
 * Leave segments that meet only at endpoints or are twins, and pieces that meet
 * only at ends or are equal, within each level.  Tries the methods from a first
 * one on, and returns the one that worked.
 */
NodingMethod
node_network(Network *network, NodingMethod first)
{
	int bends = is_subnormal(network) ? 1 : MAX_BENDS;
	NodingMethod method;
	bool *stubborn;

	if (first == NODING_ROUND &&
		try_rounds(network, bends, network->store->count, NULL))
		return NODING_ROUND;

	cut_at_vertices(network);
	method = node_locally(network, first, bends, &stubborn);
	budget_free(network->budget, stubborn);
	if (method == NODING_SNAP_ALL)
	{
		snap_network(network, NULL);
		if (!rounds_run(&(Rounds){.network = network}))
			elog(ERROR, "snap rounding left a crossing");
	}
	return method;
}
