/*
 * record.h
 *		A segment as bytes, with all that is known of its row.
 *
 * A run is a series of records in the order of their left endpoints.  Each
 * stands alone, so runs can be merged, and read with nothing else in memory.
 * They never outlive the query, and only pass between processes of one server.
 */
#ifndef SEGSWEEP_RECORD_H
#define SEGSWEEP_RECORD_H

#include "input/collection.h"
#include "input/net_names.h"
#include "spill/tape.h"

/* An id or a net. */
typedef struct RecordValue
{
	Datum datum;
	uint32 size; /* of what it points to; 0 if it is passed by value */
} RecordValue;

typedef struct Record
{
	Segment segment; /* with owners, its label is its owner's serial number */
	Owner owner;     /* with owners; lacks its id and its name's number */
	RecordValue id;
	RecordValue name; /* of its net, unless owner.name is NO_NAME */
} Record;

typedef struct Run
{
	uint64 start; /* on its tape */
	uint64 end;
} Run;

/* Reads one run.  The values of a record last until the next is read. */
typedef struct RunReader
{
	Segment next; /* that of the next record, unless the run is used up */
	bool is_used_up;
	const Collection *rows;
	const Tape *tape;
	Run unread; /* what is not yet in the buffer */
	char *buffer;
	uint32 capacity;
	uint32 position;
	uint32 filled;
	struct ValueRoom *room;
} RunReader;

/* Aligned memory for the values of one record, which readers may share. */
typedef struct ValueRoom
{
	Budget *budget;
	char *bytes[2];
	Size size[2];
} ValueRoom;

extern void record_of(Record *record, const Collection *rows,
					  const Segment *segment, uint32 first_serial);
extern Owner record_owner(const Record *record, Datum id,
						  const Collection *rows, NetNames *nets);
extern Size record_size(const Record *record, const Collection *rows);
extern void record_write_details(const Record *record, const Collection *rows,
								 Tape *tape);

extern void run_reader_init(RunReader *reader, const Collection *rows,
							const Tape *tape, Run run, Size buffer_size,
							ValueRoom *room);
extern void run_reader_next(RunReader *reader, Record *record);

/* Whether a collection's records are more than their segments. */
static inline bool
records_have_details(const Collection *rows)
{
	return rows->has_owners ||
		   (rows->id_type != NULL && !rows->id_type->by_value);
}

static inline void
record_write(const Record *record, const Collection *rows, Tape *tape)
{
	tape_write(tape, &record->segment, sizeof(Segment));
	if (records_have_details(rows))
		record_write_details(record, rows, tape);
}

#endif
