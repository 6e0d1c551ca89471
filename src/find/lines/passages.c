/*
 * passages.c
 *		The ways that lines go through one point, and which of them cross there.
 *
 * The kind of a contact belongs to two segments, so it cannot tell a line that
 * goes through another at a vertex from one that touches and turns back.  That
 * takes both arms of each line.  Number the directions around the point:
 *
 *             2   1             A has the arms 0 and 3.
 *            B \ / B            B has 1 and 2, and only touches A.
 *       3  A ---*--- A  0       A line with 1 and 4 would cross A, and would
 *               |               share an arm with B, which is no crossing.
 *               4
 *
 * Two passages cross if their arms alternate: a.from < b.from < a.to < b.to.
 * Very many lines may touch at one point, so we do not try each pair.  The
 * passages are put in order of "from", under a tournament for the greatest
 * "to".  Each then descends only to those that cross it.  For m passages and k
 * crossings, that takes O((m + k) log m).
 */
#include "postgres.h"

#include "find/lines/passages.h"
#include "sweep/bundle.h"

#define NO_DIRECTION PG_UINT32_MAX

/* The greatest "to" among some passages, with and without its holder's net. */
typedef struct Farthest
{
	uint32 to;
	uint32 net;
	uint32 rival_to; /* 0 if all are of that net */
} Farthest;

/* Receives two passages that cross, and returns whether to go on. */
typedef bool (*PassageVisitor)(const Passage *a, const Passage *b, void *arg);

typedef struct Search
{
	const Passages *passages;
	const Passage *passage; /* whose crossings are sought */
	PassageVisitor visitor;
	void *arg;
} Search;

typedef struct Reporter
{
	const Passages *passages;
	ConflictVisitor visitor;
	void *arg;
} Reporter;

/* The net of a passage.  If it has none or several, a number of its own. */
static uint32
net_of(const Passages *passages, const Part *part, uint32 segment)
{
	NetCounts *counts = passages->counts;

	if (counts != NULL)
	{
		uint32 net = store_net(passages->sweep->store, segment);

		if (part->weight == 1 ||
			net_counts_members(counts, part, net) == part->weight)
			return net;
	}
	return STORE_MAX_SEGMENTS + 1 + passages->count;
}

static void
add_passage(Passages *passages, const Part *part, uint32 segment, Vec2 one,
			Vec2 other)
{
	BUDGET_RESERVE(&passages->sweep->budget, passages->items,
				   passages->capacity, passages->count, STORE_MAX_SEGMENTS);
	passages->items[passages->count] =
		(Passage){.part = part,
				  .segment = segment,
				  .far = {one, other},
				  .from = NO_DIRECTION,
				  .net = net_of(passages, part, segment)};
	passages->count++;
}

/* The endpoint of a part's segment that is away from the junction. */
static inline Vec2
far_end(const Store *store, const Part *part)
{
	return span_endpoint(&store_segment(store, part->segment)->span,
						 part->motion == MOTION_LEAVES);
}

/* List the passages.  The two segments of a vertex have one joint. */
static void
find_passages(Passages *passages)
{
	Sweep *sweep = passages->sweep;
	const Store *store = sweep->store;
	const Part *parts = sweep->junction.parts;
	SortList *joints = &passages->order;

	passages->count = joints->count = 0;
	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		Tip tip = part_tip(store, &parts[i]);

		CHECK_FOR_INTERRUPTS();
		if (parts[i].motion == MOTION_PASSES)
		{
			uint32 *cursor = NULL;
			uint32 segment = bundle_next_passer(sweep, parts[i].line, &cursor);
			const Span *span = &store_segment(store, segment)->span;

			add_passage(passages, &parts[i], segment, span->a, span->b);
		}
		else if (tip.joint != 0 && !tip.is_end)
			sort_list_add(joints, &sweep->budget, tip.joint, i);
	}
	sort_items(&sweep->budget, joints->items, joints->count, NULL, NULL);
	for (uint32 i = 1; i < joints->count; i++)
	{
		const Part *one = &parts[joints->items[i - 1].index];
		const Part *other = &parts[joints->items[i].index];

		CHECK_FOR_INTERRUPTS();
		if (joints->items[i - 1].key == joints->items[i].key)
			add_passage(passages, one, one->segment, far_end(store, one),
						far_end(store, other));
	}
}

/* Orders two arms on one side of the sweep line, counterclockwise. */
static int
compare_arms(uint32 a, uint32 b, const void *arg)
{
	const Passages *passages = arg;

	return orient(&passages->sweep->endpoint,
				  &passages->items[b / 2].far[b % 2],
				  &passages->items[a / 2].far[a % 2]);
}

/* Set each passage's from and to, and list the passages in order of from. */
static void
number_directions(Passages *passages)
{
	Sweep *sweep = passages->sweep;
	SortList *arms = &passages->order;
	uint32 direction = 0;

	arms->count = passages->by_from.count = 0;
	passages->share_arms = false;
	for (uint32 arm = 0; arm < 2 * passages->count; arm++)
		sort_list_add(
			arms, &sweep->budget,
			vec2_less(passages->items[arm / 2].far[arm % 2], sweep->endpoint),
			arm);
	sort_items(&sweep->budget, arms->items, arms->count, compare_arms,
			   passages);

	for (uint32 i = 0; i < arms->count; i++)
	{
		const SortItem *arm = &arms->items[i];
		Passage *passage = &passages->items[arm->index / 2];

		CHECK_FOR_INTERRUPTS();
		if (i > 0 && arm[-1].key == arm->key &&
			compare_arms(arm[-1].index, arm->index, passages) == 0)
			passages->share_arms = true;
		else
			direction++;
		passage->to = direction;
		if (passage->from == NO_DIRECTION)
		{
			passage->from = direction;
			index_list_add(&passages->by_from, &sweep->budget, arm->index / 2);
		}
	}
}

