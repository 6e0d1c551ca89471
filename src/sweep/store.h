/*
 * store.h
 *		The segments of one group, in the order that they came.
 *
 * Coordinates are finite, and never -0.  Sweeps only read a store, so it can be
 * swept, added to and swept again.
 */
#ifndef SEGSWEEP_STORE_H
#define SEGSWEEP_STORE_H

#include "base/budget.h"
#include "base/prefetch.h"
#include "geom/contact.h"
#include "geom/disk.h"
#include "sweep/feed.h"

/* Joint numbers and sums of two counts must fit their fields. */
#define STORE_MAX_SEGMENTS ((UINT64CONST(1) << 30) - 1)

#define STORE_CHUNK_BITS 18
#define STORE_CHUNK_SIZE ((uint32) 1 << STORE_CHUNK_BITS)

/* What a segment knows about one of its endpoints. */
typedef struct Tip
{
	uint32 joint : 30;   /* shared with the neighbour in its line, or 0 */
	uint32 is_end : 1;   /* an end of the line */
	uint32 is_start : 1; /* given first */
} Tip;

typedef struct Segment
{
	Span span;
	Datum label; /* its row's id; or its owner's number, if there are owners */
	Tip tip[2];  /* at span.a and span.b */
} Segment;

/*
 * What a segment belongs to, where an id does not say enough: one polygon of a
 * row, or some of its lines and points.
 */
typedef struct Owner
{
	Datum id;
	uint32 row : 31; /* numbered from 0 */
	uint32 is_polygon : 1;
	uint32 net;   /* owners of one net never conflict; all of a row have one */
	uint32 name;  /* the number of the net that the user gave it, or NO_NAME */
	uint32 reach; /* its row has no x whose reach_of() is greater */
} Owner;

#define NO_NAME PG_UINT32_MAX

/* The sweeps take two queries for two nets, and leave the user's to this. */
static inline bool
owners_share_name(const Owner *a, const Owner *b)
{
	return a->name != NO_NAME && a->name == b->name;
}

/* A rough x, that never falls as x rises. */
static inline uint32
reach_of(double x)
{
	return (uint32) (double_to_rank(x) >> 32);
}

/*
 * Segments lie in chunks, so a large store grows without copying.  Only the
 * first chunk starts small and doubles.
 */
typedef struct Store
{
	Budget budget;
	Segment **chunks;
	Segment *first_chunk; /* chunks points here while there is only one */
	uint32 count;
	uint32 capacity;
	uint32 joints; /* no joint number is greater; 0 if there are none */
	bool disks;    /* holds disks instead of segments */

	Owner *owners; /* NULL if labels are ids */
	uint32 owner_count;
	uint32 owner_capacity;

	Feed *feed; /* NULL if all the segments are here */

	/* Runs that are sorted by span.a; of use only if they cover the store. */
	uint32 *run_ends;
	uint32 run_count;
	uint32 run_capacity;
} Store;

extern void store_init(Store *store, Budget budget);
extern void store_begin_scratch(Store *store, const Store *source);
extern void store_reject_count(void);
extern Size store_next_growth(const Store *store);
extern void store_grow(Store *store);
extern void store_clear(Store *store);
extern void store_add_owner(Store *store, Owner owner);
extern void store_end_run(Store *store);
extern Bounds store_bounds(const Store *store, uint32 from, uint32 to);
extern int segment_compare_geometry(const Segment *a, const Segment *b);

static inline void
store_require_countable(uint64 segments)
{
	if (unlikely(segments > STORE_MAX_SEGMENTS))
		store_reject_count();
}

/* Reserve joint numbers, and return the number before the first of them. */
static inline uint32
store_take_joints(Store *store, uint32 count)
{
	store_require_countable((uint64) store->joints + count);
	store->joints += count;
	return store->joints - count;
}

static inline Segment *
store_segment(const Store *store, uint32 index)
{
	Assert(index < store->count);
	return &store->chunks[index >> STORE_CHUNK_BITS][index % STORE_CHUNK_SIZE];
}

