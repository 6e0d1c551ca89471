/*
 * collection.h
 *		Turning the lines of rows into checked segments.
 */
#ifndef SEGSWEEP_COLLECTION_H
#define SEGSWEEP_COLLECTION_H

#include "input/ids.h"
#include "sweep/store.h"

typedef struct Collection
{
	Store store;
	IdType *id_type; /* NULL if rows have no ids */
	IdArena ids;
	Datum row_id; /* of the row being read */
	int32 srid;
	bool has_srid;
} Collection;

/* A line or ring being added, a vertex at a time. */
typedef struct LineBuilder
{
	Collection *collection;
	uint32 first_segment;
	bool started;
	Vec2 first;
	Vec2 last;
	Tip last_tip;
} LineBuilder;

extern void collection_begin_scratch(Collection *collection);
extern void collection_end_scratch(Collection *collection);
extern void collection_note_srid(Collection *collection, int32 srid);
extern void collection_add_disk(Collection *collection, Disk disk);
extern int errdetail_row(const Collection *collection);
extern void reject_coordinates(const Collection *collection, Vec2 p,
							   const char *suffix);

extern void line_add(LineBuilder *line, Vec2 p);
extern void line_end(LineBuilder *line, bool ring);

static inline LineBuilder
line_begin(Collection *collection)
{
	return (LineBuilder){.collection = collection,
						 .first_segment = collection->store.count};
}

/* Give the id of the shape that comes next. */
static inline void
collection_begin_row(Collection *collection, Datum id, bool id_is_null)
{
	if (unlikely(id_is_null))
		ereport(ERROR, (errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
						errmsg("a row has a shape but a null id"),
						errhint("Give each row an id, or use ctid.")));
	if (!collection->id_type->by_value)
		id = id_copy(collection->id_type, id, &collection->ids,
					 &collection->store.budget);
	collection->row_id = id;
}

/*
 * A point with -0 made 0, or an error in which the suffix follows "x" or "y".
 * collection may be NULL.
 */
static inline Vec2
checked_point(const Collection *collection, Vec2 p, const char *suffix)
{
	if (unlikely(!vec2_is_finite(p)))
		reject_coordinates(collection, p, suffix);
	return (Vec2){p.x + 0.0, p.y + 0.0};
}

/* Fill in a segment that is a whole line.  collection may be NULL. */
static inline void
checked_segment(const Collection *collection, Vec2 from, Vec2 to,
				Segment *segment)
{
	const Tip end = {.is_end = true};

	from = checked_point(collection, from, "1");
	to = checked_point(collection, to, "2");
	segment_set(segment, collection ? collection->row_id : (Datum) 0, from, end,
				to, end);
}

static inline void
collection_add_segment(Collection *collection, Vec2 from, Vec2 to)
{
	checked_segment(collection, from, to, store_append(&collection->store));
}

static inline void
collection_add_point(Collection *collection, Vec2 p)
{
	p = checked_point(collection, p, "");
	collection_add_segment(collection, p, p);
}

#endif
