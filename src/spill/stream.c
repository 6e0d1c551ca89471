/*
 * stream.c
 *		Feeding a sweep from runs on tape.
 *
 * Each record brings its owner and its net along.  The stream keeps one copy of
 * each for as long as some segment in a slot has it.
 */
#include "postgres.h"

#include "base/progress.h"
#include "spill/stream.h"

/* Unused nets are dropped when there are so many more nets than owners. */
#define SPARE_NETS 16

static inline Datum
keep_value(Stream *stream, RecordValue value)
{
	if (value.size == 0)
		return value.datum;
	return PointerGetDatum(
		memcpy(budget_alloc(&stream->store.budget, value.size),
			   DatumGetPointer(value.datum), value.size));
}

static uint32
add_owner(Stream *stream, const Record *record)
{
	Store *store = &stream->store;
	Owner owner = record_owner(record, keep_value(stream, record->id),
							   stream->rows, stream->nets);
	uint32 number = store->owner_count;

	if (stream->free_owners.count > 0)
	{
		number = stream->free_owners.items[--stream->free_owners.count];
		*store_owner(store, number) = owner;
	}
	else
		store_add_owner(store, owner);
	BUDGET_RESERVE(&store->budget, stream->tenants, stream->tenant_capacity,
				   number, STORE_MAX_SEGMENTS);
	stream->tenants[number] =
		(Tenant){.serial = segment_owner(&record->segment),
				 .frees_id = record->id.size > 0};
	return number;
}

static inline uint32
find_owner(Stream *stream, const Record *record)
{
	bool found;
	PairEntry *entry = pair_map_insert(&stream->by_serial, 0,
									   segment_owner(&record->segment), &found);

	if (!found)
		entry->value = add_owner(stream, record);
	stream->tenants[entry->value].segments++;
	return entry->value;
}

static uint32
take(Feed *feed)
{
	Stream *stream = (Stream *) feed;
	Store *store = &stream->store;
	uint32 slot = store->count;
	Record record;

	if (!merge_next(&stream->merge, &record))
		elog(ERROR, "segsweep's temporary file has too few segments");
	record.segment.label = stream->rows->has_owners
							   ? UInt32GetDatum(find_owner(stream, &record))
							   : keep_value(stream, record.id);
	if (stream->free_slots.count > 0)
		slot = stream->free_slots.items[--stream->free_slots.count];
	else
		store_append(store);
	*store_segment(store, slot) = record.segment;
	return slot;
}

static void
release(Feed *feed, uint32 slot)
{
	Stream *stream = (Stream *) feed;
	Budget *budget = &stream->store.budget;
	const Segment *segment = store_segment(&stream->store, slot);

	index_list_add(&stream->free_slots, budget, slot);
	if (stream->rows->has_owners)
	{
		Tenant *tenant = &stream->tenants[segment_owner(segment)];

		if (--tenant->segments > 0)
			return;
		pair_map_remove(&stream->by_serial,
						pair_map_find(&stream->by_serial, 0, tenant->serial));
		index_list_add(&stream->retired_owners, budget, segment_owner(segment));
		feed->retired++;
	}
	else if (records_have_details(stream->rows))
		budget_free(budget, DatumGetPointer(segment->label));
}

/* Keep only the nets that some owner has. */
static void
renumber_nets(Stream *stream)
{
	Store *store = &stream->store;
	NetNames old = net_names_take(stream->nets);

	for (uint32 i = 0; i < store->owner_count; i++)
	{
		Owner *owner = store_owner(store, i);

		CHECK_FOR_INTERRUPTS();
		if (stream->tenants[i].is_vacant || owner->name == NO_NAME)
			continue;
		owner->name = net_names_number(stream->nets, old.values[owner->name]);
		collection_settle_net(stream->rows, owner);
	}
	net_names_free(&old);
}

static void
recycle(Feed *feed)
{
	Stream *stream = (Stream *) feed;
	Store *store = &stream->store;

	for (uint32 i = 0; i < stream->retired_owners.count; i++)
	{
		uint32 number = stream->retired_owners.items[i];

		CHECK_FOR_INTERRUPTS();
		if (stream->tenants[number].frees_id)
			budget_free(&store->budget,
						DatumGetPointer(store_owner(store, number)->id));
		stream->tenants[number].is_vacant = true;
		index_list_add(&stream->free_owners, &store->budget, number);
	}
	feed->retired = stream->retired_owners.count = 0;
	if (stream->nets != NULL &&
		stream->nets->count > 2 * (uint64) store->owner_count + SPARE_NETS)
		renumber_nets(stream);
}

/*
 * Return a store that is fed with the records of some runs.  The stream must
 * not move until it ends.
 */
const Store *
stream_begin(Stream *stream, RunList *runs, const Collection *rows, Tape *tape)
{
	Store *store = &stream->store;
	Budget budget;

	*stream =
		(Stream){.feed = {take, release, recycle, .total = runs->segments},
				 .rows = rows};
	merge_begin(&stream->merge, runs, rows, tape);
	budget_begin_scratch(&budget, &rows->store.budget);
	store_init(store, budget);
	store->feed = &stream->feed;
	store->joints = rows->store.joints;
	store->disks = rows->store.disks;

	/* A store is known to have owners by its array of them. */
	if (rows->has_owners)
		BUDGET_RESERVE(&store->budget, store->owners, store->owner_capacity, 0,
					   STORE_MAX_SEGMENTS);
	pair_map_init(&stream->by_serial, &store->budget);
	if (rows->nets != NULL)
		stream->nets = net_names_create(rows->nets->type, &store->budget);
	return store;
}

/* Make the store an ordinary one, with all the segments in it. */
void
stream_take_all(Stream *stream)
{
	for (uint32 i = 0; i < stream->feed.total; i++)
	{
		progress_step("collecting", i, stream->feed.total);
		take(&stream->feed);
	}
	merge_end(&stream->merge);
	stream->store.feed = NULL;
	store_end_run(&stream->store);
}

/* It does no harm to end a stream that is not in use. */
void
stream_end(Stream *stream)
{
	if (stream->rows == NULL)
		return;
	budget_end_scratch(&stream->store.budget);
	if (stream->store.feed != NULL)
		merge_end(&stream->merge);
}
