/*
 * clusters.h
 *		Counting the conflicts that lie close together on the page.
 */
#ifndef SEGSWEEP_CLUSTERS_H
#define SEGSWEEP_CLUSTERS_H

#include "sql/picture/marks.h"

extern Tally clusters_draw(Canvas *canvas, const View *view, Allow allow,
						   const Marks *marks);

#endif
