/*
 * contact.h
 *		The kinds of contact between two segments, and the levels of allow.
 */
#ifndef SEGSWEEP_CONTACT_H
#define SEGSWEEP_CONTACT_H

#include "geom/plane.h"

/* From the mildest to the gravest. */
typedef enum ContactKind
{
	CONTACT_NONE,
	CONTACT_END,
	CONTACT_VERTEX,
	CONTACT_TOUCH,
	CONTACT_OVERLAP,
	CONTACT_CROSS,
	CONTACT_INSIDE /* of two rows, and only at ALLOW_BORDERS */
} ContactKind;

#define CONTACT_KINDS (CONTACT_INSIDE + 1)

/* Each level has the value of the gravest kind that it permits. */
typedef enum Allow
{
	ALLOW_NONE = CONTACT_NONE,
	ALLOW_ENDS = CONTACT_END,
	ALLOW_VERTICES = CONTACT_VERTEX,
	ALLOW_TOUCHES = CONTACT_TOUCH,
	ALLOW_OVERLAPS = CONTACT_OVERLAP,
	ALLOW_BORDERS = CONTACT_CROSS
} Allow;

#define ALLOW_LEVELS (ALLOW_BORDERS + 1)

/* Numbers of contacts, by kind. */
typedef struct Tally
{
	int64 of[CONTACT_KINDS];
} Tally;

/* Where on a segment a point lies. */
typedef enum Place
{
	PLACE_END,    /* at an endpoint that is an end of the segment's line */
	PLACE_VERTEX, /* at any other endpoint */
	PLACE_INSIDE
} Place;

extern ContactKind contact_between(const Span *s, const Place s_places[2],
								   const Span *t, const Place t_places[2]);
extern const char *contact_name(ContactKind kind);

static inline bool
contact_is_conflict(ContactKind kind, Allow allow)
{
	return (int) kind > (int) allow;
}

/* How many of the contacts are conflicts. */
static inline int64
tally_conflicts(const Tally *tally, Allow allow)
{
	int64 conflicts = 0;

	for (int kind = (int) allow + 1; kind < CONTACT_KINDS; kind++)
		conflicts += tally->of[kind];
	return conflicts;
}

/* The kind of a contact that is a single point. */
static inline ContactKind
contact_at_point(Place a, Place b)
{
	if (a == PLACE_INSIDE || b == PLACE_INSIDE)
		return a == b ? CONTACT_CROSS : CONTACT_TOUCH;
	return a == PLACE_END && b == PLACE_END ? CONTACT_END : CONTACT_VERTEX;
}

/* The stretch that two overlapping spans have in common. */
static inline Span
contact_shared_span(const Span *s, const Span *t)
{
	return (Span){vec2_less(s->a, t->a) ? t->a : s->a,
				  vec2_less(s->b, t->b) ? s->b : t->b};
}

#endif
