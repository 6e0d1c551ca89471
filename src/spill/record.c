/*
 * record.c
 *		A segment as bytes, with all that is known of its row.
 *
 * After the segment come its details, if the collection calls for any: an
 * OwnerHead if there are owners, the id, and the net's name if it has one.  A
 * value is its size and then its bytes, or else 0 and then a Datum.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/datum.h"

#include "spill/record.h"

typedef struct OwnerHead
{
	uint32 row : 30;
	uint32 is_polygon : 1;
	uint32 has_name : 1;
	uint32 net;
	uint32 reach;
} OwnerHead;

static inline RecordValue
value_of(Datum datum, bool by_value, int16 length)
{
	return (RecordValue){datum,
						 by_value ? 0 : datumGetSize(datum, false, length)};
}

/* Describe a segment of a collection, whose owners have serials from one on. */
void
record_of(Record *record, const Collection *rows, const Segment *segment,
		  uint32 first_serial)
{
	const Owner *owner = segment_find_owner(&rows->store, segment);
	const IdType *type = collection_id_type(rows, owner);

	record->segment = *segment;
	if (!records_have_details(rows))
		return;
	record->id = (RecordValue){segment_id(&rows->store, segment), 0};
	if (type != NULL)
		record->id = value_of(record->id.datum, type->by_value, type->length);
	if (owner == NULL)
		return;

	record->segment.label =
		UInt32GetDatum(first_serial + segment_owner(segment));
	record->owner = *owner;
	if (owner->name != NO_NAME)
		record->name = value_of(rows->nets->values[owner->name],
								rows->nets->type.entry->typbyval,
								rows->nets->type.entry->typlen);
}

/* A record's owner, given a lasting copy of its id.  Its net joins nets. */
Owner
record_owner(const Record *record, Datum id, const Collection *rows,
			 NetNames *nets)
{
	Owner owner = record->owner;

	owner.id = id;
	if (owner.name != NO_NAME)
		owner.name = net_names_number(nets, record->name.datum);
	collection_settle_net(rows, &owner);
	return owner;
}

static inline bool
has_name(const Record *record, const Collection *rows)
{
	return rows->has_owners && record->owner.name != NO_NAME;
}

static inline Size
value_size(RecordValue value)
{
	return sizeof(value.size) + (value.size > 0 ? value.size : sizeof(Datum));
}

/* How many bytes record_write() writes. */
Size
record_size(const Record *record, const Collection *rows)
{
	if (!records_have_details(rows))
		return sizeof(Segment);
	return sizeof(Segment) + (rows->has_owners ? sizeof(OwnerHead) : 0) +
		   value_size(record->id) +
		   (has_name(record, rows) ? value_size(record->name) : 0);
}

static inline void
write_value(Tape *tape, RecordValue value)
{
	tape_write(tape, &value.size, sizeof(value.size));
	if (value.size > 0)
		tape_write(tape, DatumGetPointer(value.datum), value.size);
	else
		tape_write(tape, &value.datum, sizeof(Datum));
}

void
record_write_details(const Record *record, const Collection *rows, Tape *tape)
{
	if (rows->has_owners)
	{
		const Owner *owner = &record->owner;
		OwnerHead head = {owner->row, owner->is_polygon, has_name(record, rows),
						  owner->net, owner->reach};

		tape_write(tape, &head, sizeof(head));
	}
	write_value(tape, record->id);
	if (has_name(record, rows))
		write_value(tape, record->name);
}

static pg_noinline void
read_across_buffers(RunReader *reader, char *to, Size size)
{
	for (;;)
	{
		Size part = Min(size, reader->filled - reader->position);

		memcpy(to, reader->buffer + reader->position, part);
		reader->position += part;
		to += part;
		size -= part;
		if (size == 0)
			return;

		CHECK_FOR_INTERRUPTS();
		if (size > reader->unread.end - reader->unread.start)
			ereport(ERROR, (errcode(ERRCODE_DATA_CORRUPTED),
							errmsg("a run of segments ends within a record")));
		reader->position = 0;
		reader->filled =
			Min(reader->capacity, reader->unread.end - reader->unread.start);
		tape_read(reader->tape, reader->unread.start, reader->buffer,
				  reader->filled);
		reader->unread.start += reader->filled;
	}
}

static inline void
read_bytes(RunReader *reader, void *to, Size size)
{
	if (unlikely(size > reader->filled - reader->position))
	{
		read_across_buffers(reader, to, size);
		return;
	}
	memcpy(to, reader->buffer + reader->position, size);
	reader->position += size;
}

static inline void
read_value(RunReader *reader, RecordValue *value, int which)
{
	ValueRoom *room = reader->room;

	read_bytes(reader, &value->size, sizeof(value->size));
	if (value->size == 0)
	{
		read_bytes(reader, &value->datum, sizeof(Datum));
		return;
	}
	if (value->size > room->size[which])
	{
		room->bytes[which] =
			budget_resize(room->budget, room->bytes[which], 0, value->size);
		room->size[which] = value->size;
	}
	read_bytes(reader, room->bytes[which], value->size);
	value->datum = PointerGetDatum(room->bytes[which]);
}

static inline void
look_ahead(RunReader *reader)
{
	reader->is_used_up = reader->position == reader->filled &&
						 reader->unread.start == reader->unread.end;
	if (!reader->is_used_up)
		read_bytes(reader, &reader->next, sizeof(Segment));
}

/* Its buffer comes from the room's budget. */
void
run_reader_init(RunReader *reader, const Collection *rows, const Tape *tape,
				Run run, Size buffer_size, ValueRoom *room)
{
	*reader = (RunReader){.rows = rows,
						  .tape = tape,
						  .unread = run,
						  .room = room,
						  .capacity = Min(buffer_size, run.end - run.start)};
	reader->buffer = budget_alloc(room->budget, reader->capacity);
	look_ahead(reader);
}

/* The run must not be used up. */
void
run_reader_next(RunReader *reader, Record *record)
{
	const Collection *rows = reader->rows;

	record->segment = reader->next;
	if (rows->has_owners)
	{
		OwnerHead head;

		read_bytes(reader, &head, sizeof(head));
		record->owner = (Owner){.row = head.row,
								.is_polygon = head.is_polygon,
								.net = head.net,
								.name = head.has_name ? 0 : NO_NAME,
								.reach = head.reach};
	}
	if (records_have_details(rows))
		read_value(reader, &record->id, 0);
	else
		record->id = (RecordValue){record->segment.label, 0};
	if (has_name(record, rows))
		read_value(reader, &record->name, 1);
	look_ahead(reader);
}
