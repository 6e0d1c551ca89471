/*
 * collection.h
 *		Turning the lines of rows into checked segments.
 */
#ifndef SEGSWEEP_COLLECTION_H
#define SEGSWEEP_COLLECTION_H

#include "base/progress.h"
#include "input/ids.h"
#include "sweep/store.h"

typedef struct Collection Collection;
struct ShapeType;

/* Adds to a collection whatever is to be kept of a row.  See shape.h. */
typedef void (*RowTaker)(Collection *collection, struct ShapeType *type,
						 const NullableDatum *id, const NullableDatum *values);

struct Collection
{
	Store store;
	IdType *id_type; /* NULL if rows have no ids */
	IdArena ids;
	struct NetNames *nets; /* NULL if rows have none */
	const Bounds *window;  /* if set, only what lies in it matters */
	struct Layer *layer;   /* if set, it gets the polygons; needs owners */
	struct Survey *survey; /* if set, it sees each line of WKB or a path */
	RowTaker take_row;     /* NULL if a row's segments are to be kept */
	int32 srid;
	bool has_srid;
	bool takes_mixed_srids; /* and srid is then that of the latest shape */
	bool has_polygons;      /* a ring has been read, even if since cleared */
	bool rejects_z_and_m;   /* or else they are ignored */

	bool has_owners;  /* set it before the first row, if they are wanted */
	uint32 row_count; /* if it has owners */

	/* With two queries, the net of an owner is its side: 0 or 1. */
	bool has_sides;
	uint8 side;            /* of the rows being read */
	IdType *first_id_type; /* that of side 0 */

	/* The row being read. */
	bool in_row;
	bool row_is_split; /* some of its segments have been cleared */
	Datum row_id;
	uint32 row_start;   /* its first segment */
	uint32 owner_start; /* the first segment of its latest owner */
	uint32 line_head;   /* one past an unfinished line's first segment, or 0 */
	Size borrowed;      /* what the copies of its shape take of the budget */
	struct Inspection *inspection; /* if set, it gets the shape instead */

	/*
	 * Called before the collection grows, by a chunk or by extra bytes.  It may
	 * save the segments elsewhere, and clear it.  NULL if all must stay in
	 * memory.
	 */
	void (*make_room)(Collection *collection, Size extra);
};

/* A line or ring being added, a vertex at a time. */
typedef struct LineBuilder
{
	Collection *collection;
	bool started;
	Vec2 first;
	Vec2 last;
	Tip last_tip;
} LineBuilder;

extern void collection_begin_scratch(Collection *collection);
extern void collection_end_scratch(Collection *collection);
extern void collection_note_srid(Collection *collection, int32 srid);
extern uint32 collection_take_rows(Collection *collection, uint32 count);
extern void collection_own_row(Collection *collection);
extern void collection_name_row(Collection *collection, uint32 name);
extern void collection_note_reach(Collection *collection);
extern void collection_own_part(Collection *collection, bool is_polygon);
extern void collection_add_disk(Collection *collection, Disk disk);
extern int errdetail_row(const Collection *collection);
extern void reject_coordinates(const Collection *collection, Vec2 p,
							   const char *suffix);

extern void line_end(LineBuilder *line, bool ring);

static inline LineBuilder
line_begin(Collection *collection)
{
	return (LineBuilder){.collection = collection};
}

static inline void
collection_make_room(Collection *collection, Size extra)
{
	if (collection->make_room != NULL)
		collection->make_room(collection, extra);
}

/* Add a segment for the caller to fill in.  Ask for its label afterwards. */
static inline Segment *
collection_append(Collection *collection)
{
	if (unlikely(collection->store.count == collection->store.capacity))
		collection_make_room(collection, 0);
	return store_append(&collection->store);
}

static inline Owner *
collection_latest_owner(const Collection *collection)
{
	return store_owner(&collection->store, collection->store.owner_count - 1);
}

/* The type of the id at a place in a pair or a list. */
static inline IdType *
collection_id_type_at(const Collection *collection, uint32 place)
{
	if (collection->has_sides && place == 0)
		return collection->first_id_type;
	return collection->id_type;
}

/* The type of an owner's id; or for NULL, of any id. */
static inline const IdType *
collection_id_type(const Collection *collection, const Owner *owner)
{
	return collection_id_type_at(collection,
								 collection->has_sides ? owner->net : 0);
}

/* Work out an owner's net, unless that is its side. */
static inline void
collection_settle_net(const Collection *collection, Owner *owner)
{
	if (!collection->has_sides)
		owner->net = owner->name != NO_NAME ? owner->name : owner->row;
}

/* Start a row.  Its id must last as long as the collection. */
static inline void
collection_begin_row(Collection *collection, Datum id)
{
	collection->in_row = true;
	collection->row_id = id;
	if (collection->has_owners)
		collection_own_row(collection);
}

static inline void
collection_end_row(Collection *collection)
{
	if (collection->has_owners)
		collection_note_reach(collection);
	collection->in_row = false;
}

/* Within a row, start the rings of one polygon, or else a line or a point. */
static inline void
collection_begin_part(Collection *collection, bool is_polygon)
{
	if (collection->has_owners && collection->inspection == NULL)
		collection_own_part(collection, is_polygon);
}

/* The label of the segments that are being added. */
static inline Datum
collection_label(const Collection *collection)
{
	if (collection->has_owners)
		return UInt32GetDatum(collection->store.owner_count - 1);
	return collection->row_id;
}

/*
 * Return a point with -0 made 0, or raise an error if it is not finite.  The
 * error appends the suffix to "x" or "y".  collection may be NULL.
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
	segment_set(segment, collection ? collection_label(collection) : (Datum) 0,
				from, end, to, end);
}

static inline void
collection_add_segment(Collection *collection, Vec2 from, Vec2 to)
{
	checked_segment(collection, from, to, collection_append(collection));
}

static inline void
collection_add_point(Collection *collection, Vec2 p)
{
	p = checked_point(collection, p, "");
	collection_add_segment(collection, p, p);
}

/* Add a vertex, unless it repeats the one before. */
static pg_attribute_always_inline void
line_add(LineBuilder *line, Vec2 p)
{
	Store *store = &line->collection->store;

	progress_step("collecting", store->count, 0);
	p = checked_point(line->collection, p, "");
	if (!line->started)
	{
		line->started = true;
		line->first = p;
	}
	else if (!vec2_equal(p, line->last))
	{
		Tip tip = {.joint = store_take_joints(store, 1) + 1};
		Segment *segment = collection_append(line->collection);

		segment_set(segment, collection_label(line->collection), line->last,
					line->last_tip, p, tip);
		line->last_tip = tip;
		if (line->collection->line_head == 0)
			line->collection->line_head = store->count;
	}
	line->last = p;
}

#endif
