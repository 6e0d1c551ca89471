/*
 * result_set.h
 *		Returning rows through a tuplestore, which spills past work_mem.
 */
#ifndef SEGSWEEP_RESULT_SET_H
#define SEGSWEEP_RESULT_SET_H

#include "funcapi.h"
#include "utils/tuplestore.h"

extern ReturnSetInfo *result_set_begin(FunctionCallInfo fcinfo);

#endif
