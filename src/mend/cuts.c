/*
 * cuts.c
 *		Points for segments to be bent through, gathered and then applied.
 *
 * A segment that is cut keeps its index for the first part, and the other parts
 * go to the end of the store.  So nothing else moves, and it can be undone.
 */
#include "postgres.h"

#include "mend/cuts.h"

#define LOOK_AHEAD 16

/* How the points near a span are ordered from its a to its b. */
typedef struct Course
{
	const Vec2 *points;
	bool is_steep;
	double y_sign;
} Course;

/* The point must be on the segment, or very near.  Repeats do no harm. */
void
cuts_add(Cuts *cuts, uint32 segment, Vec2 point)
{
	Budget *budget = cuts->network->budget;

	if (cuts->point_count == 0 ||
		!vec2_equal(cuts->points[cuts->point_count - 1], point))
	{
		BUDGET_RESERVE(budget, cuts->points, cuts->point_capacity,
					   cuts->point_count, PG_UINT32_MAX);
		cuts->points[cuts->point_count++] = point;
	}
	sort_list_add(&cuts->list, budget, segment, cuts->point_count - 1);
}

/* A point's place along the longer axis of the span, and along the shorter. */
static inline Vec2
place_on(const Course *course, uint32 point)
{
	Vec2 p = course->points[point];

	p.y *= course->y_sign;
	return course->is_steep ? (Vec2){p.y, p.x} : p;
}

static int
compare_places(uint32 a, uint32 b, const void *course)
{
	return vec2_compare(place_on(course, a), place_on(course, b));
}

static void
sort_along(const Cuts *cuts, const Span *span, SortItem *items, uint32 count)
{
	const SortItem *end = cuts->list.items + cuts->list.count;
	Course course = {cuts->points,
					 fabs(span->b.y - span->a.y) > span->b.x - span->a.x,
					 span->b.y < span->a.y ? -1 : 1};

	for (uint32 i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (end - &items[i] > LOOK_AHEAD)
			PREFETCH(&cuts->points[items[i + LOOK_AHEAD].index]);
		items[i].key = place_on(&course, items[i].index).x;
	}
	sort_items(cuts->network->budget, items, count, compare_places, &course);
}

static void
cut_segment(const Cuts *cuts, uint32 index, SortItem *items, uint32 count)
{
	Network *network = cuts->network;
	Segment whole = *network_segment(network, index);
	Vec2 from = segment_start(&whole);
	Vec2 finish = segment_finish(&whole);
	bool from_end = segment_start_tip(&whole)->is_end;
	bool is_cut = false;

	sort_along(cuts, &whole.span, items, count);
	for (uint32 i = 0; i < count; i++)
	{
		uint32 nth = whole.tip[0].is_start ? i : count - 1 - i;
		Vec2 to = cuts->points[items[nth].index];
		uint32 rest;

		CHECK_FOR_INTERRUPTS();
		if (vec2_equal(to, from) || vec2_equal(to, finish))
			continue;
		rest = network_add(network, network->links[index]);
		network->links[index].next = rest;
		network_set(network, index, from, from_end, to, false);
		index = rest;
		from = to;
		from_end = false;
		is_cut = true;
	}
	if (is_cut)
		network_set(network, index, from, false, finish,
					segment_finish_tip(&whole)->is_end);
}

/* Make the cuts, and free them.  They end no piece: meeting.c decides that. */
void
cuts_apply(Cuts *cuts)
{
	Network *network = cuts->network;
	SortItem *items = cuts->list.items;
	uint32 count = cuts->list.count;
	uint32 segments = network->store->count;

	sort_items(network->budget, items, count, NULL, NULL);
	network_reserve(network, count);
	for (uint32 i = 0, end; i < count; i = end)
	{
		uint32 segment = (uint32) items[i].key;

		progress_step("cutting", segment, segments);
		end = sort_run_end(items, i, count);
		cut_segment(cuts, segment, items + i, end - i);
	}
	cuts_discard(cuts);
}

void
cuts_discard(Cuts *cuts)
{
	budget_free(cuts->network->budget, cuts->points);
	budget_free(cuts->network->budget, cuts->list.items);
}

/* A new array: for each segment, the one of the first so many that it is of. */
uint32 *
cuts_list_origins(const Network *network, uint32 count)
{
	uint32 *origins =
		budget_alloc(network->budget, network->store->count * sizeof(uint32));

	for (uint32 i = 0; i < count; i++)
	{
		uint32 part = i;

		do
		{
			CHECK_FOR_INTERRUPTS();
			origins[part] = i;
			part = network->links[part].next;
		} while (part >= count && part != NO_SEGMENT);
	}
	return origins;
}

/* Undo all cuts since the store had so many segments. */
void
cuts_undo(Network *network, uint32 count)
{
	for (uint32 i = 0; i < count; i++)
	{
		Link *link = &network->links[i];
		uint32 last = i;

		CHECK_FOR_INTERRUPTS();
		while (link->next >= count && link->next != NO_SEGMENT)
		{
			CHECK_FOR_INTERRUPTS();
			last = link->next;
			link->next = network->links[last].next;
		}
		if (last != i)
			network_set(network, i, segment_start(network_segment(network, i)),
						false, segment_finish(network_segment(network, last)),
						false);
	}
	network->store->count = count;
	network_forget_junctions(network);
}
