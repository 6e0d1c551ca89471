/*
 * analyze.c
 *		Keeping ANALYZE away from keys and guards.
 *
 * For an index on an expression, ANALYZE holds the value of every sampled row
 * in memory at once.  A key or a guard is its row's whole shape, and no
 * estimate of ours uses statistics (selectivity.c), so we ask for none.
 */
#include "postgres.h"

#include "commands/vacuum.h"
#include "fmgr.h"

PG_FUNCTION_INFO_V1(segsweep_skip_analyze);
Datum
segsweep_skip_analyze(PG_FUNCTION_ARGS)
{
	VacAttrStats *stats = (VacAttrStats *) PG_GETARG_POINTER(0);

	/*
	 * An expression of CREATE STATISTICS has no column number.  The server
	 * does not expect a refusal there, and would follow a null pointer.
	 */
	PG_RETURN_BOOL(stats->tupattnum == InvalidAttrNumber &&
				   std_typanalyze(stats));
}
