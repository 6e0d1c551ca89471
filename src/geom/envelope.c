/*
 * envelope.c
 *		Choosing the strip of an envelope.
 *
 * Any slant will do, so rounding here can only make an envelope looser.
 */
#include "postgres.h"

#include "geom/envelope.h"

/* A strip that leaves more of its box than this is not worth keeping. */
#define GREATEST_SHARE 0.5

/* How much of a box a strip leaves, at most.  It may be infinite. */
static inline double
share_of(const Bounds *box, Slant slant, Offsets strip)
{
	Offsets across = bounds_side(box, slant.is_steep);

	return (strip.hi - strip.lo) / (across.hi - across.lo);
}

static inline bool
can_have_strip(const Bounds *box)
{
	return bounds_magnitude(*box) <= ENVELOPE_MAX_COORDINATE &&
		   box->lo.x < box->hi.x && box->lo.y < box->hi.y;
}

/* Give an envelope another strip of all its points, if that is better. */
static void
offer_strip(Envelope *envelope, Slant slant, Offsets strip)
{
	double best =
		envelope_has_strip(envelope)
			? share_of(&envelope->box, envelope->slant, envelope->strip)
			: GREATEST_SHARE;

	if (slant.slope != 0 && share_of(&envelope->box, slant, strip) < best)
	{
		envelope->slant = slant;
		envelope->strip = strip;
	}
}

/*
 * The envelope of some spans.  Its strip runs between the points that are
 * farthest apart along the box's longer side.
 */
Envelope
envelope_of_spans(const void *source, SpanReader span, uint32 count)
{
	Envelope result = {.box = BOUNDS_NOWHERE};
	Bounds *box = &result.box;
	Bounds opposite = {0}; /* the other coordinate of a point on each side */
	Offsets strip = OFFSETS_NOWHERE;
	Slant slant;

	for (uint64 i = 0; i < 2 * (uint64) count; i++)
	{
		Vec2 p = span_endpoint(span(source, i / 2), (int) (i % 2));

		*box = bounds_union(*box, (Bounds){p, p});
		opposite.lo.y = p.x == box->lo.x ? p.y : opposite.lo.y;
		opposite.hi.y = p.x == box->hi.x ? p.y : opposite.hi.y;
		opposite.lo.x = p.y == box->lo.y ? p.x : opposite.lo.x;
		opposite.hi.x = p.y == box->hi.y ? p.x : opposite.hi.x;
	}
	if (!can_have_strip(box))
		return result;

	slant.is_steep = box->hi.y - box->lo.y > box->hi.x - box->lo.x;
	slant.slope =
		slant.is_steep
			? (opposite.hi.x - opposite.lo.x) / (box->hi.y - box->lo.y)
			: (opposite.hi.y - opposite.lo.y) / (box->hi.x - box->lo.x);
	for (uint64 i = 0; i < 2 * (uint64) count; i++)
	{
		Vec2 p = span_endpoint(span(source, i / 2), (int) (i % 2));

		strip = offsets_union(
			strip, envelope_offsets(&(Envelope){.box = {p, p}}, slant));
	}
	offer_strip(&result, slant, strip);
	return result;
}

/* The slant of the longest envelope that has a strip; or else zeros. */
Slant
envelope_main_slant(const Envelope *items, int count)
{
	Slant slant = {0};
	double longest = 0;

	for (int i = 0; i < count; i++)
	{
		Offsets along = bounds_side(&items[i].box, !items[i].slant.is_steep);

		if (envelope_has_strip(&items[i]) && along.hi - along.lo > longest)
		{
			longest = along.hi - along.lo;
			slant = items[i].slant;
		}
	}
	return slant;
}

static void
offer_slant(Envelope *envelope, Slant slant, const Envelope *items, int count)
{
	Offsets strip = OFFSETS_NOWHERE;

	if (slant.slope == 0)
		return;
	for (int i = 0; i < count; i++)
		strip = offsets_union(strip, envelope_offsets(&items[i], slant));
	offer_strip(envelope, slant, strip);
}

/* An envelope of some others.  It tends to be the first, if that holds all. */
Envelope
envelope_union(const Envelope *items, int count)
{
	Envelope result = {.box = BOUNDS_NOWHERE};

	for (int i = 0; i < count; i++)
		result.box = bounds_union(result.box, items[i].box);
	if (can_have_strip(&result.box))
	{
		offer_slant(&result, items[0].slant, items, count);
		offer_slant(&result, envelope_main_slant(items, count), items, count);
	}
	return result;
}
