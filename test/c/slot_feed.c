/*
 * slot_feed.c
 *		A feed that spoils and reuses all that a sweep hands back.
 *
 * It also numbers the nets anew whenever it may.  One is open at a time.
 */
#include "postgres.h"

#include "base/index_list.h"
#include "slot_feed.h"

#define ABSENT PG_UINT32_MAX

/* A spoilt segment seems never to end, and names no id and no owner. */
static const Segment spoilt_segment = {
	.span = {{-DBL_MAX, DBL_MAX}, {DBL_MAX, -DBL_MAX}}, .label = 0x7E7E7E7E};
static const Owner spoilt_owner = {.id = 0x7E7E7E7E, .row = 0x7E7E7E7E};

/* Where an owner of the source is now. */
typedef struct Lodging
{
	uint32 number; /* only if it has segments */
	uint32 segments;
} Lodging;

static struct
{
	Feed feed;
	const Store *source; /* NULL if closed */
	Store store;
	uint32 *order; /* of the source's segments */
	uint32 taken;
	uint32 *origins;   /* by slot: the segment of the source, or ABSENT */
	Lodging *lodgings; /* by owner of the source */
	IndexList free_slots;
	IndexList retired_owners;
	IndexList free_owners;
	uint32 net_shift;
	bool keeps_nets;
} fed;

uint64 slots_reused;
uint64 owners_reused;

static uint32
lodge(uint32 source_owner)
{
	Lodging *lodging = &fed.lodgings[source_owner];
	Owner owner = *store_owner(fed.source, source_owner);

	if (lodging->segments++ > 0)
		return lodging->number;
	owner.net += fed.net_shift;
	if (fed.free_owners.count == 0)
	{
		store_add_owner(&fed.store, owner);
		return lodging->number = fed.store.owner_count - 1;
	}
	owners_reused++;
	lodging->number = fed.free_owners.items[--fed.free_owners.count];
	*store_owner(&fed.store, lodging->number) = owner;
	return lodging->number;
}

static uint32
take(Feed *feed)
{
	uint32 slot = fed.store.count;
	Segment segment;

	Assert(fed.taken < feed->total);
	if (fed.free_slots.count > 0)
	{
		slot = fed.free_slots.items[--fed.free_slots.count];
		slots_reused++;
	}
	else
		store_append(&fed.store);
	fed.origins[slot] = fed.order[fed.taken++];
	segment = *store_segment(fed.source, fed.origins[slot]);
	if (fed.source->owners != NULL)
		segment.label = UInt32GetDatum(lodge(segment_owner(&segment)));
	*store_segment(&fed.store, slot) = segment;
	return slot;
}

static void
release(Feed *feed, uint32 slot)
{
	Assert(fed.origins[slot] != ABSENT);
	if (fed.source->owners != NULL)
	{
		Lodging *lodging = &fed.lodgings[segment_owner(
			store_segment(fed.source, fed.origins[slot]))];

		if (--lodging->segments == 0)
			index_list_add(&fed.retired_owners, &fed.store.budget,
						   lodging->number);

		/* Overstated, so that an area sweep tidies up at once. */
		feed->retired = 1000 * fed.retired_owners.count;
	}
	fed.origins[slot] = ABSENT;
	*store_segment(&fed.store, slot) = spoilt_segment;
	index_list_add(&fed.free_slots, &fed.store.budget, slot);
}

static void
recycle(Feed *feed)
{
	for (uint32 i = 0; i < fed.retired_owners.count; i++)
	{
		*store_owner(&fed.store, fed.retired_owners.items[i]) = spoilt_owner;
		index_list_add(&fed.free_owners, &fed.store.budget,
					   fed.retired_owners.items[i]);
	}
	feed->retired = fed.retired_owners.count = 0;
	if (fed.keeps_nets)
		return;
	fed.net_shift++;
	for (uint32 i = 0; i < fed.store.owner_count; i++)
		store_owner(&fed.store, i)->net++;
}

static int
compare_starts(const void *a, const void *b)
{
	Vec2 p = store_segment(fed.source, *(const uint32 *) a)->span.a;
	Vec2 q = store_segment(fed.source, *(const uint32 *) b)->span.a;

	return vec2_compare(p, q);
}

/* A store that is fed with the segments of another, for one sweep. */
const Store *
slot_feed_open(const Store *source)
{
	Budget *budget = &fed.store.budget;

	slot_feed_close();
	fed.feed = (Feed){take, release, recycle, .total = source->count};
	fed.source = source;
	store_begin_scratch(&fed.store, NULL);
	fed.store.feed = &fed.feed;
	fed.store.joints = source->joints;
	if (source->owners != NULL)
		BUDGET_RESERVE(budget, fed.store.owners, fed.store.owner_capacity, 0,
					   STORE_MAX_SEGMENTS);

	fed.origins = budget_alloc(budget, source->count * sizeof(uint32));
	fed.order = budget_alloc(budget, source->count * sizeof(uint32));
	for (uint32 i = 0; i < source->count; i++)
		fed.order[i] = i;
	qsort(fed.order, source->count, sizeof(uint32), compare_starts);
	fed.lodgings = budget_alloc(budget, source->owner_count * sizeof(Lodging));
	memset(fed.lodgings, 0, source->owner_count * sizeof(Lodging));
	return &fed.store;
}

/* Do not number the nets anew, as for the sides of two queries. */
void
slot_feed_keep_nets(void)
{
	fed.keeps_nets = true;
}

void
slot_feed_close(void)
{
	if (fed.source != NULL)
		budget_end_scratch(&fed.store.budget);
	memset(&fed, 0, sizeof(fed));
}
