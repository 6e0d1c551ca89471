/*
 * weld.c
 *		Bending segments through the vertices that miss them only by rounding.
 *
 * A vertex that was placed on a slanted line lies a few doubles to one side.
 * Any point that we worked out to join them would be as far off, so the line
 * comes to the vertex.  Lines that were drawn along one another then coincide,
 * where they would have crossed back and forth.
 */
#include "postgres.h"

#include "geom/distance.h"
#include "mend/cuts.h"
#include "mend/excerpt.h"
#include "mend/spots.h"
#include "mend/weld.h"

/* As a share of a segment's largest coordinate: 8 to 16 doubles. */
#define REACH 0x1p-49

/* The least magnitude in a band of segments, as a share of the greatest. */
#define BAND 0x1p-20

typedef struct Welder
{
	Network *network;
	double radius;
	const Store *searched;
	bool *is_bent; /* by segment; NULL if all that are searched may be */
	Cuts cuts;
} Welder;

/* Near an endpoint there is no room to bend without doubling back. */
static bool
is_in_reach(const Probe *probe, Span span)
{
	Vec2 p = probe->point;
	double reach = Min(probe->radius, REACH * span_magnitude(&span));

	return !vec2_equal(p, span.a) && !vec2_equal(p, span.b) &&
		   span_is_within(span, p, reach) &&
		   !span_is_within((Span){span.a, span.a}, p, reach) &&
		   !span_is_within((Span){span.b, span.b}, p, reach);
}

static void
note_bend(Probe *probe, uint32 index, void *arg)
{
	Welder *welder = arg;
	const Segment *segment = store_segment(welder->searched, index);

	if (is_in_reach(probe, segment->span) &&
		!span_is_within(segment->span, probe->point, 0))
		welder->is_bent[network_index(segment)] = true;
}

/* A vertex that is on a segment stays on it, even near an endpoint. */
static void
add_bend(Probe *probe, uint32 index, void *arg)
{
	Welder *welder = arg;
	const Segment *segment = store_segment(welder->searched, index);

	if (welder->is_bent != NULL && !welder->is_bent[network_index(segment)])
		return;
	if (!vec2_equal(probe->point, segment->span.a) &&
		!vec2_equal(probe->point, segment->span.b) &&
		(is_in_reach(probe, segment->span) ||
		 span_is_within(segment->span, probe->point, 0)))
		cuts_add(&welder->cuts, network_index(segment), probe->point);
}

/* Gather the bends of some segments, through the vertices of others. */
static void
find_bends(Welder *welder, const Store *segments, const Store *others)
{
	Spots vertices = {.network = welder->network};

	welder->searched = segments;
	spots_add_vertices(&vertices, others);
	spots_search(&vertices, segments, welder->radius, add_bend, welder);
}

/*
 * Bend the chosen segments through all the vertices in their reach.  They go in
 * bands of like magnitude: with one radius for all, a single stray coordinate
 * would put every vertex in range of every segment.
 */
void
weld_some(Network *network, const bool *chosen)
{
	Welder welder = {.network = network, .cuts = cuts_begin(network)};

	for (double top = network->magnitude; top > 0;)
	{
		Excerpt band;

		welder.radius = REACH * top;
		top = excerpt_chosen(&band, network, chosen, BAND * top, top);
		if (band.store->count > 0)
			find_bends(&welder, band.store, network->store);
		excerpt_end(&band, network);
	}
	cuts_apply(&welder.cuts);
}

/* Set is_bent for the segments that have an end in reach, but not on them. */
static void
find_bent(Welder *welder)
{
	Spots ends = {.network = welder->network};
	Excerpt excerpt;

	excerpt_near_ends(&excerpt, welder->network, welder->radius);
	welder->searched = excerpt.store;
	for (uint32 i = 0; i < welder->searched->count; i++)
	{
		const Segment *segment = store_segment(welder->searched, i);

		CHECK_FOR_INTERRUPTS();
		for (int tip = 0; tip < 2; tip++)
			if (segment->tip[tip].is_end)
				spots_add(&ends, span_endpoint(&segment->span, tip));
	}
	spots_search(&ends, welder->searched, welder->radius, note_bend, welder);
	excerpt_end(&excerpt, welder->network);
}

/*
 * Bend only the segments that an end of a line misses, by no more than a limit.
 * They too go through all the vertices in reach, so as to part from none.
 */
void
weld_ends(Network *network, double limit)
{
	uint32 count = network->store->count;
	Welder welder = {.network = network,
					 .radius = Min(limit, REACH * network->magnitude),
					 .is_bent = budget_alloc_zero(network->budget, count),
					 .cuts = cuts_begin(network)};
	IndexList bent = {0};

	find_bent(&welder);
	for (uint32 i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (welder.is_bent[i])
			index_list_add(&bent, network->budget, i);
	}
	if (bent.count > 0)
	{
		Excerpt excerpt;

		excerpt_near_some(&excerpt, network, bent.items, bent.count,
						  welder.radius);
		find_bends(&welder, excerpt.store, excerpt.store);
		cuts_apply(&welder.cuts);
		excerpt_end(&excerpt, network);
	}
	budget_free(network->budget, bent.items);
	budget_free(network->budget, welder.is_bent);
}