static inline Owner *
store_owner(const Store *store, uint32 number)
{
	Assert(number < store->owner_count);
	return &store->owners[number];
}

/* How many segments a sweep will meet. */
static inline uint32
store_total(const Store *store)
{
	return store->feed ? store->feed->total : store->count;
}

/* The number of a segment's owner, in a store that has them. */
static inline uint32
segment_owner(const Segment *segment)
{
	return DatumGetUInt32(segment->label);
}

/* The net of the segment at an index, in a store that has owners. */
static inline uint32
store_net(const Store *store, uint32 index)
{
	return store_owner(store, segment_owner(store_segment(store, index)))->net;
}

/* A segment's owner, or NULL if the store has none. */
static inline const Owner *
segment_find_owner(const Store *store, const Segment *segment)
{
	return store->owners ? store_owner(store, segment_owner(segment)) : NULL;
}

/* The id of a segment's row. */
static inline Datum
segment_id(const Store *store, const Segment *segment)
{
	if (store->owners == NULL)
		return segment->label;
	return store_owner(store, segment_owner(segment))->id;
}

/* Add a segment for the caller to fill in.  Earlier ones may move. */
static inline Segment *
store_append(Store *store)
{
	if (unlikely(store->count == store->capacity))
		store_grow(store);
	return store_segment(store, store->count++);
}

/*
 * Start loading a segment that is about to be read.  Unless this is inlined
 * early, GCC takes it for a function without effect and drops the call.
 */
static pg_attribute_always_inline void
store_prefetch(const Store *store, uint32 index)
{
	const Segment *segment = store_segment(store, index);

	PREFETCH(segment);
	PREFETCH(&segment->tip[1]);
}

static pg_attribute_always_inline void
store_prefetch_owner(const Store *store, uint32 index)
{
	PREFETCH(
		&store_owner(store, segment_owner(store_segment(store, index)))->net);
}

/* Fill in a segment that runs from one point to another. */
static inline void
segment_set(Segment *segment, Datum label, Vec2 from, Tip from_tip, Vec2 to,
			Tip to_tip)
{
	Vec2 *const ends[2] = {&segment->span.a, &segment->span.b};
	int reversed = vec2_less(to, from);

	from_tip.is_start = true;
	*ends[reversed] = from;
	*ends[!reversed] = to;
	segment->label = label;
	segment->tip[reversed] = from_tip;
	segment->tip[!reversed] = to_tip;
}

/* A segment's endpoints in the order that they were given. */
static inline Vec2
segment_start(const Segment *segment)
{
	return segment->tip[0].is_start ? segment->span.a : segment->span.b;
}

static inline Vec2
segment_finish(const Segment *segment)
{
	return segment->tip[0].is_start ? segment->span.b : segment->span.a;
}

/* The tips at those two endpoints. */
static inline Tip *
segment_start_tip(Segment *segment)
{
	return &segment->tip[segment->tip[0].is_start ? 0 : 1];
}

static inline Tip *
segment_finish_tip(Segment *segment)
{
	return &segment->tip[segment->tip[0].is_start ? 1 : 0];
}

static inline Place
tip_place(Tip tip)
{
	return tip.is_end ? PLACE_END : PLACE_VERTEX;
}

/* The contact between two segments that are not neighbours. */
static inline ContactKind
segment_contact(const Segment *s, const Segment *t)
{
	const Place s_places[2] = {tip_place(s->tip[0]), tip_place(s->tip[1])};
	const Place t_places[2] = {tip_place(t->tip[0]), tip_place(t->tip[1])};

	return contact_between(&s->span, s_places, &t->span, t_places);
}

/* A disk takes a segment's room: the center in a, the radius in b.x. */
static inline Segment
segment_from_disk(Datum label, Disk disk)
{
	return (Segment){.span = {disk.center, {disk.radius, 0}}, .label = label};
}

static inline Disk
segment_disk(const Segment *segment)
{
	return (Disk){segment->span.a, segment->span.b.x};
}

#endif
