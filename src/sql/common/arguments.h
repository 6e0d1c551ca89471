/*
 * arguments.h
 *		The arguments that the functions over a query have in common.
 */
#ifndef SEGSWEEP_ARGUMENTS_H
#define SEGSWEEP_ARGUMENTS_H

#include "fmgr.h"

extern char *query_argument(FunctionCallInfo fcinfo);
extern double within_argument(FunctionCallInfo fcinfo, int argument);

#endif
