/*
 * view.h
 *		A box of the plane, and its place on the page.
 */
#ifndef SEGSWEEP_VIEW_H
#define SEGSWEEP_VIEW_H

#include "geom/plane.h"

typedef struct View
{
	Bounds box;
	double shrink; /* keeps differences of coordinates finite */
	double extent; /* the box's longer side, times shrink */
	int side;      /* the same, in pixels */
	Vec2 corner;   /* its top left on the page */
	Vec2 size;     /* in pixels */
} View;

extern View view_fit(Bounds box, int left, int top, int side);
extern bool view_meets(const View *view, const Span *span);
extern bool view_clip(const View *view, const Span *span, Span *visible);

static inline bool
view_contains(const View *view, Vec2 p)
{
	Bounds point = {p, p};

	return bounds_overlap(&view->box, &point);
}

/* Pixels from one coordinate to another.  Far out of view, it is infinite. */
static inline double
view_pixels(const View *view, double from, double to)
{
	if (view->extent == 0)
		return 0;
	return (to * view->shrink - from * view->shrink) / view->extent *
		   view->side;
}

/* Pixels from the view's corner to a point: rightwards and downwards. */
static inline Vec2
view_offset(const View *view, Vec2 p)
{
	return (Vec2){view_pixels(view, view->box.lo.x, p.x),
				  view_pixels(view, p.y, view->box.hi.y)};
}

/* Where on the page a point is drawn. */
static inline Vec2
view_place(const View *view, Vec2 p)
{
	Vec2 offset = view_offset(view, p);

	return (Vec2){view->corner.x + offset.x, view->corner.y + offset.y};
}

#endif