/* Work out the passages at the point just passed, which is an endpoint. */
void
passages_gather(Passages *passages)
{
	Assert(passages->sweep->crossing == NULL);
	find_passages(passages);
	number_directions(passages);
}

static inline const Passage *
ranked(const Passages *passages, uint32 rank)
{
	return &passages->items[passages->by_from.items[rank]];
}

/*
 * The outcome of the tournament for the ranks from lo up to hi.  Each range is
 * halved at a rank of its own, so that is where its outcome is kept.
 */
static inline Farthest
farthest_among(const Passages *passages, uint32 lo, uint32 hi)
{
	if (hi - lo > 1)
		return passages->tournament[(lo + hi) / 2];
	return (Farthest){ranked(passages, lo)->to, ranked(passages, lo)->net, 0};
}

static inline uint32
farthest_outside_net(Farthest farthest, uint32 net)
{
	return farthest.net != net ? farthest.to : farthest.rival_to;
}

static Farthest
play_tournament(Passages *passages, uint32 lo, uint32 hi)
{
	uint32 middle = (lo + hi) / 2;
	Farthest left;
	Farthest right;
	Farthest winner;

	if (hi - lo == 1)
		return farthest_among(passages, lo, hi);
	CHECK_FOR_INTERRUPTS();
	left = play_tournament(passages, lo, middle);
	right = play_tournament(passages, middle, hi);
	winner = left.to > right.to ? left : right;
	winner.rival_to = Max(farthest_outside_net(left, winner.net),
						  farthest_outside_net(right, winner.net));
	return passages->tournament[middle] = winner;
}

/* Visit those of some ranks that begin within the passage and end past it. */
static bool
search_ranks(const Search *search, uint32 lo, uint32 hi)
{
	const Passages *passages = search->passages;
	const Passage *passage = search->passage;

	CHECK_FOR_INTERRUPTS();
	if (ranked(passages, hi - 1)->from <= passage->from ||
		ranked(passages, lo)->from >= passage->to ||
		farthest_outside_net(farthest_among(passages, lo, hi), passage->net) <=
			passage->to)
		return true;
	if (hi - lo == 1)
		return search->visitor(passage, ranked(passages, lo), search->arg);
	return search_ranks(search, lo, (lo + hi) / 2) &&
		   search_ranks(search, (lo + hi) / 2, hi);
}

/* Visit each two that cross.  Returns false if the visitor stops. */
static bool
visit_crossings(Passages *passages, PassageVisitor visitor, void *arg)
{
	uint32 count = passages->count;

	if (count < 2)
		return true;
	while (passages->tournament_capacity < count)
		passages->tournament = budget_grow(
			&passages->sweep->budget, passages->tournament, sizeof(Farthest),
			&passages->tournament_capacity, STORE_MAX_SEGMENTS);
	play_tournament(passages, 0, count);
	for (uint32 rank = 0; rank < count; rank++)
		if (!search_ranks(
				&(Search){passages, ranked(passages, rank), visitor, arg}, 0,
				count))
			return false;
	return true;
}

static bool
stop_at_once(const Passage *a, const Passage *b, void *arg)
{
	return false;
}

/* Whether any two of the gathered passages cross. */
bool
passages_cross(Passages *passages)
{
	return !visit_crossings(passages, stop_at_once, NULL);
}

static bool
report_segment(const Reporter *reporter, const Passage *vertex, uint32 segment)
{
	const Sweep *sweep = reporter->passages->sweep;
	Conflict conflict = conflict_between(
		sweep->store, store_segment(sweep->store, vertex->segment),
		store_segment(sweep->store, segment), CONTACT_CROSS, sweep->endpoint);

	return reporter->visitor(&conflict, reporter->arg);
}

/* Report a vertex against each member of a bundle that is not of its net. */
static bool
report_bundle(const Reporter *reporter, const Passage *vertex,
			  const Part *bundle)
{
	NetCounts *counts = reporter->passages->counts;
	Passers passers = counts ? passers_outside_net(counts, bundle, vertex->net)
							 : passers_all(reporter->passages->sweep, bundle);

	for (uint32 segment; (segment = passers_next(&passers)) != NO_SEGMENT;)
		if (!report_segment(reporter, vertex, segment))
			return false;
	return true;
}

static bool
report_crossing(const Passage *a, const Passage *b, void *reporter)
{
	const Passage *vertex = a->part->motion != MOTION_PASSES ? a : b;
	const Passage *other = vertex == a ? b : a;

	/* Two that pass make a plain crossing of segments, which listing.c has. */
	if (vertex->part->motion == MOTION_PASSES)
		return true;
	if (other->part->weight > 1)
		return report_bundle(reporter, vertex, other->part);
	return report_segment(reporter, vertex, other->segment);
}

/* The slow path of passages_visit_conflicts(). */
bool
passages_visit_conflicts_slow(Passages *passages, ConflictVisitor visitor,
							  void *arg)
{
	if (passages->sweep->crossing != NULL)
		return true;
	passages_gather(passages);
	return visit_crossings(passages, report_crossing,
						   &(Reporter){passages, visitor, arg});
}
