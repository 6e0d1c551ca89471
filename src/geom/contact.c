/*
 * contact.c
 *		The contact between one pair of segments.
 */
#include "postgres.h"

#include "geom/contact.h"
#include "geom/orient.h"

/* Where p, a point of the span, lies on it. */
static Place
place_of(Vec2 p, const Span *span, const Place places[2])
{
	if (vec2_equal(p, span->a))
		return places[0];
	return vec2_equal(p, span->b) ? places[1] : PLACE_INSIDE;
}

/* The kind of contact.  The places are those of each span's a and b. */
ContactKind
contact_between(const Span *s, const Place s_places[2], const Span *t,
				const Place t_places[2])
{
	Bounds s_box = span_bounds(s);
	Bounds t_box = span_bounds(t);
	int sa;
	int sb;
	int ta;
	int tb;
	Vec2 common;

	if (!bounds_overlap(&s_box, &t_box))
		return CONTACT_NONE;
	sa = orient(&t->a, &t->b, &s->a);
	sb = orient(&t->a, &t->b, &s->b);
	if (sa * sb > 0)
		return CONTACT_NONE;
	ta = orient(&s->a, &s->b, &t->a);
	tb = orient(&s->a, &s->b, &t->b);
	if (ta * tb > 0)
		return CONTACT_NONE;

	if (sa == 0 && sb == 0 && ta == 0 && tb == 0)
	{
		/* Collinear spans meet if their boxes do. */
		Span shared = contact_shared_span(s, t);

		if (!span_is_point(&shared))
			return CONTACT_OVERLAP;
		common = shared.a;
	}
	else if (sa == 0 || sb == 0)
		common = sa == 0 ? s->a : s->b;
	else if (ta == 0 || tb == 0)
		common = ta == 0 ? t->a : t->b;
	else
		return CONTACT_CROSS;

	return contact_at_point(place_of(common, s, s_places),
							place_of(common, t, t_places));
}

const char *
contact_name(ContactKind kind)
{
	static const char *const names[CONTACT_KINDS] = {
		"none", "end", "vertex", "touch", "overlap", "cross", "inside"};

	return names[kind];
}
