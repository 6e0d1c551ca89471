/*
 * svg.c
 *		Writing a scene as a self-contained SVG document.
 *
 * Coordinates are turned into pixels here, as viewers work in single precision.
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/builtins.h"

#include "input/allow.h"
#include "sql/common/describe.h"
#include "sql/picture/scene.h"
#include "sql/picture/svg.h"

#define WIDTH 800
#define MARGIN 40
#define PLOT_SIZE (WIDTH - 2 * MARGIN)
#define LEGEND_HEIGHT 84
#define MAX_ID_BYTES 200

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
};

typedef struct Canvas
{
	StringInfoData out;
	Size charged; /* how much of out the budget knows of */
	Scene scene;
	const IdType *id_type;
	double shrink; /* keeps differences of coordinates finite */
	double extent; /* the view's longer side, times shrink */
	Vec2 size;     /* of the view, in pixels */
} Canvas;

/* Call before each element, so that the buffer counts as it grows. */
static void
begin_element(Canvas *canvas)
{
	CHECK_FOR_INTERRUPTS();
	budget_charge(&canvas->scene.drawn.budget,
				  canvas->out.maxlen - canvas->charged);
	canvas->charged = canvas->out.maxlen;
}

/* Pixels from one coordinate to another. */
static double
pixels_between(const Canvas *canvas, double from, double to)
{
	if (canvas->extent == 0)
		return 0;
	return (to * canvas->shrink - from * canvas->shrink) / canvas->extent *
		   PLOT_SIZE;
}

static void
fit_view(Canvas *canvas)
{
	Vec2 lo = canvas->scene.view.lo;
	Vec2 hi = canvas->scene.view.hi;
	double shrink = isfinite(hi.x - lo.x) && isfinite(hi.y - lo.y) ? 1 : 0.5;

	canvas->shrink = shrink;
	canvas->extent =
		Max(hi.x * shrink - lo.x * shrink, hi.y * shrink - lo.y * shrink);
	canvas->size = (Vec2){pixels_between(canvas, lo.x, hi.x),
						  pixels_between(canvas, lo.y, hi.y)};
}

/* Where a point in view is drawn: centered, with y up. */
static Vec2
to_pixels(const Canvas *canvas, Vec2 p)
{
	const Bounds *view = &canvas->scene.view;

	return (Vec2){(WIDTH - canvas->size.x) / 2 +
					  pixels_between(canvas, view->lo.x, p.x),
				  MARGIN + pixels_between(canvas, p.y, view->hi.y)};
}

/* Whether XML has no way to write the character, not even as a reference. */
static bool
is_unwritable(const char *c)
{
	if ((unsigned char) *c < ' ')
		return *c != '\t' && *c != '\n' && *c != '\r';
	return GetDatabaseEncoding() == PG_UTF8 &&
		   (strncmp(c, "\xEF\xBF\xBE", 3) == 0 ||
			strncmp(c, "\xEF\xBF\xBF", 3) == 0);
}

static void
write_id(Canvas *canvas, Datum id)
{
	char *text = id_to_cstring(canvas->id_type, id);
	int length = pg_mbcliplen(text, (int) strlen(text), MAX_ID_BYTES);

	for (int i = 0, step; i < length; i += step)
	{
		step = pg_encoding_mblen(GetDatabaseEncoding(), &text[i]);
		if (is_unwritable(&text[i]))
			appendStringInfoString(&canvas->out, "&#xFFFD;");
		else if (text[i] == '<')
			appendStringInfoString(&canvas->out, "&lt;");
		else if (text[i] == '>')
			appendStringInfoString(&canvas->out, "&gt;");
		else if (text[i] == '&')
			appendStringInfoString(&canvas->out, "&amp;");
		else if (strchr("\"'\t\n\r", text[i]) != NULL)
			appendStringInfo(&canvas->out, "&#%d;", text[i]);
		else
			appendBinaryStringInfo(&canvas->out, &text[i], step);
	}
	if (text[length] != '\0')
		appendStringInfoString(&canvas->out, "&#x2026;");
	pfree(text);
}

/* Open a line element for the visible part of a span; false if none is. */
static bool
open_line(Canvas *canvas, const Span *span)
{
	Span visible;
	Vec2 a;
	Vec2 b;

	if (!scene_clip(&canvas->scene, span, &visible))
		return false;
	a = to_pixels(canvas, visible.a);
	b = to_pixels(canvas, visible.b);
	appendStringInfo(&canvas->out,
					 "<line x1=\"%.2f\" y1=\"%.2f\" x2=\"%.2f\" y2=\"%.2f\"",
					 a.x, a.y, b.x, b.y);
	return true;
}

static void
write_segment(Canvas *canvas, const Segment *segment)
{
	begin_element(canvas);
	if (!open_line(canvas, &segment->span))
		return;
	if (span_is_point(&segment->span))
		appendStringInfoString(&canvas->out, " stroke-width=\"5\"");
	appendStringInfoString(&canvas->out, "><title>");
	write_id(canvas, segment->id);
	appendStringInfoString(&canvas->out, "</title></line>\n");
}

