/*
 * marks.c
 *		The conflicts to mark, and their symbols and words.
 */
#include "postgres.h"

#include "find/conflicts.h"
#include "sql/common/describe.h"
#include "sql/picture/marks.h"

#define RING_RADIUS 15

/* Okabe and Ito's colour-blind-safe palette, and a shape for each kind too. */
static const struct
{
	const char *colour;
	const char *outline;
} styles[CONTACT_KINDS] = {
	[CONTACT_END] = {"#E69F00", "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z"},
	[CONTACT_VERTEX] = {"#CC79A7", "m0-7l7 7l-7 7l-7-7z"},
	[CONTACT_TOUCH] = {"#009E73", "m0-7l7 12h-14z"},
	[CONTACT_OVERLAP] = {"#0072B2", "m-5-5h10v10h-10z"},
	[CONTACT_CROSS] =
		{"#D55E00", "m0-3l4-4l3 3l-4 4l4 4l-3 3l-4-4l-4 4l-3-3l4-4l-4-4l3-3z"},
	[CONTACT_INSIDE] = {"#D55E00", "m-7 0l3.5-6h7l3.5 6l-3.5 6h-7z"},
};

static bool
keep_conflict(const Conflict *conflict, void *arg)
{
	Marks *marks = arg;

	if (marks->count == marks->capacity)
		marks->is_complete = false;
	else
		marks->items[marks->count++] = *conflict;
	return marks->is_complete;
}

/* List up to limit conflicts of the canvas's store. */
Marks
marks_list(Canvas *canvas, Allow allow, uint32 limit)
{
	uint64 segments = canvas->store->count;
	Marks marks = {.capacity = (uint32) Min(limit, segments * segments / 2),
				   .is_complete = true};

	marks.items =
		budget_alloc(canvas->budget, marks.capacity * sizeof(Conflict));
	conflicts_visit(canvas->store, allow, canvas->id_order, keep_conflict,
					&marks);
	return marks;
}

const char *
mark_colour(ContactKind kind)
{
	return styles[kind].colour;
}

void
mark_write_symbol(Canvas *canvas, ContactKind kind, Vec2 at)
{
	canvas_write(canvas,
				 "<path d=\"M%.2f %.2f%s\" fill=\"%s\" stroke=\"#fff\"/>", at.x,
				 at.y, styles[kind].outline, styles[kind].colour);
}

/* What singles out the first conflict. */
void
mark_write_ring(Canvas *canvas, Vec2 at, int radius)
{
	canvas_write(canvas,
				 "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%d\" "
				 "fill=\"none\" stroke=\"#000\" stroke-width=\"2\"/>",
				 at.x, at.y, radius);
}

void
mark_write_text(Canvas *canvas, const Conflict *conflict)
{
	char *location = describe_point(conflict->location);

	canvas_write_id(canvas, conflict->id[0], MAX_ID_BYTES);
	canvas_write(canvas, " and ");
	canvas_write_id(canvas, conflict->id[1], MAX_ID_BYTES);
	canvas_write(canvas, ": %s at %s", contact_name(conflict->kind), location);
	pfree(location);
}

/* Mark one conflict, whose location is in view. */
void
mark_draw(Canvas *canvas, const View *view, const Conflict *conflict,
		  bool is_first)
{
	Vec2 at = view_place(view, conflict->location);

	canvas_write(canvas, "<g class=\"%s%s\"><title>",
				 contact_name(conflict->kind), is_first ? " first" : "");
	mark_write_text(canvas, conflict);
	canvas_write(canvas, "</title>");
	if (conflict->kind == CONTACT_OVERLAP)
	{
		Span shared = contact_shared_span(&conflict->segment[0]->span,
										  &conflict->segment[1]->span);

		if (canvas_open_line(canvas, view, &shared))
			canvas_write(canvas, " stroke=\"%s\" stroke-width=\"4\"/>",
						 mark_colour(CONTACT_OVERLAP));
	}
	mark_write_symbol(canvas, conflict->kind, at);
	if (is_first)
		mark_write_ring(canvas, at, RING_RADIUS);
	canvas_write(canvas, "</g>\n");
}
