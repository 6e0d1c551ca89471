/*
 * inset.c
 *		The first conflict of a large picture, close up.
 *
 * Distances here are rounded: they frame the inset, and decide no conflict.
 */
#include "postgres.h"

#include "base/progress.h"
#include "sql/picture/inset.h"
#include "sql/picture/shade.h"

/*
 * The inset reaches no further than this many segments that miss the conflict,
 * than this many lengths of either segment in it, or than this part of the map.
 */
#define NEIGHBOURS 12
#define LENGTHS 3
#define PART_OF_MAP 16

#define MAX_LINES 300 /* of each party */
#define MAX_MARKS 20
#define RING_RADIUS 20
#define MAX_CAPTION_ID_BYTES 32

/*
 * Who a segment belongs to.  The first party is drawn wide, under the second.
 */
typedef enum Party
{
	PARTY_FIRST,
	PARTY_SECOND,
	PARTY_BYSTANDERS,
	PARTIES
} Party;

static const struct
{
	const char *name;
	const char *colour;
	double width;
} styles[PARTIES] = {[PARTY_FIRST] = {"id1", "#E69F00", 5},
					 [PARTY_SECOND] = {"id2", "#332288", 2},
					 [PARTY_BYSTANDERS] = {"lines", "#888", 1}};

/*
 * Roughly, the half-width of the least square about p that meets the span.
 * It is 0 if the span misses p by no more than rounding could.
 */
static double
distance_to(const Span *span, Vec2 p)
{
	const double shrink = 0x1p-4; /* keeps all of this finite */
	Vec2 at = {p.x * shrink, p.y * shrink};
	Vec2 a = {span->a.x * shrink - at.x, span->a.y * shrink - at.y};
	Vec2 step = {span->b.x * shrink - span->a.x * shrink,
				 span->b.y * shrink - span->a.y * shrink};
	double length = hypot(step.x, step.y);
	double noise = (length + fabs(at.x) + fabs(at.y)) * 0x1p-44;
	double distance;

	if (length > 0)
	{
		Vec2 unit = {step.x / length, step.y / length};
		double along = Max(0, Min(-(a.x * unit.x + a.y * unit.y), length));

		a = (Vec2){a.x + along * unit.x, a.y + along * unit.y};
	}
	distance = Max(fabs(a.x), fabs(a.y));
	return distance > noise ? distance / shrink : 0;
}

static double
greatest_reach(const View *map, const Conflict *conflict)
{
	double reach = map->extent / PART_OF_MAP / map->shrink;

	for (int i = 0; i < 2 && conflict->kind != CONTACT_INSIDE; i++)
	{
		const Span *span = &conflict->segment[i]->span;
		double length = hypot(span->b.x - span->a.x, span->b.y - span->a.y);

		if (length > 0)
			reach = Min(reach, LENGTHS * length);
	}
	return reach;
}

/* The square that the inset shows. */
static Bounds
choose_box(const Store *store, Vec2 focus, double reach)
{
	double nearest[NEIGHBOURS]; /* distances, in order */

	for (int i = 0; i < NEIGHBOURS; i++)
		nearest[i] = reach;
	for (uint32 i = 0; i < store->count; i++)
	{
		double distance = distance_to(&store_segment(store, i)->span, focus);
		int place = NEIGHBOURS - 1;

		progress_step("drawing", i, store->count);
		if (distance == 0 || distance >= reach)
			continue;
		for (; place > 0 && nearest[place - 1] > distance; place--)
			nearest[place] = nearest[place - 1];
		nearest[place] = distance;
		reach = nearest[NEIGHBOURS - 1];
	}
	return (Bounds){
		{Max(focus.x - reach, -DBL_MAX), Max(focus.y - reach, -DBL_MAX)},
		{Min(focus.x + reach, DBL_MAX), Min(focus.y + reach, DBL_MAX)}};
}

/* The parties to a contact are two segments, and to an inside two rows. */
static Party
party_of(const Canvas *canvas, const Conflict *conflict, const Segment *segment)
{
	for (int party = PARTY_FIRST; party <= PARTY_SECOND; party++)
		if (conflict->kind == CONTACT_INSIDE
				? ids_compare(segment_id(canvas->store, segment),
							  conflict->id[party], canvas->id_order) == 0
				: segment == conflict->segment[party])
			return (Party) party;
	return PARTY_BYSTANDERS;
}

