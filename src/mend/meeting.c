/*
 * meeting.c
 *		The segments of a network that meet at a junction, level by level.
 *
 * Each level is judged as if it were alone, but for one thing: where a line of
 * the input ends, pieces end on every level.
 *
 * A part of a junction that calls for a cut, or for an end, is enough.  So
 * segments may be missing from the sweep.
 */
#include "postgres.h"

#include "mend/meeting.h"
#include "sweep/bundle.h"

/* The parts of one level, as a range of the meeting's order. */
typedef struct Level
{
	const Meeting *meeting;
	uint32 from;
	uint32 to;
} Level;

static inline const Part *
part_at(const Meeting *meeting, uint32 place)
{
	CHECK_FOR_INTERRUPTS();
	return &meeting->parts[meeting->order.items[place].index];
}

/* The tip that a part has at the junction, unless it passes. */
static inline Tip *
tip_of(const Network *network, const Part *part)
{
	return &network_segment(network, part->segment)
				->tip[part->motion == MOTION_ARRIVES];
}

/* Whether a part that does not pass is a point of the input, or ends a line. */
static bool
is_given_end(const Network *network, const Part *part)
{
	const Link *link = &network->links[part->segment];
	bool is_start = tip_of(network, part)->is_start;
	const Chain *chain;

	if (link->chain == NO_CHAIN)
		return true;
	chain = &network->chains[link->chain];
	return chain->has_end[is_start] && (is_start ? chain->first == part->segment
												 : link->next == NO_SEGMENT);
}

static inline void
add_part(Meeting *meeting, Part part, uint32 swept)
{
	const Network *network = meeting->network;
	Budget *budget = &meeting->sweep->budget;
	uint32 level = 0;

	CHECK_FOR_INTERRUPTS();
	part.segment = network_index(store_segment(meeting->sweep->store, swept));
	if (network->has_levels)
	{
		if (network->links[part.segment].chain != NO_CHAIN)
			level = network_chain(network, part.segment)->level;
		if (part.motion != MOTION_PASSES)
			meeting->has_end |= is_given_end(network, &part);
	}
	BUDGET_RESERVE(budget, meeting->parts, meeting->capacity, meeting->count,
				   PG_UINT32_MAX);
	sort_list_add(&meeting->order, budget, level, meeting->count);
	meeting->parts[meeting->count++] = part;
}

/* Take in the junction that the sweep has just passed. */
void
meeting_gather(Meeting *meeting)
{
	Sweep *sweep = meeting->sweep;

	meeting->count = meeting->order.count = 0;
	meeting->has_end = false;
	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		Part part = sweep->junction.parts[i];
		uint32 *cursor = NULL;

		for (uint32 n = 0; n < part.weight; n++)
			add_part(meeting, part,
					 part.motion == MOTION_PASSES
						 ? bundle_next_passer(sweep, part.line, &cursor)
						 : part.segment);
	}
	if (meeting->network->has_levels)
		sort_items(&sweep->budget, meeting->order.items, meeting->count, NULL,
				   NULL);
}

/* Move on to the next level.  Returns false after the last. */
static inline bool
next_level(Level *level)
{
	const Meeting *meeting = level->meeting;

	if (level->to == meeting->count)
		return false;
	level->from = level->to;
	level->to = sort_run_end(meeting->order.items, level->from, meeting->count);
	return true;
}

/* Whether a level has nothing here but segments that pass along one line. */
static bool
only_passes(const Level *level)
{
	NodeId line = part_at(level->meeting, level->from)->line;

	for (uint32 i = level->from; i < level->to; i++)
	{
		const Part *part = part_at(level->meeting, i);

		if (part->motion != MOTION_PASSES || part->line != line)
			return false;
	}
	return true;
}

/* Cut the segments that pass and meet something, at the nearest doubles. */
void
meeting_cut(const Meeting *meeting, Cuts *cuts)
{
	Level level = {meeting, 0, 0};
	Vec2 point = sweep_location(meeting->sweep);

	while (next_level(&level))
	{
		if (!meeting->has_end && only_passes(&level))
			continue;
		for (uint32 i = level.from; i < level.to; i++)
			if (part_at(meeting, i)->motion == MOTION_PASSES)
				cuts_add(cuts, part_at(meeting, i)->segment, point);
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

/* Whether a level's segments go off in more than two directions. */
static bool
has_three_ways(const Level *level)
{
	const Part *ways[2];
	int way_count = 0;

	for (uint32 i = level->from; i < level->to; i++)
	{
		const Part *part = part_at(level->meeting, i);
		int way = 0;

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
 * Whether a level's pieces must end here.  They need not if all its lines come
 * in one way and go out one other way.
 */
static bool
is_node(const Level *level)
{
	const Network *network = level->meeting->network;

	if (level->meeting->has_end || has_three_ways(level))
		return true;
	for (uint32 i = level->from; i < level->to; i++)
	{
		const Part *part = part_at(level->meeting, i);
		const Tip *tip = tip_of(network, part);

		if (tip->is_end || (part->motion != MOTION_STAYS && !tip->is_start &&
							turns_back(network, part->segment)))
			return true;
	}
	return false;
}

/* Make twins of some parts that leave along one line, if they end together. */
static void
link_twins(const Meeting *meeting, uint32 from, uint32 to)
{
	const Network *network = meeting->network;
	Vec2 end =
		network_segment(network, part_at(meeting, from)->segment)->span.b;

	for (uint32 i = from + 1; i < to; i++)
		if (!vec2_equal(
				network_segment(network, part_at(meeting, i)->segment)->span.b,
				end))
			return;
	for (uint32 i = from; i < to; i++)
		network->links[part_at(meeting, i)->segment].twin =
			part_at(meeting, i + 1 < to ? i + 1 : from)->segment;
}

static void
settle_level(const Level *level)
{
	const Meeting *meeting = level->meeting;
	bool ends_pieces = is_node(level);
	uint32 run = 0;

	for (uint32 i = level->from; i < level->to; i++)
	{
		const Part *part = part_at(meeting, i);

		if (ends_pieces && part->motion != MOTION_STAYS)
			tip_of(meeting->network, part)->is_end = true;
		if (part->motion != MOTION_LEAVES)
			continue;

		/* The parts that leave come last, in order of slope. */
		run++;
		if (i + 1 < level->to && part_at(meeting, i + 1)->line == part->line)
			continue;
		if (run > 1)
			link_twins(meeting, i + 1 - run, i + 1);
		run = 0;
	}
}

/*
 * Record where pieces end and which segments are twins, on the levels where no
 * segment passes.  Once one is cut, the next round comes here again.
 */
void
meeting_settle(const Meeting *meeting)
{
	Level level = {meeting, 0, 0};

	while (next_level(&level))
	{
		uint32 i = level.from;

		while (i < level.to && part_at(meeting, i)->motion != MOTION_PASSES)
			i++;
		if (i == level.to)
			settle_level(&level);
	}
}
