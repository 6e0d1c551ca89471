/*
 * window.h
 *		Reading a line of which only the part within a box matters.
 *
 * A run of vertices beyond one side of the box gives way to its first and its
 * last.  That changes nothing in the box, not even what a ring encloses.
 */
#ifndef SEGSWEEP_WINDOW_H
#define SEGSWEEP_WINDOW_H

#include "miscadmin.h"

#include "input/collection.h"

/* Fetches a vertex, by its number, from whatever holds the line. */
typedef Vec2 (*VertexReader)(const void *source, uint32 index);

/* Add a whole line or ring, thinned if the collection has a window. */
static pg_attribute_always_inline void
window_read_line(Collection *collection, const void *source,
				 VertexReader vertex, uint32 count, bool ring)
{
	const Bounds *window = collection->window;
	LineBuilder line = line_begin(collection);

	for (uint32 i = 0; i < count; i++)
	{
		Vec2 p = vertex(source, i);
		int beyond = window ? bounds_sides_beyond((Bounds){p, p}, window) : 0;

		line_add(&line, p);
		if (beyond == 0)
			continue;
		for (; i + 1 < count; i++)
		{
			Vec2 next = vertex(source, i + 1);

			CHECK_FOR_INTERRUPTS();
			beyond &= bounds_sides_beyond((Bounds){next, next}, window);
			if (beyond == 0 || !vec2_is_finite(next))
				break;
			p = next;
		}
		line_add(&line, p);
	}
	line_end(&line, ring);
}

#endif
