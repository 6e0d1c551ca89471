/*
 * areas.h
 *		The pairs of rows of which one reaches into the area of the other.
 */
#ifndef SEGSWEEP_AREAS_H
#define SEGSWEEP_AREAS_H

#include "find/areas/shares.h"

extern void areas_visit(const Store *store, SortSupport id_order,
						ConflictVisitor visitor, void *arg);
extern void areas_measure(const Store *store, ConflictVisitor visit_conflict,
						  ShareVisitor visit_share, void *arg);

#endif