/* Draw the segments, or an even sample.  Returns how many were left out. */
static uint32
write_party(Canvas *canvas, const View *view, Party party, SortList *segments)
{
	uint32 drawn = Min(segments->count, MAX_LINES);

	canvas_sort_segments(canvas, segments);
	canvas_open_lines(canvas, styles[party].name, styles[party].colour,
					  styles[party].width);
	for (uint64 i = 0; i < drawn; i++)
	{
		uint32 index = segments->items[i * segments->count / drawn].index;

		canvas_write_segment(canvas, view, store_segment(canvas->store, index));
	}
	canvas_write(canvas, "</g>\n");
	budget_free(canvas->budget, segments->items);
	return segments->count - drawn;
}

/* Draw the segments in view.  Returns how many were left out. */
static uint32
write_lines(Canvas *canvas, const View *view, const Conflict *first)
{
	const Store *store = canvas->store;
	SortList lists[PARTIES] = {{0}};
	uint32 left_out;

	for (uint32 i = 0; i < store->count; i++)
	{
		const Segment *segment = store_segment(store, i);

		progress_step("drawing", i, store->count);
		if (view_meets(view, &segment->span))
			sort_list_add(&lists[party_of(canvas, first, segment)],
						  canvas->budget, segment->span.a.x, i);
	}
	left_out =
		write_party(canvas, view, PARTY_BYSTANDERS, &lists[PARTY_BYSTANDERS]);
	for (int party = PARTY_FIRST; party <= PARTY_SECOND; party++)
		left_out += write_party(canvas, view, (Party) party, &lists[party]);
	return left_out;
}

/* Mark the next few conflicts in view.  A mark would hide the first. */
static void
write_marks(Canvas *canvas, const View *view, const Marks *marks)
{
	for (uint32 i = 1, drawn = 0; i < marks->count && drawn < MAX_MARKS; i++)
	{
		const Conflict *conflict = &marks->items[i];

		CHECK_FOR_INTERRUPTS();
		if (view_contains(view, conflict->location) &&
			!vec2_equal(conflict->location, conflict[-1].location))
		{
			mark_draw(canvas, view, conflict, false);
			drawn++;
		}
	}
	mark_write_ring(canvas, view_place(view, marks->items[0].location),
					RING_RADIUS);
}

static void
write_caption(Canvas *canvas, const View *view, int left, int top,
			  const Conflict *first, uint32 left_out)
{
	for (int party = PARTY_FIRST; party <= PARTY_SECOND; party++)
	{
		top += 20;
		canvas_write(
			canvas, "<path d=\"M%d %dh20\" stroke=\"%s\" stroke-width=\"%g\"/>",
			left, top - 4, styles[party].colour, styles[party].width);
		canvas_open_text(canvas, left + 28, top);
		canvas_write_id(canvas, first->id[party], MAX_CAPTION_ID_BYTES);
		canvas_write(canvas, "</text>\n");
	}
	canvas_open_text(canvas, left, top + 20);
	canvas_write(canvas, "The box is %.3g across</text>\n", view->extent);
	if (left_out > 0)
	{
		canvas_open_text(canvas, left, top + 40);
		canvas_write(canvas, "Segments left out: %u</text>\n", left_out);
	}
}

/* There must be a conflict.  The title goes above top, the caption below. */
void
inset_draw(Canvas *canvas, const View *map, int left, int top,
		   const Marks *marks)
{
	const Conflict *first = &marks->items[0];
	Bounds box =
		choose_box(canvas->store, first->location, greatest_reach(map, first));
	View view = view_fit(box, left, top, INSET_SIZE);
	uint32 left_out;

	view.corner.y += (INSET_SIZE - view.size.y) / 2;
	canvas_write(canvas, "<g class=\"inset\">\n");
	canvas_open_text(canvas, left, top - 8);
	canvas_write(canvas, "The first conflict, close up</text>\n");
	if (first->kind == CONTACT_INSIDE)
		shade_draw(canvas, &view);
	left_out = write_lines(canvas, &view, first);
	canvas_write(canvas,
				 "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" "
				 "fill=\"none\" stroke=\"#000\"/>\n",
				 left, top, INSET_SIZE, INSET_SIZE);
	write_marks(canvas, &view, marks);
	write_caption(canvas, &view, left, top + INSET_SIZE, first, left_out);
	canvas_write(canvas, "</g>\n");
}
