/*
 * report_rows.h
 *		The rows of segsweep_report(): one for the findings of each pair of ids.
 */
#ifndef SEGSWEEP_REPORT_ROWS_H
#define SEGSWEEP_REPORT_ROWS_H

#include "sql/common/result_set.h"
#include "sql/reports/findings.h"

extern void report_rows_write(Findings *findings, int32 srid, Budget *budget,
							  ReturnSetInfo *result);

#endif
