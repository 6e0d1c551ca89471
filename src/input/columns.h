/*
 * columns.h
 *		Reading the rows of a user's query, by what its columns mean.
 */
#ifndef SEGSWEEP_COLUMNS_H
#define SEGSWEEP_COLUMNS_H

#include "executor/tuptable.h"

#include "input/shape.h"
#include "input/survey.h"

#define QUERY_COLUMNS "(id, shape) or (id, x1, y1, x2, y2)"
#define QUERY_FORM                                                             \
	"The query must be one SELECT that returns " QUERY_COLUMNS "."

#define NET_COLUMN "net"

typedef struct RowQuery
{
	const char *text;   /* a query, or the name of a table or view */
	Oid result_id_type; /* what its ids must be fit to return as, if anything */
	bool takes_net;     /* it may have one more column */
	bool goes_by_names; /* which must then be called net */

	/*
	 * The name of a column that may follow instead, or NULL.  An owner's name
	 * is then the rank of its value, in rising order, or NO_NAME for null.
	 */
	const char *ranked_by;

	/* Each gets a warning if it is larger than most rows. */
	Tolerance min_size;
	Tolerance distance;

	/*
	 * Only the warnings are wanted.  The rows are then not read if there can be
	 * none, and it is no error if the snapshot might miss some.
	 */
	bool is_for_warnings;

	IdType *id_type; /* set as it runs */
} RowQuery;

typedef struct Columns
{
	IdType *id_type;
	Oid narrow_id; /* the id's integer type, if it is to become bigint */
	ShapeType shape;
	int shape_columns;
	PGFunction to_float8[COORDINATES]; /* NULL where not needed */
	bool has_extra;                    /* a last column, which names a net */
	bool is_ranked; /* or else has an order, and may be null */
	Survey *survey; /* NULL if no warning could come of one */
} Columns;

extern void columns_plan(Columns *columns, TupleDesc description,
						 const RowQuery *query, Collection *collection);
extern void columns_read_row(Columns *columns, TupleTableSlot *slot,
							 Collection *collection);

#endif
