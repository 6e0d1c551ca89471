/*
 * scene.c
 *		Choosing what a picture shows.
 *
 * Distances here are rounded: they frame the picture, and decide no conflict.
 */
#include "postgres.h"

#include "geom/crossing.h"
#include "sql/picture/scene.h"
#include "base/progress.h"
#include "base/sort.h"

/* A neighbourhood starts at this many segments, and halves until it fits. */
#define NEIGHBOURHOOD_SEGMENTS 1000

typedef struct Source
{
	const Store *store;
	SortSupport id_order;
} Source;

static bool
in_view(const Scene *scene, Vec2 p)
{
	Bounds point = {p, p};

	return bounds_overlap(&scene->view, &point);
}

/* Roughly, the half-width of the least square about p that meets the span. */
static double
distance_to(const Span *span, Vec2 p, double shrink)
{
	Vec2 a = {span->a.x * shrink - p.x * shrink,
			  span->a.y * shrink - p.y * shrink};
	Vec2 step = {span->b.x * shrink - span->a.x * shrink,
				 span->b.y * shrink - span->a.y * shrink};
	double length = hypot(step.x, step.y);

	if (length > 0)
	{
		Vec2 unit = {step.x / length, step.y / length};
		double along = Max(0, Min(-(a.x * unit.x + a.y * unit.y), length));

		a = (Vec2){a.x + along * unit.x, a.y + along * unit.y};
	}
	return Max(fabs(a.x), fabs(a.y)) / shrink;
}

static int
compare_segments(uint32 a, uint32 b, const void *arg)
{
	const Source *source = arg;
	const Segment *first = store_segment(source->store, a);
	const Segment *second = store_segment(source->store, b);
	int order = segment_compare_geometry(first, second);

	return order != 0 ? order
					  : segment_compare_ids(first, second, source->id_order);
}

/* All segments by distance from the focus, after the focus's own two. */
static SortItem *
sort_by_distance(Scene *scene, const Source *source, const Conflict *focus)
{
	const Store *store = source->store;
	const Bounds *all = &scene->view;
	Budget *budget = &scene->drawn.budget;
	SortItem *items = budget_alloc(budget, store->count * sizeof(SortItem));
	double extent = (all->hi.x - all->lo.x) + (all->hi.y - all->lo.y);
	double shrink = isfinite(4 * extent) ? 1 : 0x1p-4;

	for (uint32 i = 0; i < store->count; i++)
	{
		const Segment *segment = store_segment(store, i);

		progress_step("drawing", i, store->count);
		items[i].index = i;
		items[i].key =
			segment == focus->first || segment == focus->second
				? -1
				: distance_to(&segment->span, focus->location, shrink);
	}
	sort_items(budget, items, store->count, compare_segments, source);
	return items;
}

/* The least endpoint of all, as the focus when there is no conflict. */
static Vec2
least_point(const Store *store)
{
	Vec2 least = store_segment(store, 0)->span.a;

	for (uint32 i = 1; i < store->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (vec2_less(store_segment(store, i)->span.a, least))
			least = store_segment(store, i)->span.a;
	}
	return least;
}

/* Keep a conflict that is in view.  Stops at one too many. */
static bool
add_mark(const Conflict *conflict, void *arg)
{
	Scene *scene = arg;

	if (in_view(scene, conflict->location))
		scene->marks[scene->mark_count++] = *conflict;
	return scene->mark_count <= SCENE_MAX_CONFLICTS &&
		   conflict->location.x <= scene->view.hi.x;
}

/* Take the first count segments, in a view that stops short of the next. */
static void
frame(Scene *scene, const Store *store, const SortItem *nearest, uint32 count,
	  Vec2 focus)
{
	double reach = count < store->count ? nearest[count].key : 0;
	Bounds *view = &scene->view;

	scene->drawn.count = 0;
	for (uint32 i = 0; i < count; i++)
		*store_append(&scene->drawn) = *store_segment(store, nearest[i].index);

	*view = store_bounds(&scene->drawn, 0, count);
	if (reach > 0)
		*view = (Bounds){{Max(view->lo.x, focus.x - reach),
						  Max(view->lo.y, focus.y - reach)},
						 {Min(view->hi.x, focus.x + reach),
						  Min(view->hi.y, focus.y + reach)}};
}

/* The scene must not move until scene_end(). */
void
scene_begin(Scene *scene, const Store *store, Allow allow, SortSupport id_order)
{
	Source source = {store, id_order};
	Conflict focus = {0};
	uint32 count = store->count;
	const SortItem *nearest;

	*scene = (Scene){0};
	store_begin_scratch(&scene->drawn, store);
	if (count == 0)
		return;

	scene->tally = conflicts_count(store, allow);
	if (tally_conflicts(&scene->tally, allow) > 0)
		conflicts_first(store, allow, id_order, &focus);
	else
		focus.location = least_point(store);
	if (count > SCENE_MAX_SEGMENTS ||
		tally_conflicts(&scene->tally, allow) > SCENE_MAX_CONFLICTS)
		count = Min(count - 1, NEIGHBOURHOOD_SEGMENTS);

	scene->view = store_bounds(store, 0, store->count);
	nearest = sort_by_distance(scene, &source, &focus);
	scene->marks = budget_alloc(
		&scene->drawn.budget,
		Min(tally_conflicts(&scene->tally, allow), SCENE_MAX_CONFLICTS + 1) *
			sizeof(Conflict));
	do
	{
		frame(scene, store, nearest, count, focus.location);
		scene->mark_count = 0;
		conflicts_visit(&scene->drawn, allow, id_order, add_mark, scene);
		count /= 2;
	} while (scene->mark_count > SCENE_MAX_CONFLICTS);
}

void
scene_end(Scene *scene)
{
	budget_end_scratch(&scene->drawn.budget);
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
scene_clip(const Scene *scene, const Span *span, Span *visible)
{
	const Place places[2] = {PLACE_END, PLACE_END};
	const Vec2 lo = scene->view.lo;
	const Vec2 hi = scene->view.hi;
	const Span edges[4] = {{lo, {hi.x, lo.y}},
						   {lo, {lo.x, hi.y}},
						   {{lo.x, hi.y}, hi},
						   {{hi.x, lo.y}, hi}};
	const Vec2 points[6] = {span->a, span->b,      lo,
							hi,      {lo.x, hi.y}, {hi.x, lo.y}};

	*visible = (Span){{INFINITY, 0}, {-INFINITY, 0}};
	for (Size i = 0; i < lengthof(points); i++)
	{
		Span point = {points[i], points[i]};

		if (in_view(scene, points[i]) &&
			contact_between(span, places, &point, places) != CONTACT_NONE)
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
