/*
 * canvas.h
 *		The SVG document being written, and the elements that all layers use.
 */
#ifndef SEGSWEEP_CANVAS_H
#define SEGSWEEP_CANVAS_H

#include "lib/stringinfo.h"

#include "base/sort.h"
#include "input/collection.h"
#include "sql/picture/view.h"

/* Areas are see-through, so that overlaps come out darker. */
#define AREA_COLOUR "#3C9BD9"
#define AREA_OPACITY "0.3"

/* Where an id is cut, unless there is less room. */
#define MAX_ID_BYTES 200

typedef struct Canvas
{
	const Store *store; /* what is being drawn: points at borrowed */
	IdType *id_type;    /* NULL if there are no rows */
	SortSupport id_order;
	Budget *budget; /* for all that drawing takes */
	Store borrowed; /* the rows' store, with that budget in place of its own */
	StringInfoData out;
	Size charged; /* how much of out the budget knows of */
} Canvas;

extern void canvas_begin(Canvas *canvas, const Store *store, IdType *id_type);
extern text *canvas_end(Canvas *canvas);
extern void canvas_write(Canvas *canvas, const char *format, ...)
	pg_attribute_printf(2, 3);
extern void canvas_write_id(Canvas *canvas, Datum id, int max_bytes);
extern void canvas_open_text(Canvas *canvas, int x, int y);
extern void canvas_open_lines(Canvas *canvas, const char *name,
							  const char *colour, double width);
extern bool canvas_open_line(Canvas *canvas, const View *view,
							 const Span *span);
extern void canvas_write_segment(Canvas *canvas, const View *view,
								 const Segment *segment);
extern void canvas_sort_segments(Canvas *canvas, SortList *segments);

#endif
