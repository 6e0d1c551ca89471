/*
 * line.h
 *		Handing one line or ring of a shape to whatever is to take it.
 */
#ifndef SEGSWEEP_LINE_H
#define SEGSWEEP_LINE_H

#include "input/inspection.h"
#include "mend/clean/layer.h"

/*
 * Read a line or ring of the current row.  If must_close, its format says that
 * a ring ends where it starts, so one that does not is invalid.
 */
static pg_attribute_always_inline void
line_read(Collection *collection, const void *source, VertexReader vertex,
		  uint32 count, LineRole role, bool must_close)
{
	Layer *layer = collection->layer;

	if (collection->inspection != NULL)
		inspection_read_line(collection->inspection, source, vertex, count,
							 role, must_close);
	else if (layer != NULL && role != LINE_OPEN)
	{
		for (uint32 i = 0; i < count; i++)
			layer_add_vertex(layer,
							 checked_point(collection, vertex(source, i), ""));
		layer_end_ring(layer, must_close);
	}
	else
		window_read_line(collection, source, vertex, count, role != LINE_OPEN);
	survey_line(collection, source, vertex, count, role);
}

#endif
