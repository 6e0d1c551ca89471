/*
 * table_columns.h
 *		Which columns of a table are its id and its shape.
 */
#ifndef SEGSWEEP_TABLE_COLUMNS_H
#define SEGSWEEP_TABLE_COLUMNS_H

#include "utils/relcache.h"

extern char *table_query(Relation table);
extern const char *table_shape_column(Oid oid);

#endif
