/*
 * query.h
 *		Collecting the rows of a user's query, or of two.
 */
#ifndef SEGSWEEP_QUERY_H
#define SEGSWEEP_QUERY_H

#include "input/columns.h"

#define MAX_QUERIES 2

extern void queries_collect(Collection *collection, RowQuery *queries,
							int count, Allow allow);

#endif
