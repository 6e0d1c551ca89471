/*
 * all.h
 *		All k conflicts among n segments, in O((n + k) log n).
 */
#ifndef SEGSWEEP_ALL_H
#define SEGSWEEP_ALL_H

#include "find/conflict.h"

extern Tally lines_count(const Store *store, Allow allow);
extern void lines_locate(const Store *store, Allow allow, TallyVisitor visitor,
						 void *arg);
extern void lines_visit(const Store *store, Allow allow, SortSupport id_order,
						ConflictVisitor visitor, void *arg);
extern void lines_visit_ignoring_nets(const Store *store, Allow allow,
									  ConflictVisitor visitor, void *arg);
extern void lines_visit_crossings(const Store *store, bool heeds_nets,
								  ConflictVisitor visitor, void *arg);

#endif
