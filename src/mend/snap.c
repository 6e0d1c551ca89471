/*
 * snap.c
 *		Snap rounding, which leaves no crossing.
 *
 * This is the method of Greene and Hobby.  A pixel is hot if it holds a vertex
 * or a crossing, and each segment is bent through the hot pixels that it meets.
 * That would move every vertex.  Here one makes its pixel hot only if a segment
 * comes near enough to be bent across it.
 *
 * It can be confined further, to the crossings and the surroundings of chosen
 * segments.  The rest are cut as in a round, and some crossings may be left.
 *
 * Pixels are as wide as the step between doubles at the largest coordinate, so
 * each corner is a pair of doubles.  The textbook bends through their centers,
 * which are not.  We take the least corner: that is the same result, shifted.
 *
 * Why no crossing is left: shrink each hot pixel to a point.  No vertex in one
 * ever passes over a segment (Hobby; Guibas and Marimont), and the other
 * vertices stay, out of reach.  The corners are doubles, so nothing is rounded
 * again and nothing overflows.  After a snap of all, at most two rounds follow,
 * and neither bends.
 */
#include "postgres.h"

#include "geom/distance.h"
#include "mend/excerpt.h"
#include "mend/meeting.h"
#include "mend/snap.h"
#include "mend/spots.h"
#include "sweep/full.h"
#include "sweep/points.h"

/* In pixels: more than a point moves, which is under the root of 2. */
#define REACH 2

typedef struct Snapper
{
	Network *network;
	const bool *chosen; /* by segment; NULL for all */
	const Store *searched;
	double width; /* of a pixel */
	Spots hot;    /* the least corners */
	Cuts cuts;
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
note_crowded(Probe *probe, uint32 segment, void *arg)
{
	Snapper *snapper = arg;
	const Span *span = &store_segment(snapper->searched, segment)->span;
	Distance distance;

	if (vec2_equal(probe->point, span->a) || vec2_equal(probe->point, span->b))
		return;
	distance = distance_between(probe->point, span);
	if (distance_at_most(&distance, probe->radius))
		spots_add(&snapper->hot, snap_point(probe->point, snapper->width));
}

/* Set the width, and heat the vertices that a chosen segment passes near. */
static void
heat_vertices(Snapper *snapper)
{
	Network *network = snapper->network;
	Spots vertices = {.network = network};
	Excerpt chosen;

	excerpt_chosen(&chosen, network, snapper->chosen, -1, DBL_MAX);
	snapper->searched = chosen.store;
	snapper->width = pixel_width(
		bounds_magnitude(store_bounds(chosen.store, 0, chosen.store->count)));
	spots_add_vertices(&vertices, network->store);
	spots_search(&vertices, chosen.store, REACH * snapper->width, note_crowded,
				 snapper);
	excerpt_end(&chosen, network);
}

static bool
has_chosen(const Snapper *snapper, const Meeting *meeting)
{
	for (uint32 i = 0; i < meeting->count; i++)
		if (snapper->chosen == NULL ||
			snapper->chosen[meeting->parts[i].segment])
			return true;
	return false;
}

/*
 * Heat the crossings of chosen segments, and cut at all other junctions.  It is
 * done in one go, as lines that touch might part if one were bent first.
 */
static void
heat_crossings(Snapper *snapper)
{
	FullSweep full;
	Meeting meeting = {.network = snapper->network, .sweep = &full.sweep};
	Size in_sweep;

	full_sweep_begin(&full, snapper->network->store);
	in_sweep =
		budget_charge_scratch(snapper->network->budget, &full.sweep.budget);
	while (full_sweep_step(&full))
	{
		if (junction_heaviest_passer(&full.sweep.junction) == NULL)
			continue;
		meeting_gather(&meeting);
		if (full.sweep.crossing != NULL && has_chosen(snapper, &meeting))
			spots_add(&snapper->hot,
					  snap_point(crossing_round_down(full.sweep.crossing),
								 snapper->width));
		else
			meeting_cut(&meeting, &snapper->cuts);
	}
	budget_refund(snapper->network->budget, in_sweep);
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
bend_through(Probe *probe, uint32 segment, void *arg)
{
	Snapper *snapper = arg;

	if (meets_pixel(&network_segment(snapper->network, segment)->span,
					probe->point, snapper->width))
		cuts_add(&snapper->cuts, segment, probe->point);
}

/* Where a point goes, given the hot corners in order. */
static Vec2
shrink(Vec2 p, double width, const Vec2 *hot, uint32 count)
{
	Vec2 corner = snap_point(p, width);

	return points_find(hot, count, corner) != NULL ? corner : p;
}

/*
 * Snap around some segments, or for NULL around all.  What is in a hot pixel
 * moves down and left, by less than a pixel each way.
 */
void
snap_network(Network *network, const bool *chosen)
{
	Snapper snapper = {.network = network,
					   .chosen = chosen,
					   .hot = {.network = network},
					   .cuts = cuts_begin(network)};
	Cuts *cuts = &snapper.cuts;
	uint32 count;
	Vec2 *hot;

	heat_vertices(&snapper);
	heat_crossings(&snapper);
	count = snapper.hot.count;
	hot = points_distinct(network->budget, snapper.hot.points, &count);
	for (uint32 i = 0; i < cuts->point_count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		cuts->points[i] = shrink(cuts->points[i], snapper.width, hot, count);
	}
	spots_search(&snapper.hot, network->store, REACH * snapper.width,
				 bend_through, &snapper);

	network->all_changed = true;
	for (uint32 i = 0; i < network->store->count; i++)
	{
		Segment *segment = network_segment(network, i);

		progress_step("snapping", i, network->store->count);
		network_set(network, i,
					shrink(segment_start(segment), snapper.width, hot, count),
					segment_start_tip(segment)->is_end,
					shrink(segment_finish(segment), snapper.width, hot, count),
					segment_finish_tip(segment)->is_end);
	}
	budget_free(network->budget, hot);
	cuts_apply(cuts);
	network_forget_junctions(network);
}
