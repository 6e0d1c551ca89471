/*
 * between_overlap.c
 *		Whether two shapes have an overlap that is large enough to count.
 *
 * A figure's size depends on its points alone.  So tracing the two shapes by
 * themselves gives the very size that tracing a whole table does.  But most
 * neighbours have no overlap at all, which is cheaper to see.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/faces/overlaps.h"
#include "find/faces/tracer.h"
#include "find/pair/between.h"
#include "find/pair/between_areas.h"
#include "find/pair/between_overlap.h"
#include "find/pair/chords.h"

#define HAS_POINT 0x01
#define HAS_LINE 0x02
#define HAS_RING 0x04

typedef struct MarkList
{
	Budget budget;
	Mark *items;
	uint32 count;
	uint32 capacity;
} MarkList;

static int
contents_of(Range shape)
{
	int contents = 0;

	for (uint32 i = shape.from; i < shape.to; i++)
	{
		const Segment *segment = store_segment(shape.store, i);

		CHECK_FOR_INTERRUPTS();
		contents |= span_is_point(&segment->span)                 ? HAS_POINT
					: segment_is_of_polygon(shape.store, segment) ? HAS_RING
																  : HAS_LINE;
	}
	return contents;
}

static void
keep_mark(const Mark *mark, const Owner *a, const Owner *b, void *arg)
{
	MarkList *marks = arg;

	BUDGET_RESERVE(&marks->budget, marks->items, marks->capacity, marks->count,
				   PG_UINT32_MAX);
	marks->items[marks->count++] = *mark;
}

/* Whether the marks of one kind draw a figure that counts. */
static bool
draws_fault(MarkList *marks, MarkKind kind, double min_size)
{
	Tracer tracer;

	tracer_init(&tracer, &marks->budget);
	for (uint32 i = 0; i < marks->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (marks->items[i].kind == kind)
			tracer_add(&tracer, &marks->items[i]);
	}
	return tracer.turn > 0 && figure_counts(tracer_finish(&tracer), min_size);
}

static bool
trace_overlap(Range a, Range b, double min_size)
{
	MarkList marks = {0};
	Store near;
	bool found;

	ranges_begin_scratch(&near, a, b);
	a = chords_outside_box(&near, a, range_bounds(b));
	b = chords_outside_box(&near, b, range_bounds(a));
	budget_begin_scratch(&marks.budget, &near.budget);
	if (range_size(a) > 0 && range_size(b) > 0)
		overlaps_mark(&near, keep_mark, &marks);
	found = draws_fault(&marks, MARK_POINT, min_size) ||
			draws_fault(&marks, MARK_STRETCH, min_size) ||
			draws_fault(&marks, MARK_OUTLINE, min_size);
	budget_end_scratch(&marks.budget);
	budget_end_scratch(&near.budget);
	return found;
}

/* The shapes must have owners. */
bool
overlap_between(Range a, Range b, double min_size)
{
	int in_a = contents_of(a);
	int in_b = contents_of(b);

	if (((in_a | in_b) & HAS_RING) && areas_between(a, b))
		return min_size == 0 || trace_overlap(a, b, min_size);
	if ((in_a & in_b & HAS_POINT) ||
		((in_a & in_b & HAS_LINE) && lines_between(a, b, ALLOW_TOUCHES)))
		return trace_overlap(a, b, min_size);
	return false;
}
