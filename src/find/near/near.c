/*
 * near.c
 *		The pairs of rows whose segments come within a distance of each other.
 *
 * Two segments that do not cross are nearest at an endpoint of one.  So every
 * vertex looks around itself, and one more sweep finds the crossings.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "base/pair_map.h"
#include "find/lines/all.h"
#include "find/near/around.h"
#include "find/near/near.h"
#include "find/near/ranks.h"

/* The best so far for two parties: two ids, or two rows. */
typedef struct Record
{
	Vec2 from;
	uint32 segment[2]; /* the one with that point, and the other */
	bool meets;
} Record;

typedef struct NearSearch
{
	const Store *store;
	Budget budget;
	uint32 *groups;  /* by segment */
	uint32 *parties; /* by segment */
	PairMap by_parties;
	Record *records;
	uint32 record_capacity;
	bool has_any; /* kept in place of records */
} NearSearch;

/* The record for the parties of two segments.  It may move the others. */
static Record *
find_record(NearSearch *near, uint32 s, uint32 t, bool *found)
{
	uint32 a = near->parties[s];
	uint32 b = near->parties[t];
	PairEntry *entry =
		pair_map_insert(&near->by_parties, Min(a, b), Max(a, b), found);

	if (!*found)
	{
		entry->value = near->by_parties.count - 1;
		BUDGET_RESERVE(&near->budget, near->records, near->record_capacity,
					   entry->value, PG_UINT32_MAX);
	}
	return &near->records[entry->value];
}

static Distance
record_distance(const NearSearch *near, const Record *record)
{
	return distance_between(
		record->from, &store_segment(near->store, record->segment[1])->span);
}

static void
consider(Probe *probe, uint32 segment, void *arg)
{
	NearSearch *near = arg;
	Distance distance = distance_between(
		probe->point, &store_segment(near->store, segment)->span);
	Record *record;
	bool found;

	if (!distance_at_most(&distance, probe->radius))
		return;
	record = find_record(near, probe->segment, segment, &found);
	if (found)
	{
		Distance least;

		if (record->meets)
			return;
		least = record_distance(near, record);
		if (distance_compare_strictly(&distance, &least) >= 0)
			return;
	}
	*record = (Record){
		probe->point, {probe->segment, segment}, distance_is_zero(&distance)};
}

/* Whether the segment before, of the same party, has a probe at the point. */
static bool
is_probed(const NearSearch *near, uint32 segment, Vec2 p)
{
	const Span *before;

	if (segment == 0 || near->parties[segment - 1] != near->parties[segment])
		return false;
	before = &store_segment(near->store, segment - 1)->span;
	return vec2_equal(p, before->a) || vec2_equal(p, before->b);
}

static void
probe_vertices(NearSearch *near, double within, ProbeVisitor visitor)
{
	const Store *store = near->store;
	ProbeSearch search = {.store = store,
						  .groups = near->groups,
						  .least_radius = within,
						  .visitor = visitor,
						  .arg = near,
						  .budget = &near->budget};
	uint32 capacity = 0;

	for (uint32 i = 0; i < store->count; i++)
	{
		const Span *span = &store_segment(store, i)->span;

		CHECK_FOR_INTERRUPTS();
		for (int tip = span_is_point(span); tip < 2; tip++)
		{
			Vec2 p = span_endpoint(span, tip);

			if (is_probed(near, i, p))
				continue;
			BUDGET_RESERVE(&near->budget, search.probes, capacity,
						   search.probe_count, 2 * store->count);
			search.probes[search.probe_count++] = (Probe){p, within, i};
		}
	}
	around_search(&search);
	budget_free(&near->budget, search.probes);
}

/* The sweep's copies of the segments have their indexes for ids. */
static bool
note_crossing(const Conflict *conflict, void *near)
{
	uint32 s = DatumGetUInt32(conflict->id[0]);
	uint32 t = DatumGetUInt32(conflict->id[1]);
	bool found;

	*find_record(near, s, t, &found) =
		(Record){.segment = {s, t}, .meets = true};
	return true;
}

