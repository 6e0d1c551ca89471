/*
 * snap.c
 *		Snap rounding, which leaves no crossing.
 *
 * This is the method of Greene and Hobby.  A pixel is hot if it holds a vertex
 * or a crossing, and each segment is bent through the hot pixels that it meets.
 *
 * Pixels are as wide as the step between doubles at the largest coordinate, so
 * each corner is a pair of doubles.  The textbook bends through their centers,
 * which are not.  We take the least corner: that is the same result, shifted.
 */
#include "postgres.h"

#include "mend/cuts.h"
#include "mend/snap.h"
#include "mend/spots.h"
#include "sweep/full.h"

typedef struct Snapper
{
	Cuts cuts;
	double width; /* of a pixel */
} Snapper;

static double
pixel_width(double magnitude)
{
	return ldexp(DBL_EPSILON, ilogb(Max(magnitude, DBL_MIN)));
}

/* The greatest multiple of the width that is not above a value.  Exact. */
static double
snap_value(double value, double width)
{
	double excess = fmod(value, width);

	return (value - excess) - (excess < 0 ? width : 0) + 0.0;
}

static Vec2
snap_point(Vec2 p, double width)
{
	return (Vec2){snap_value(p.x, width), snap_value(p.y, width)};
}

static void
add_crossings(Spots *spots)
{
	FullSweep full;

	full_sweep_begin(&full, spots->network->store);
	while (full_sweep_step(&full))
		if (full.sweep.crossing != NULL)
			spots_add(spots, crossing_round_down(full.sweep.crossing));
	sweep_end(&full.sweep);
}

/*
 * Whether a span meets a pixel, which has its left and bottom sides only.  May
 * say no for the pixel of an endpoint.
 */
static bool
meets_pixel(const Span *span, Vec2 lo, double width)
{
	Bounds box = span_bounds(span);
	Vec2 hi = {lo.x + width, lo.y + width};

	if (box.hi.x < lo.x || box.lo.x >= hi.x || box.hi.y < lo.y ||
		box.lo.y >= hi.y)
		return false;
	if (box.lo.x == box.hi.x || box.lo.y == box.hi.y)
		return true;

	/* Only an endpoint of a slanted span can be at the largest double. */
	if (!vec2_is_finite(hi))
		return false;
	if (span->a.y < span->b.y)
		return orient(&span->a, &span->b, &(Vec2){lo.x, hi.y}) > 0 &&
			   orient(&span->a, &span->b, &(Vec2){hi.x, lo.y}) < 0;
	return orient(&span->a, &span->b, &hi) > 0 &&
		   orient(&span->a, &span->b, &lo) <= 0;
}

static void
consider(Probe *probe, uint32 segment, void *arg)
{
	Snapper *snapper = arg;

	if (meets_pixel(&network_segment(snapper->cuts.network, segment)->span,
					probe->point, snapper->width))
		cuts_add(&snapper->cuts, segment, probe->point);
}

/* Every point moves down and left, by less than a pixel each way. */
void
snap_network(Network *network)
{
	double width = pixel_width(network->magnitude);
	Snapper snapper = {cuts_begin(network), width};
	Spots hot = {.network = network};

	spots_add_vertices(&hot, network->store);
	add_crossings(&hot);
	for (uint32 i = 0; i < hot.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		hot.points[i] = snap_point(hot.points[i], width);
	}
	spots_search(&hot, network->store, 2 * width, consider, &snapper);

	network->all_changed = true;
	for (uint32 i = 0; i < network->store->count; i++)
	{
		Segment *segment = network_segment(network, i);

		progress_step("snapping", i, network->store->count);
		network_set(network, i, snap_point(segment_start(segment), width),
					segment_start_tip(segment)->is_end,
					snap_point(segment_finish(segment), width),
					segment_finish_tip(segment)->is_end);
	}
	cuts_apply(&snapper.cuts);
	network_forget_junctions(network);
}
