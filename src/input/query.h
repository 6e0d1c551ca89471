/*
 * query.h
 *		Collecting the rows of a user's query, or of two.
 */
#ifndef SEGSWEEP_QUERY_H
#define SEGSWEEP_QUERY_H

#include "input/collection.h"

#define MAX_QUERIES 2

typedef struct RowQuery
{
	const char *text;   /* a query, or the name of a table or view */
	Oid result_id_type; /* what its ids must be fit to return as, if anything */
	bool takes_net;     /* it may have one more column */
	bool goes_by_names; /* which must then be called net */
	IdType *id_type;    /* set as it runs */
} RowQuery;

extern void queries_collect(Collection *collection, RowQuery *queries,
							int count, Allow allow);

#endif
