/*
 * view.c
 *		A box of the plane, and its place on the page.
 *
 * Coordinates are turned into pixels here, as viewers work in single precision.
 */
#include "postgres.h"

#include "geom/contact.h"
#include "geom/crossing.h"
#include "sql/picture/view.h"

/* Fit a box into a square of the page: at its top, centered, with y up. */
View
view_fit(Bounds box, int left, int top, int side)
{
	Vec2 lo = box.lo;
	Vec2 hi = box.hi;
	double shrink = isfinite(hi.x - lo.x) && isfinite(hi.y - lo.y) ? 1 : 0.5;
	View view = {.box = box, .shrink = shrink, .side = side};

	view.extent =
		Max(hi.x * shrink - lo.x * shrink, hi.y * shrink - lo.y * shrink);
	view.size = view_offset(&view, (Vec2){hi.x, lo.y});
	view.corner = (Vec2){left + (side - view.size.x) / 2, top};
	return view;
}

static bool
spans_meet(const Span *s, const Span *t)
{
	const Place places[2] = {PLACE_END, PLACE_END};

	return contact_between(s, places, t, places) != CONTACT_NONE;
}

/* Whether any of a span is in view: it ends there, or meets a diagonal. */
bool
view_meets(const View *view, const Span *span)
{
	const Bounds *box = &view->box;
	Bounds around = span_bounds(span);
	Span rising = {box->lo, box->hi};
	Span falling = {{box->lo.x, box->hi.y}, {box->hi.x, box->lo.y}};

	return bounds_overlap(box, &around) &&
		   (view_contains(view, span->a) || view_contains(view, span->b) ||
			spans_meet(span, &rising) ||
			(box->lo.x < box->hi.x && spans_meet(span, &falling)));
}

static void
extend(Span *visible, Vec2 p)
{
	if (vec2_less(p, visible->a))
		visible->a = p;
	if (vec2_less(visible->b, p))
		visible->b = p;
}

/*
 * The part of a span that is in view; false if none is.  The cuts are exact
 * before rounding, so a very long span keeps its place in a very small view.
 */
bool
view_clip(const View *view, const Span *span, Span *visible)
{
	const Place places[2] = {PLACE_END, PLACE_END};
	const Vec2 lo = view->box.lo;
	const Vec2 hi = view->box.hi;
	const Span edges[4] = {{lo, {hi.x, lo.y}},
						   {lo, {lo.x, hi.y}},
						   {{lo.x, hi.y}, hi},
						   {{hi.x, lo.y}, hi}};
	const Vec2 points[6] = {span->a, span->b,      lo,
							hi,      {lo.x, hi.y}, {hi.x, lo.y}};

	if (view_contains(view, span->a) && view_contains(view, span->b))
	{
		*visible = *span;
		return true;
	}
	*visible = (Span){{INFINITY, 0}, {-INFINITY, 0}};
	for (Size i = 0; i < lengthof(points); i++)
	{
		Span point = {points[i], points[i]};

		if (view_contains(view, points[i]) && spans_meet(span, &point))
			extend(visible, points[i]);
	}
	for (Size i = 0; i < lengthof(edges); i++)
	{
		Crossing crossing;

		if (contact_between(span, places, &edges[i], places) != CONTACT_CROSS)
			continue;
		crossing_init(&crossing, span, &edges[i]);
		extend(visible, crossing_round(&crossing));
	}
	return isfinite(visible->a.x);
}
