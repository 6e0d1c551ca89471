/*
 * pair_summary.h
 *		The findings of one pair, summed up.
 */
#ifndef SEGSWEEP_PAIR_SUMMARY_H
#define SEGSWEEP_PAIR_SUMMARY_H

#include "find/faces/figure.h"
#include "gather/findings.h"

typedef struct PairSummary
{
	Pair pair;
	const char *kind; /* the gravest, "near" or "mismatch" */
	int64 conflicts;
	Figure figure; /* the distinct locations, or the two nearest points */
} PairSummary;

typedef void (*SummaryVisitor)(const PairSummary *summary, void *arg);

extern void pair_summaries_visit(Findings *findings, Budget *budget,
								 SummaryVisitor visitor, void *arg);
extern void pair_summary_add_fault(const PairSummary *summary, void *faults);

#endif