/* Each run of one party becomes an owner, whose net is its group. */
static void
find_crossings(NearSearch *near)
{
	Budget budget;
	Store copy;

	budget_begin_scratch(&budget, &near->budget);
	store_init(&copy, budget);
	copy.joints = near->store->joints;
	for (uint32 i = 0; i < near->store->count; i++)
	{
		Segment *segment = store_append(&copy);

		CHECK_FOR_INTERRUPTS();
		if (i == 0 || near->parties[i] != near->parties[i - 1])
			store_add_owner(&copy, (Owner){.id = UInt32GetDatum(i),
										   .row = copy.owner_count,
										   .net = near->groups[i]});
		*segment = *store_segment(near->store, i);
		segment->label = UInt32GetDatum(copy.owner_count - 1);
	}
	lines_visit(&copy, ALLOW_OVERLAPS, NULL, note_crossing, near);
	budget_end_scratch(&copy.budget);
}

static void
assign_groups(NearSearch *near, SortSupport id_order)
{
	const Store *store = near->store;

	if (id_order != NULL)
	{
		near->groups = ranks_of_ids(store, id_order, &near->budget);
		near->parties = near->groups;
		return;
	}
	near->groups = budget_alloc(&near->budget, store->count * sizeof(uint32));
	near->parties = budget_alloc(&near->budget, store->count * sizeof(uint32));
	for (uint32 i = 0; i < store->count; i++)
	{
		const Owner *owner =
			store_owner(store, segment_owner(store_segment(store, i)));

		CHECK_FOR_INTERRUPTS();
		near->groups[i] = owner->net;
		near->parties[i] = owner->row;
	}
}

static void
visit_record(const NearSearch *near, const Record *record,
			 ApproachVisitor visitor, void *arg)
{
	Approach approach = {.meets = record->meets,
						 .least = record_distance(near, record)};

	CHECK_FOR_INTERRUPTS();
	for (int i = 0; i < 2; i++)
	{
		const Segment *segment = store_segment(near->store, record->segment[i]);

		approach.id[i] = segment_id(near->store, segment);
		approach.owner[i] = segment_find_owner(near->store, segment);
	}
	visitor(&approach, arg);
}

/*
 * Visit once, in no order, each pair whose segments meet or come within a
 * distance.  Areas play no part.  Its least distance is the first by
 * distance_compare_strictly().
 *
 * With an id_order the pairs are of different ids, and no two rows may share a
 * net.  Without, they are of rows in different nets.
 *
 * It pays to pass the store through sieve_near_others() first.
 */
void
near_visit(const Store *store, double within, SortSupport id_order,
		   ApproachVisitor visitor, void *arg)
{
	NearSearch near = {.store = store};

	budget_begin_scratch(&near.budget, &store->budget);
	pair_map_init(&near.by_parties, &near.budget);
	assign_groups(&near, id_order);
	probe_vertices(&near, within, consider);
	find_crossings(&near);
	for (Size i = 0; i < near.by_parties.count; i++)
		visit_record(&near, &near.records[i], visitor, arg);
	budget_end_scratch(&near.budget);
}

/* Once one is found, the probes that are left need look no farther. */
static void
consider_any(Probe *probe, uint32 segment, void *arg)
{
	NearSearch *near = arg;
	Distance distance = distance_between(
		probe->point, &store_segment(near->store, segment)->span);

	near->has_any = near->has_any || distance_at_most(&distance, probe->radius);
	if (near->has_any)
		probe->radius = 0;
}

/* Whether a vertex is within a distance of a segment of another net. */
bool
near_any_vertex(const Store *store, double within)
{
	NearSearch near = {.store = store};

	budget_begin_scratch(&near.budget, &store->budget);
	assign_groups(&near, NULL);
	probe_vertices(&near, within, consider_any);
	budget_end_scratch(&near.budget);
	return near.has_any;
}
