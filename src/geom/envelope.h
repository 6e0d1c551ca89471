/*
 * envelope.h
 *		A box cut by a slanted strip: what an index knows of some points.
 *
 * A long diagonal leaves its box nearly empty, but lies in a thin strip.  The
 * strip is rounded outwards, so an envelope holds every point that it was made
 * of.
 */
#ifndef SEGSWEEP_ENVELOPE_H
#define SEGSWEEP_ENVELOPE_H

#include "geom/orient.h"

/* Up to this coordinate, no offset overflows. */
#define ENVELOPE_MAX_COORDINATE 0x1p1020

/* A point's offset is y - slope * x; or if steep, x - slope * y. */
typedef struct Slant
{
	double slope; /* from -1 to 1 */
	bool is_steep;
} Slant;

/* A closed range of offsets, inside out if it is empty. */
typedef struct Offsets
{
	double lo;
	double hi;
} Offsets;

typedef struct Envelope
{
	Bounds box;
	Slant slant; /* all zeros if there is no strip, and so is the strip */
	Offsets strip;
} Envelope;

#define OFFSETS_NOWHERE ((Offsets){DBL_MAX, -DBL_MAX})

/* Fetches one of the spans that an envelope is made of. */
typedef const Span *(*SpanReader)(const void *source, uint32 index);

extern Envelope envelope_of_spans(const void *source, SpanReader span,
								  uint32 count);
extern Envelope envelope_union(const Envelope *items, int count);
extern Slant envelope_main_slant(const Envelope *items, int count);

static inline bool
envelope_has_strip(const Envelope *envelope)
{
	return envelope->slant.slope != 0;
}

static inline Offsets
offsets_union(Offsets a, Offsets b)
{
	return (Offsets){Min(a.lo, b.lo), Max(a.hi, b.hi)};
}

static inline Offsets
offsets_times(Offsets a, double factor)
{
	double p = a.lo * factor;
	double q = a.hi * factor;

	return (Offsets){Min(p, q), Max(p, q)};
}

static inline Offsets
offsets_plus(Offsets a, Offsets b)
{
	return (Offsets){a.lo + b.lo, a.hi + b.hi};
}

/* The x of a box, or else its y. */
static inline Offsets
bounds_side(const Bounds *box, bool is_x)
{
	return is_x ? (Offsets){box->lo.x, box->hi.x}
				: (Offsets){box->lo.y, box->hi.y};
}

/*
 * A range that holds the offset of every point of an envelope.
 *
 * Say its own strip is of the offsets y - mx.  At another slope n, a point's
 * offset is the old one plus (m - n)x.  If the other slant is steep, it is
 * (1 - mn)x less n times the old one.  Either is taken over the box.
 *
 * With M the largest coordinate, offsets are within about 2M.  Rounding the
 * factor of x costs at most 3uM, the products 4uM, and the sum and the addition
 * of the margin 4uM each.  The margin is 32uM, and DBL_MIN for underflow.
 */
static inline Offsets
envelope_offsets(const Envelope *envelope, Slant slant)
{
	Offsets along = bounds_side(&envelope->box, !slant.is_steep);
	Offsets across = bounds_side(&envelope->box, slant.is_steep);
	double largest = bounds_magnitude(envelope->box);
	double margin = 32 * ROUNDOFF * largest + DBL_MIN;
	double own_slope = envelope->slant.slope;
	Offsets range;

	if (slant.slope == 0 || across.lo > across.hi)
		return across;
	if (own_slope == slant.slope && envelope->slant.is_steep == slant.is_steep)
		return envelope->strip;
	if (largest > ENVELOPE_MAX_COORDINATE)
		return (Offsets){-DBL_MAX, DBL_MAX};

	range = offsets_plus(across, offsets_times(along, -slant.slope));
	if (envelope_has_strip(envelope))
	{
		/* The one offset is the other, plus a multiple of a coordinate. */
		Offsets cut =
			envelope->slant.is_steep == slant.is_steep
				? offsets_plus(envelope->strip,
							   offsets_times(along, own_slope - slant.slope))
				: offsets_plus(
					  offsets_times(envelope->strip, -slant.slope),
					  offsets_times(across, 1 - own_slope * slant.slope));

		range = (Offsets){Max(range.lo, cut.lo), Min(range.hi, cut.hi)};
	}
	return (Offsets){range.lo - margin, range.hi + margin};
}

/*
 * Whether all of another envelope is more than a distance from one's strip.
 * Offsets differ by at most the root of 2 times the distance.
 */
static inline bool
envelope_strip_misses(const Envelope *envelope, const Envelope *other,
					  double distance)
{
	Offsets range;

	if (!envelope_has_strip(envelope))
		return false;
	range = envelope_offsets(other, envelope->slant);
	return range.lo - envelope->strip.hi > 1.5 * distance ||
		   envelope->strip.lo - range.hi > 1.5 * distance;
}

/* False only if no point of one is within a distance of the other. */
static inline bool
envelopes_may_be_within(const Envelope *a, const Envelope *b, double distance)
{
	Bounds reach = bounds_grow(b->box, distance);

	return bounds_overlap(&a->box, &reach) &&
		   !envelope_strip_misses(a, b, distance) &&
		   !envelope_strip_misses(b, a, distance);
}

#endif
