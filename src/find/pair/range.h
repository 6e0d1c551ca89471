/*
 * range.h
 *		Some consecutive segments of a store: one side of a question about two.
 */
#ifndef SEGSWEEP_RANGE_H
#define SEGSWEEP_RANGE_H

#include "sweep/store.h"

typedef struct Range
{
	const Store *store;
	uint32 from;
	uint32 to;
} Range;

extern void ranges_begin_scratch(Store *scratch, Range a, Range b);
extern Range range_copy_near(Store *copy, Range range, Range other,
							 double within);
extern Range range_copy_unrolled(Store *copy, Range shape);
extern bool range_encloses(Range rings, Vec2 p);

/* An owner for the copy of one side, which is a row and a net of its own. */
static inline Owner
side_owner(uint32 side, Datum id, bool is_polygon)
{
	return (Owner){.id = id,
				   .row = side,
				   .is_polygon = is_polygon,
				   .net = side,
				   .name = NO_NAME,
				   .reach = PG_UINT32_MAX};
}

static inline Range
range_from(const Store *store, uint32 from)
{
	return (Range){store, from, store->count};
}

static inline uint32
range_size(Range range)
{
	return range.to - range.from;
}

/* The box of an empty range is inside out. */
static inline Bounds
range_bounds(Range range)
{
	if (range_size(range) == 0)
		return BOUNDS_NOWHERE;
	return store_bounds(range.store, range.from, range.to);
}

static inline Range
range_first_half(Range range)
{
	return (Range){range.store, range.from, range.from + range_size(range) / 2};
}

static inline Range
range_second_half(Range range)
{
	return (Range){range.store, range_first_half(range).to, range.to};
}

#endif
