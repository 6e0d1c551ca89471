/*
 * width.c
 *		Whether a disc fits into a gap.
 *
 * A disc that fits can be pushed until it touches the outline.  Its center is
 * then on a track, which runs at the radius from an edge or around a corner:
 *
 *        _ _ _ _ _ _ _ _ _ ..            A track is blocked wherever another
 *                            `.          edge is nearer than the radius.  The
 *        ----------------o     :         disc fits if any point of any track is
 *                        |     |         not blocked.
 *
 * So we try the middle of each track.  If the edge that is nearest to it blocks
 * both ends too, it blocks all of the track.  Otherwise we go on with the two
 * halves.  The usual search, over ever smaller squares, would take as many
 * steps as a sliver is longer than wide.
 *
 * Like a size, this is rounded.  A disc may be too wide by 2^-42 of the gap's
 * extent, and still fit.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "base/index_list.h"
#include "find/near/around.h"
#include "geom/orient.h"
#include "mend/clean/width.h"

/*
 * Well above the rounding of any distance, once the gap is scaled to about 1.
 */
#define SLACK 0x1p-45

/* With no more edges or tracks than this, it is quickest to try all pairs. */
#ifndef FEW_TO_PAIR
#define FEW_TO_PAIR 32
#endif

typedef struct Track
{
	Vec2 from;
	Vec2 to;
	uint32 corner; /* the edge whose start it turns around, or STRAIGHT */

	Vec2 middle;
	uint32 nearest;   /* the edge that blocks the middle best, or NO_EDGE */
	double clearance; /* from that edge; at most the radius */
} Track;

#define STRAIGHT PG_UINT32_MAX
#define NO_EDGE PG_UINT32_MAX

typedef struct Tracks
{
	Track *items;
	uint32 count;
	uint32 capacity;
} Tracks;

typedef struct Gauge
{
	Store edges; /* scaled; its budget is that of all the rest */
	double radius;
	Tracks tracks; /* those that may not be blocked */
} Gauge;

static inline Vec2
offset(Vec2 from, Vec2 to)
{
	return (Vec2){to.x - from.x, to.y - from.y};
}

static inline Vec2
halfway(Vec2 p, Vec2 q)
{
	return (Vec2){(p.x + q.x) / 2, (p.y + q.y) / 2};
}

static inline double
length_of(Vec2 v)
{
	return sqrt(v.x * v.x + v.y * v.y);
}

/* The point at a distance from another, in a direction that has a length. */
static inline Vec2
step(Vec2 from, Vec2 direction, double distance)
{
	double share = distance / length_of(direction);

	return (Vec2){from.x + share * direction.x, from.y + share * direction.y};
}

static inline Vec2
edge_direction(const Gauge *gauge, uint32 edge)
{
	const Segment *segment = store_segment(&gauge->edges, edge);

	return offset(segment_start(segment), segment_finish(segment));
}

static inline Vec2
edge_start(const Gauge *gauge, uint32 edge)
{
	return segment_start(store_segment(&gauge->edges, edge));
}

/* The center of a disc that touches an edge at a point, on the gap's side. */
static inline Vec2
beside(const Gauge *gauge, uint32 edge, Vec2 p)
{
	Vec2 v = edge_direction(gauge, edge);

	return step(p, (Vec2){-v.y, v.x}, gauge->radius);
}

static inline Vec2
nearest_on_edge(const Gauge *gauge, uint32 edge, Vec2 p)
{
	const Span *span = &store_segment(&gauge->edges, edge)->span;
	Vec2 u = offset(span->a, p);
	Vec2 v = offset(span->a, span->b);
	double share = (u.x * v.x + u.y * v.y) / (v.x * v.x + v.y * v.y);

	share = Max(0, Min(share, 1));
	return (Vec2){span->a.x + share * v.x, span->a.y + share * v.y};
}

static inline double
distance_to_edge(const Gauge *gauge, uint32 edge, Vec2 p)
{
	return length_of(offset(p, nearest_on_edge(gauge, edge, p)));
}

static void
add_track(Gauge *gauge, Vec2 from, Vec2 to, uint32 corner)
{
	Tracks *tracks = &gauge->tracks;
	Vec2 middle = halfway(from, to);

	if (corner != STRAIGHT)
	{
		/* The sum of these two points outwards, however far the track turns. */
		Vec2 center = edge_start(gauge, corner);
		Vec2 out = offset(center, middle);
		Vec2 chord = offset(from, to);

		middle = step(center, (Vec2){out.x - chord.y, out.y + chord.x},
					  gauge->radius);
	}
	CHECK_FOR_INTERRUPTS();
	BUDGET_RESERVE(&gauge->edges.budget, tracks->items, tracks->capacity,
				   tracks->count, STORE_MAX_SEGMENTS);
	tracks->items[tracks->count++] =
		(Track){from, to, corner, middle, NO_EDGE, gauge->radius - 2 * SLACK};
}

