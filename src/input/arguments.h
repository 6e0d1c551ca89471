/*
 * arguments.h
 *		The arguments that several functions have in common.
 */
#ifndef SEGSWEEP_ARGUMENTS_H
#define SEGSWEEP_ARGUMENTS_H

#include "fmgr.h"

/* An error quotes so many bytes of a name that is unknown. */
#define MAX_QUOTED_LENGTH 64

extern char *query_argument(FunctionCallInfo fcinfo, int argument);
extern bool argument_matches(const char *text, Size length, const char *name);
extern double checked_within(double within);
extern double checked_min_size(double min_size);
extern double checked_min_width(double min_width);

#endif
