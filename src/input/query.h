/*
 * query.h
 *		Collecting the rows of a user's query.
 */
#ifndef SEGSWEEP_QUERY_H
#define SEGSWEEP_QUERY_H

#include "input/collection.h"

extern void query_collect(Collection *collection, const char *query,
						  Oid result_id_type);

#endif
