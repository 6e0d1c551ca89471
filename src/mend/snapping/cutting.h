/*
 * cutting.h
 *		Replacing borders with their parts, which go through some sites.
 */
#ifndef SEGSWEEP_CUTTING_H
#define SEGSWEEP_CUTTING_H

#include "mend/snapping/state.h"

extern void add_cut(Snapping *snapping, SortList *list, const Border *lead,
					uint32 site, bool moves_border);
extern void cut_borders(Borders *borders, SortList *list);

#endif