static void
write_symbol(Canvas *canvas, ContactKind kind, Vec2 at)
{
	appendStringInfo(&canvas->out,
					 "<path d=\"M%.2f %.2f%s\" fill=\"%s\" stroke=\"#fff\"/>",
					 at.x, at.y, styles[kind].outline, styles[kind].colour);
}

static void
write_conflict_text(Canvas *canvas, const Conflict *conflict)
{
	char *location = describe_point(conflict->location);

	write_id(canvas, conflict->first->id);
	appendStringInfoString(&canvas->out, " and ");
	write_id(canvas, conflict->second->id);
	appendStringInfo(&canvas->out, ": %s at %s", contact_name(conflict->kind),
					 location);
	pfree(location);
}

static void
write_mark(Canvas *canvas, const Conflict *conflict, bool is_first)
{
	Span shared =
		contact_shared_span(&conflict->first->span, &conflict->second->span);
	Vec2 at = to_pixels(canvas, conflict->location);

	begin_element(canvas);
	appendStringInfo(&canvas->out, "<g class=\"%s%s\"><title>",
					 contact_name(conflict->kind), is_first ? " first" : "");
	write_conflict_text(canvas, conflict);
	appendStringInfoString(&canvas->out, "</title>");
	if (conflict->kind == CONTACT_OVERLAP && open_line(canvas, &shared))
		appendStringInfo(&canvas->out, " stroke=\"%s\" stroke-width=\"4\"/>",
						 styles[CONTACT_OVERLAP].colour);
	write_symbol(canvas, conflict->kind, at);
	if (is_first)
		appendStringInfo(&canvas->out,
						 "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"15\" "
						 "fill=\"none\" stroke=\"#000\" stroke-width=\"2\"/>",
						 at.x, at.y);
	appendStringInfoString(&canvas->out, "</g>\n");
}

static void
open_text(Canvas *canvas, int x, int y)
{
	appendStringInfo(&canvas->out, "<text x=\"%d\" y=\"%d\">", x, y);
}

static void
write_legend(Canvas *canvas, int top, Allow allow, uint32 segments)
{
	const Scene *scene = &canvas->scene;
	StringInfo out = &canvas->out;
	int x = MARGIN;

	appendStringInfoString(out, "<g class=\"legend\" font-size=\"13\" "
								"font-family=\"sans-serif\" fill=\"#222\">\n");
	for (int kind = (int) allow + 1; kind < CONTACT_KINDS; kind++)
	{
		int start;

		write_symbol(canvas, (ContactKind) kind, (Vec2){x + 7, top + 10});
		open_text(canvas, x + 20, top + 15);
		start = out->len;
		appendStringInfo(out, "%s: %lld", contact_name((ContactKind) kind),
						 (long long) scene->tally.of[kind]);
		x += 40 + 8 * (out->len - start);
		appendStringInfoString(out, "</text>\n");
	}

	open_text(canvas, MARGIN, top + 40);
	if (scene->mark_count > 0)
	{
		appendStringInfoString(out, "First (ringed): ");
		write_conflict_text(canvas, &scene->marks[0]);
	}
	else
		appendStringInfoString(out, "No conflicts");
	appendStringInfoString(out, "</text>\n");

	open_text(canvas, MARGIN, top + 62);
	if (scene->drawn.count < segments)
		appendStringInfo(
			out, "Showing only the neighbourhood of the %s: %u of ",
			scene->mark_count > 0 ? "first conflict" : "leftmost point",
			scene->drawn.count);
	appendStringInfo(out, "%u segment%s", segments, segments == 1 ? "" : "s");
	if (segments > 0)
		appendStringInfo(out, ", allow '%s'", allow_name(allow));
	appendStringInfoString(out, "</text>\n</g>\n");
}

/* The rows must be lines, with ids unless there are none. */
text *
svg_draw(const Collection *rows, Allow allow)
{
	Canvas canvas = {.id_type = rows->id_type};
	Scene *scene = &canvas.scene;
	int legend_top;
	text *result;

	scene_begin(scene, &rows->store, allow,
				rows->id_type ? &rows->id_type->order : NULL);
	fit_view(&canvas);
	legend_top = 2 * MARGIN + (int) ceil(canvas.size.y);

	initStringInfo(&canvas.out);
	appendStringInfo(
		&canvas.out,
		"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
		"viewBox=\"0 0 %d %d\">\n"
		"<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
		"<g class=\"lines\" stroke=\"#888\" stroke-width=\"1.5\" "
		"stroke-linecap=\"round\">\n",
		WIDTH, legend_top + LEGEND_HEIGHT, WIDTH, legend_top + LEGEND_HEIGHT);
	for (uint32 i = 0; i < scene->drawn.count; i++)
		write_segment(&canvas, store_segment(&scene->drawn, i));
	appendStringInfoString(&canvas.out, "</g>\n");

	/* The first goes last, so that it lies on top. */
	for (uint32 i = scene->mark_count; i-- > 0;)
		write_mark(&canvas, &scene->marks[i], i == 0);
	write_legend(&canvas, legend_top, allow, rows->store.count);
	appendStringInfoString(&canvas.out, "</svg>\n");

	budget_charge(&scene->drawn.budget, canvas.out.len);
	result = cstring_to_text_with_len(canvas.out.data, canvas.out.len);
	pfree(canvas.out.data);
	scene_end(scene);
	return result;
}