/* Add the tracks of the ring that has a range of the edges. */
static void
add_tracks(Gauge *gauge, uint32 first, uint32 end)
{
	for (uint32 i = first, before = end - 1; i < end; before = i++)
	{
		const Segment *edge = store_segment(&gauge->edges, i);
		Vec2 start = beside(gauge, i, segment_start(edge));
		Vec2 u = edge_direction(gauge, before);
		Vec2 v = edge_direction(gauge, i);

		add_track(gauge, start, beside(gauge, i, segment_finish(edge)),
				  STRAIGHT);

		/* The ring turns right, or so sharply that rounding hides which way. */
		if (u.x * v.y - u.y * v.x < (u.x * v.x + u.y * v.y < 0
										 ? SLACK * length_of(u) * length_of(v)
										 : 0))
			add_track(gauge, beside(gauge, before, segment_start(edge)), start,
					  i);
	}
}

/* (to - from) / 2^exponent, in the order of steps that cannot overflow. */
static inline double
scaled_offset(double from, double to, int exponent)
{
	return exponent > 0 ? ldexp(to, -exponent) - ldexp(from, -exponent)
						: ldexp(to - from, -exponent);
}

static inline void
add_edge(Gauge *gauge, Vec2 from, Vec2 to)
{
	segment_set(store_append(&gauge->edges), 0, from, (Tip){0}, to, (Tip){0});
}

/* Add a ring's edges, moved to the origin and divided by a power of two. */
static void
add_ring(Gauge *gauge, const Figure *gap, uint32 ring, int exponent)
{
	uint32 first = figure_start(&gap->path_ends, ring);
	uint32 edges_before = gauge->edges.count;
	Vec2 from = {0};

	for (uint32 i = first; i < gap->path_ends.items[ring]; i++)
	{
		Vec2 to = {
			scaled_offset(gap->points[0].x, gap->points[i].x, exponent) + 0.0,
			scaled_offset(gap->points[0].y, gap->points[i].y, exponent) + 0.0};

		CHECK_FOR_INTERRUPTS();

		/* An edge whose square would underflow has no direction. */
		if (i > first && length_of(offset(from, to)) < SLACK * SLACK)
			continue;
		if (i > first)
			add_edge(gauge, from, to);
		from = to;
	}

	/* An island that is lost in the rounding is still in a disc's way. */
	if (gauge->edges.count == edges_before)
	{
		add_edge(gauge, from, (Vec2){from.x + SLACK / 4, from.y});
		add_edge(gauge, (Vec2){from.x + SLACK / 4, from.y}, from);
	}
}

/*
 * Whether the edge that blocks a track's middle blocks all of it.  What an edge
 * blocks is convex, so the ends decide, once we allow for an arc's bulge.  One
 * point blocks less than half of a circle, so there the ends decide alone.
 */
static bool
is_blocked(const Gauge *gauge, const Track *track)
{
	Vec2 point = nearest_on_edge(gauge, track->nearest, track->middle);
	double bulge =
		length_of(offset(halfway(track->from, track->to), track->middle));
	double reach = gauge->radius - SLACK;

	return length_of(offset(track->from, track->to)) < SLACK ||
		   Max(length_of(offset(point, track->from)),
			   length_of(offset(point, track->to))) <= reach ||
		   Max(distance_to_edge(gauge, track->nearest, track->from),
			   distance_to_edge(gauge, track->nearest, track->to)) <=
			   reach - bulge;
}

/* Of edges that are equally near, the first is kept, however they are found. */
static inline void
try_edge(const Gauge *gauge, Track *track, uint32 edge)
{
	double distance = distance_to_edge(gauge, edge, track->middle);

	if (distance < track->clearance ||
		(distance == track->clearance && edge < track->nearest))
	{
		track->nearest = edge;
		track->clearance = distance;
	}
}

/* A probe's segment is the number of its track, counted on from the edges. */
static void
try_probe(Probe *probe, uint32 edge, void *arg)
{
	Gauge *gauge = arg;
	Track *track = &gauge->tracks.items[probe->segment - gauge->edges.count];

	try_edge(gauge, track, edge);
	if (track->nearest == edge)
		probe->radius = is_blocked(gauge, track) ? 0 : track->clearance + SLACK;
}

static void
search_nearest(Gauge *gauge)
{
	Budget *budget = &gauge->edges.budget;
	uint32 edges = gauge->edges.count;
	uint32 tracks = gauge->tracks.count;
	uint32 *groups =
		budget_alloc_zero(budget, ((Size) edges + tracks) * sizeof(uint32));
	Probe *probes = budget_alloc(budget, tracks * sizeof(Probe));

	for (uint32 i = 0; i < tracks; i++)
	{
		CHECK_FOR_INTERRUPTS();
		groups[edges + i] = 1;
		probes[i] =
			(Probe){gauge->tracks.items[i].middle, gauge->radius, edges + i};
	}
	around_search(&(ProbeSearch){.store = &gauge->edges,
								 .groups = groups,
								 .probes = probes,
								 .probe_count = tracks,
								 .visitor = try_probe,
								 .arg = gauge,
								 .budget = budget});
	budget_free(budget, probes);
	budget_free(budget, groups);
}

