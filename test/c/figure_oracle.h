/*
 * figure_oracle.h
 *		The figures of the three rules about areas, read off an arrangement.
 */
#ifndef SEGSWEEP_FIGURE_ORACLE_H
#define SEGSWEEP_FIGURE_ORACLE_H

#include "arrangement.h"

typedef enum Job
{
	JOB_OVERLAPS,
	JOB_UNCOVERED, /* of the rows of net 0, by those of net 1 */
	JOB_GAPS,
	JOBS
} Job;

typedef struct OracleFigure
{
	uint32 rows; /* a bit for each */
	int dimension;
	mpq_t size; /* a length is a hair short; of points, it is their number */
	bool is_matched; /* for the caller */
} OracleFigure;

typedef struct OracleFigures
{
	OracleFigure *items;
	int count;
} OracleFigures;

extern OracleFigures figure_oracle_solve(const AreaScenario *scenario,
										 const Arrangement *plane, Job job);
extern void figure_oracle_free(OracleFigures *figures);

#endif
