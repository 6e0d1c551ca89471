/*
 * dangles.c
 *		Loose ends, and what is nearest to each.
 *
 * A loose end is a junction of one part.  Each then looks around itself, in a
 * radius that shrinks to the nearest segment so far.
 */
#include "postgres.h"

#include "find/near/around.h"
#include "find/near/dangles.h"
#include "find/near/ranks.h"
#include "find/near/sieve.h"
#include "sweep/full.h"

typedef struct LooseEnds
{
	Store sifted;
	Budget budget;
	ProbeSearch search; /* a probe for each end; its groups rank the ids */
	uint32 *nearest;    /* by probe: a segment, or NO_SEGMENT */
} LooseEnds;

static void
loose_ends_find(LooseEnds *ends, const Store *source, double within)
{
	const Store *store = sieve_near_ends(&ends->sifted, source, within);
	ProbeSearch *search = &ends->search;
	uint32 capacity = 0;
	FullSweep full;

	budget_begin_scratch(&ends->budget, &ends->sifted.budget);
	*search = (ProbeSearch){.store = store, .budget = &ends->budget};
	full_sweep_begin(&full, store);
	while (full_sweep_step(&full))
	{
		const Junction *junction = &full.sweep.junction;

		if (junction->count > 1 || !part_tip(store, junction->parts).is_end)
			continue;
		BUDGET_RESERVE(&ends->budget, search->probes, capacity,
					   search->probe_count, 2 * store->count);
		search->probes[search->probe_count++] =
			(Probe){full.sweep.endpoint, within, junction->parts->segment};
	}
	sweep_end(&full.sweep);
}

static void
loose_ends_free(LooseEnds *ends)
{
	budget_end_scratch(&ends->budget);
	budget_end_scratch(&ends->sifted.budget);
}

static Dangle
dangle_at(const Store *store, const Probe *probe, uint32 nearest)
{
	Dangle dangle = {.point = probe->point,
					 .segment = store_segment(store, probe->segment)};

	CHECK_FOR_INTERRUPTS();
	if (nearest != NO_SEGMENT)
	{
		dangle.nearest = store_segment(store, nearest);
		dangle.distance = distance_between(probe->point, &dangle.nearest->span);
	}
	return dangle;
}

/* Visit every loose end. */
void
dangles_visit(const Store *store, DangleVisitor visitor, void *arg)
{
	LooseEnds ends;

	loose_ends_find(&ends, store, 0);
	for (uint32 i = 0; i < ends.search.probe_count; i++)
	{
		Dangle dangle =
			dangle_at(ends.search.store, &ends.search.probes[i], NO_SEGMENT);

		visitor(&dangle, arg);
	}
	loose_ends_free(&ends);
}

/* Whether one segment wins over another: by distance, id, and geometry. */
static bool
is_better(const ProbeSearch *search, const Distance *distance, uint32 segment,
		  uint32 rival)
{
	const Segment *other = store_segment(search->store, rival);
	Distance to_other = distance_between(distance->from, &other->span);
	int order = distance_compare(distance, &to_other);

	if (order != 0)
		return order < 0;
	if (search->groups[segment] != search->groups[rival])
		return search->groups[segment] < search->groups[rival];
	return segment_compare_geometry(store_segment(search->store, segment),
									other) < 0;
}

static void
consider(Probe *probe, uint32 segment, void *arg)
{
	LooseEnds *ends = arg;
	const ProbeSearch *search = &ends->search;
	uint32 *nearest = &ends->nearest[probe - search->probes];
	Distance distance = distance_between(
		probe->point, &store_segment(search->store, segment)->span);
	double bound;

	if (*nearest == NO_SEGMENT
			? !distance_at_most(&distance, probe->radius)
			: !is_better(search, &distance, segment, *nearest))
		return;
	*nearest = segment;

	/* If the interval is wide, as at extreme exponents, the radius would be. */
	bound = distance.range.hi <= 2 * distance.range.lo
				? distance.range.hi
				: nextafter(distance_round(&distance), DBL_MAX);
	probe->radius = Min(probe->radius, bound);
}

/*
 * Visit the loose ends that have a segment of another id within a distance,
 * with the nearest.  Of those that tie, it is one with the least id.
 */
void
dangles_visit_near(const Store *store, double within, SortSupport id_order,
				   DangleVisitor visitor, void *arg)
{
	LooseEnds ends;
	ProbeSearch *search = &ends.search;

	loose_ends_find(&ends, store, within);
	ends.nearest =
		budget_alloc(&ends.budget, search->probe_count * sizeof(uint32));
	for (uint32 i = 0; i < search->probe_count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		ends.nearest[i] = NO_SEGMENT;
	}
	search->groups = ranks_of_ids(search->store, id_order, &ends.budget);
	search->visitor = consider;
	search->arg = &ends;
	around_search(search);

	for (uint32 i = 0; i < search->probe_count; i++)
	{
		Dangle dangle =
			dangle_at(search->store, &search->probes[i], ends.nearest[i]);

		if (dangle.nearest != NULL)
			visitor(&dangle, arg);
	}
	loose_ends_free(&ends);
}
