/*
 * columns.h
 *		Reading the rows of a user's query, by what its columns mean.
 */
#ifndef SEGSWEEP_COLUMNS_H
#define SEGSWEEP_COLUMNS_H

#include "executor/tuptable.h"

#include "input/shape.h"

#define QUERY_COLUMNS "(id, shape) or (id, x1, y1, x2, y2)"
#define QUERY_FORM                                                             \
	"The query must be one SELECT that returns " QUERY_COLUMNS "."

#define NET_COLUMN "net"

typedef struct Columns
{
	IdType *id_type;
	Oid narrow_id; /* the id's integer type, if it is to become bigint */
	ShapeType shape;
	int shape_columns;
	PGFunction to_float8[COORDINATES]; /* NULL where not needed */
	bool has_net;
} Columns;

extern void columns_check_names(TupleDesc description, bool takes_net);
extern void columns_plan(Columns *columns, TupleDesc description,
						 Oid result_id_type, bool takes_net,
						 Collection *collection);
extern void columns_read_row(Columns *columns, TupleTableSlot *slot,
							 Collection *collection);

#endif
