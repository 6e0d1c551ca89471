/*
 * canvas.c
 *		The SVG document being written, and the elements that all layers use.
 */
#include "postgres.h"

#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/builtins.h"

#include "find/conflict.h"
#include "sql/picture/canvas.h"

/* Sweeps of its store count what the canvas holds.  It must not move. */
void
canvas_begin(Canvas *canvas, const Store *store, IdType *id_type)
{
	*canvas = (Canvas){.store = &canvas->borrowed,
					   .id_type = id_type,
					   .id_order = id_type ? &id_type->order : NULL,
					   .budget = &canvas->borrowed.budget,
					   .borrowed = *store};
	budget_begin_scratch(canvas->budget, &store->budget);
	initStringInfo(&canvas->out);
}

/* Return the document, and free all that came from the canvas's budget. */
text *
canvas_end(Canvas *canvas)
{
	text *result;

	budget_charge(canvas->budget, canvas->out.len);
	result = cstring_to_text_with_len(canvas->out.data, canvas->out.len);
	pfree(canvas->out.data);
	budget_end_scratch(canvas->budget);
	return result;
}

/* Append markup.  Checks for interrupts, and counts the buffer as it grows. */
void
canvas_write(Canvas *canvas, const char *format, ...)
{
	CHECK_FOR_INTERRUPTS();
	for (;;)
	{
		va_list args;
		int needed;

		va_start(args, format);
		needed = appendStringInfoVA(&canvas->out, format, args);
		va_end(args);
		if (needed == 0)
			break;
		enlargeStringInfo(&canvas->out, needed);
	}
	budget_charge(canvas->budget, canvas->out.maxlen - canvas->charged);
	canvas->charged = canvas->out.maxlen;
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

/* Append an id as text, whatever it holds. */
void
canvas_write_id(Canvas *canvas, Datum id, int max_bytes)
{
	char *text = id_to_cstring(canvas->id_type, id);
	int length = pg_mbcliplen(text, (int) strlen(text), max_bytes);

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

void
canvas_open_text(Canvas *canvas, int x, int y)
{
	canvas_write(canvas, "<text x=\"%d\" y=\"%d\">", x, y);
}

/* Open a group for segments. */
void
canvas_open_lines(Canvas *canvas, const char *name, const char *colour,
				  double width)
{
	canvas_write(canvas,
				 "<g class=\"%s\" stroke=\"%s\" stroke-width=\"%g\" "
				 "stroke-linecap=\"round\">\n",
				 name, colour, width);
}

/* Open a line element for the visible part of a span; false if none is. */
bool
canvas_open_line(Canvas *canvas, const View *view, const Span *span)
{
	Span visible;
	Vec2 a;
	Vec2 b;

	if (!view_clip(view, span, &visible))
		return false;
	a = view_place(view, visible.a);
	b = view_place(view, visible.b);
	canvas_write(canvas,
				 "<line x1=\"%.2f\" y1=\"%.2f\" x2=\"%.2f\" y2=\"%.2f\"", a.x,
				 a.y, b.x, b.y);
	return true;
}

/* Draw a segment, with its id on hover. */
void
canvas_write_segment(Canvas *canvas, const View *view, const Segment *segment)
{
	if (!canvas_open_line(canvas, view, &segment->span))
		return;
	if (span_is_point(&segment->span))
		canvas_write(canvas, " stroke-width=\"5\"");
	canvas_write(canvas, "><title>");
	canvas_write_id(canvas, segment_id(canvas->store, segment), MAX_ID_BYTES);
	canvas_write(canvas, "</title></line>\n");
}

static int
compare_segments(uint32 a, uint32 b, const void *arg)
{
	const Canvas *canvas = arg;

	return segment_compare(canvas->store, store_segment(canvas->store, a),
						   store_segment(canvas->store, b), canvas->id_order);
}

/* Sort segments by key, and then in an order that owes nothing to the rows'. */
void
canvas_sort_segments(Canvas *canvas, SortList *segments)
{
	sort_items(canvas->budget, segments->items, segments->count,
			   compare_segments, canvas);
}