/*
 * Whether a point is in the gap, by the even-odd rule.  Where an island touches
 * the gap's outer ring, the track around that corner may lie outside the gap.
 */
static bool
is_in_gap(const Gauge *gauge, Vec2 p)
{
	bool is_in = false;

	for (uint32 i = 0; i < gauge->edges.count; i++)
	{
		const Span *span = &store_segment(&gauge->edges, i)->span;

		CHECK_FOR_INTERRUPTS();
		is_in ^= span->a.x <= p.x && p.x < span->b.x &&
				 orient(&span->a, &span->b, &p) > 0;
	}
	return is_in;
}

static bool
is_clear(const Gauge *gauge, const Track *track)
{
	return track->nearest == NO_EDGE && is_in_gap(gauge, track->middle);
}

/*
 * Find the edge that blocks each track's middle, or return true on seeing that
 * one is clear.  Some are tried first against all edges: a search is at its
 * slowest from the center of a round gap, where all edges are about as near.
 */
static bool
try_middles(Gauge *gauge)
{
	Tracks *tracks = &gauge->tracks;
	uint32 stride = gauge->edges.count <= FEW_TO_PAIR
						? 1
						: (tracks->count - 1) / FEW_TO_PAIR + 1;

	for (uint32 i = 0; i < tracks->count; i += stride)
	{
		for (uint32 edge = 0; edge < gauge->edges.count; edge++)
		{
			CHECK_FOR_INTERRUPTS();
			try_edge(gauge, &tracks->items[i], edge);
		}
		if (is_clear(gauge, &tracks->items[i]))
			return true;
	}
	if (stride == 1)
		return false;
	search_nearest(gauge);
	for (uint32 i = 0; i < tracks->count; i++)
		if (is_clear(gauge, &tracks->items[i]))
			return true;
	return false;
}

static bool
has_clear_track(Gauge *gauge)
{
	while (gauge->tracks.count > 0)
	{
		Tracks tried;

		if (try_middles(gauge))
			return true;
		tried = gauge->tracks;
		gauge->tracks = (Tracks){0};
		for (const Track *track = tried.items;
			 track < tried.items + tried.count; track++)
		{
			CHECK_FOR_INTERRUPTS();
			if (track->nearest == NO_EDGE || is_blocked(gauge, track))
				continue;
			add_track(gauge, track->from, track->middle, track->corner);
			add_track(gauge, track->middle, track->to, track->corner);
		}
		budget_free(&gauge->edges.budget, tried.items);
	}
	return false;
}

/* Most gaps are settled by their area, which is far too small or too large. */
static bool
has_room(Gauge *gauge, const IndexList *ring_ends)
{
	double disc = M_PI * gauge->radius * gauge->radius;
	double area = 0;
	double rim = 0;

	for (uint32 i = 0; i < gauge->edges.count; i++)
	{
		Vec2 p = edge_start(gauge, i);
		Vec2 v = edge_direction(gauge, i);

		CHECK_FOR_INTERRUPTS();
		area += (p.x * v.y - p.y * v.x) / 2;
		rim += length_of(v);
	}
	if (area + SLACK * rim < disc)
		return false;

	/* This is more than the area of all that is within the radius of a ring. */
	if (area - SLACK * rim > rim * gauge->radius + ring_ends->count * disc)
		return true;

	/* A disc that is lost in the rounding fits only where the area says so. */
	if (gauge->radius <= 4 * SLACK)
		return area > rim * gauge->radius;
	for (uint32 ring = 0; ring < ring_ends->count; ring++)
		add_tracks(gauge, figure_start(ring_ends, ring),
				   ring_ends->items[ring]);
	return has_clear_track(gauge);
}

/* The gap is one polygon, as the tracer gives it. */
bool
disc_fits(const Figure *gap, double diameter, const Budget *budget)
{
	Bounds box = BOUNDS_NOWHERE;
	IndexList ring_ends = {0};
	Gauge gauge = {0};
	Budget scratch;
	int exponent;
	bool fits;

	for (uint32 i = 0; i < gap->path_ends.items[0]; i++)
		box = bounds_union(box, (Bounds){gap->points[i], gap->points[i]});
	exponent =
		ilogb(Min(Max(box.hi.x - box.lo.x, box.hi.y - box.lo.y), DBL_MAX)) + 1;
	gauge.radius = ldexp(diameter, -exponent - 1);

	budget_begin_scratch(&scratch, budget);
	store_init(&gauge.edges, scratch);
	for (uint32 ring = 0; ring < gap->path_ends.count; ring++)
	{
		add_ring(&gauge, gap, ring, exponent);
		index_list_add(&ring_ends, &gauge.edges.budget, gauge.edges.count);
	}
	fits = has_room(&gauge, &ring_ends);
	budget_end_scratch(&gauge.edges.budget);
	return fits;
}
