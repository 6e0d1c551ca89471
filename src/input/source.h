/*
 * source.h
 *		A source of rows: the name of a table or view, or else a query.
 */
#ifndef SEGSWEEP_SOURCE_H
#define SEGSWEEP_SOURCE_H

extern const char *source_query(const char *source);

#endif
