/*
 * marks.h
 *		The conflicts to mark, and their symbols and words.
 */
#ifndef SEGSWEEP_MARKS_H
#define SEGSWEEP_MARKS_H

#include "find/conflict.h"
#include "sql/picture/canvas.h"

/* The least conflicts, in order. */
typedef struct Marks
{
	Conflict *items;
	uint32 count;
	uint32 capacity;
	bool is_complete; /* there are no others */
} Marks;

extern Marks marks_list(Canvas *canvas, Allow allow, uint32 limit);
extern const char *mark_colour(ContactKind kind);
extern void mark_write_symbol(Canvas *canvas, ContactKind kind, Vec2 at);
extern void mark_write_ring(Canvas *canvas, Vec2 at, int radius);
extern void mark_write_text(Canvas *canvas, const Conflict *conflict);
extern void mark_draw(Canvas *canvas, const View *view,
					  const Conflict *conflict, bool is_first);

#endif
