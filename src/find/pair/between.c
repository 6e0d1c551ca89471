/*
 * between.c
 *		Whether two sets of segments conflict with each other.
 *
 * Each set is a net, so conflicts within it do not count.  But the sweep must
 * still stop at each point where a set crosses itself, and there can be
 * quadratically many.  So it gets a linear number of steps.  If those run out,
 * and no straight line separates the sets, the larger one is halved.  Half a
 * path tends to cross itself less, and to keep to a smaller region.
 *
 * Whether lines cross at a vertex shows only where both of its segments are at
 * hand.  So for that question, the two halves have one segment in common.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/pair/between.h"
#include "find/pair/hull.h"
#include "find/lines/nets.h"
#include "find/lines/passages.h"
#include "sweep/full.h"

/* Against a set this small, trying all pairs beats sweeping. */
#define FEW_SEGMENTS 48

typedef struct Question
{
	Allow allow;
	bool forbids_vertex_crossings;
} Question;

static bool answer(Range a, Range b, Question question);

/* Look for a conflict between nets.  Returns false if it runs out of steps. */
static bool
sweep_nets(const Store *store, Question question, uint64 steps, bool *found)
{
	FullSweep full;
	NetCounts counts;
	Passages passages = passages_begin(&full.sweep, &counts);
	Conflict conflict;

	*found = false;
	full_sweep_begin(&full, store);
	net_counts_init(&counts, &full.sweep);
	for (; !*found && steps > 0 && net_counts_step(&counts, &full); steps--)
	{
		*found = full.sweep.junction.count > 1 &&
				 nets_count_conflicts(&counts, question.allow, NULL) > 0;
		if (!*found && question.forbids_vertex_crossings)
			*found = !passages_visit_conflicts(&passages, conflict_keep_first,
											   &conflict);
	}
	sweep_end(&full.sweep);
	return *found || steps > 0;
}

static bool
try_all_pairs(Range large, Range small, Allow allow)
{
	Bounds small_box = range_bounds(small);

	for (uint32 i = large.from; i < large.to; i++)
	{
		const Segment *segment = store_segment(large.store, i);
		Bounds box = span_bounds(&segment->span);

		CHECK_FOR_INTERRUPTS();
		if (!bounds_overlap(&box, &small_box))
			continue;
		for (uint32 j = small.from; j < small.to; j++)
			if (contact_is_conflict(
					segment_contact(segment, store_segment(small.store, j)),
					allow))
				return true;
	}
	return false;
}

static bool
answer_by_halves(Range halved, Range whole, Question question)
{
	Range first = range_first_half(halved);

	first.to += question.forbids_vertex_crossings;
	return answer(first, whole, question) ||
		   answer(range_second_half(halved), whole, question);
}

/* Answer by a sweep of so many steps for each segment, or else by halves. */
static bool
sweep_or_halve(Range large, Range small, Question question, uint32 steps)
{
	Store near;
	Range halved;
	Range whole;
	bool found = false;

	ranges_begin_scratch(&near, large, small);
	halved = range_copy_near(&near, large, small, 0);
	whole = range_copy_near(&near, small, large, 0);
	if (range_size(halved) > 0 && range_size(whole) > 0 &&
		!sweep_nets(&near, question, (uint64) near.count * steps, &found) &&
		!hulls_are_apart(halved, whole))
		found = answer_by_halves(halved, whole, question);
	budget_end_scratch(&near.budget);
	return found;
}

static bool
answer(Range a, Range b, Question question)
{
	Range large = range_size(a) >= range_size(b) ? a : b;
	Range small = range_size(a) >= range_size(b) ? b : a;

	if (range_size(small) == 0)
		return false;
	if (range_size(small) > FEW_SEGMENTS)
		return sweep_or_halve(large, small, question, STEPS_PER_SEGMENT);
	if (try_all_pairs(large, small, question.allow))
		return true;

	/* Pairs of segments show a vertex on a line, but not which way it goes. */
	if (!question.forbids_vertex_crossings ||
		!try_all_pairs(large, small, ALLOW_ENDS))
		return false;
	return sweep_or_halve(large, small, question,
						  range_size(large) > FEW_SEGMENTS ? STEPS_PER_SEGMENT
														   : PG_UINT32_MAX);
}

/* lines_between() by the sweep alone.  Neither range may be empty. */
bool
lines_sweep_between(Range a, Range b, Allow allow)
{
	return sweep_or_halve(a, b, (Question){.allow = allow}, PG_UINT32_MAX);
}

/* Whether a segment of one range conflicts with a segment of the other. */
bool
lines_between(Range a, Range b, Allow allow)
{
	return answer(a, b, (Question){.allow = allow});
}

/* Whether two whole shapes share a stretch or cross, even at a vertex. */
bool
lines_cross_between(Range a, Range b)
{
	Store both;
	bool found;

	if (!lines_between(a, b, ALLOW_ENDS))
		return false;
	ranges_begin_scratch(&both, a, b);
	a = range_copy_unrolled(&both, a);
	b = range_copy_unrolled(&both, b);
	found = answer(a, b, (Question){ALLOW_TOUCHES, true});
	budget_end_scratch(&both.budget);
	return found;
}
