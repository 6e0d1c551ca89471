/*
 * store.h
 *		The segments of one group, in the order that they came.
 *
 * Coordinates are finite, and never -0.  Sweeps only read a store, so it can be
 * swept, added to and swept again.
 */
#ifndef SEGSWEEP_STORE_H
#define SEGSWEEP_STORE_H

#include "geom/contact.h"
#include "geom/disk.h"
#include "base/budget.h"

/* Joint numbers and sums of two counts must fit their fields. */
#define STORE_MAX_SEGMENTS ((UINT64CONST(1) << 30) - 1)

#define STORE_CHUNK_BITS 18
#define STORE_CHUNK_SIZE ((uint32) 1 << STORE_CHUNK_BITS)

#ifdef __GNUC__
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void) (address))
#endif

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
	Datum id;
	Tip tip[2]; /* at span.a and span.b */
} Segment;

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

	/* Runs that are sorted by span.a.  They count if they cover the store. */
	uint32 *run_ends;
	uint32 run_count;
	uint32 run_capacity;
} Store;

extern void store_init(Store *store, Budget budget);
extern void store_begin_scratch(Store *store, const Store *source);
extern void store_grow(Store *store);
extern void store_end_run(Store *store);
extern uint32 store_take_joints(Store *store, uint32 count);
extern Bounds store_bounds(const Store *store, uint32 from, uint32 to);
extern int segment_compare_geometry(const Segment *a, const Segment *b);

static inline Segment *
store_segment(const Store *store, uint32 index)
{
	Assert(index < store->count);
	return &store->chunks[index >> STORE_CHUNK_BITS][index % STORE_CHUNK_SIZE];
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

/* Fill in a segment that runs from one point to another. */
static inline void
segment_set(Segment *segment, Datum id, Vec2 from, Tip from_tip, Vec2 to,
			Tip to_tip)
{
	Vec2 *const ends[2] = {&segment->span.a, &segment->span.b};
	int reversed = vec2_less(to, from);

	from_tip.is_start = true;
	*ends[reversed] = from;
	*ends[!reversed] = to;
	segment->id = id;
	segment->tip[reversed] = from_tip;
	segment->tip[!reversed] = to_tip;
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
segment_from_disk(Datum id, Disk disk)
{
	return (Segment){.span = {disk.center, {disk.radius, 0}}, .id = id};
}

static inline Disk
segment_disk(const Segment *segment)
{
	return (Disk){segment->span.a, segment->span.b.x};
}

#endif
