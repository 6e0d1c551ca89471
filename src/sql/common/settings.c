/*
 * settings.c
 *		Loading the module, and its settings.
 *
 * The module installs no hook, so a query that does not call it runs none of
 * its code.
 */
#include "postgres.h"

#include <limits.h>

#include "fmgr.h"
#include "utils/guc.h"

#include "base/budget.h"
#include "base/progress.h"

PG_MODULE_MAGIC;

#if PG_VERSION_NUM < 150000
#define MarkGUCPrefixReserved EmitWarningsOnPlaceholders
#endif
#if PG_VERSION_NUM < 160000
extern PGDLLEXPORT void _PG_init(void);
#endif

void
_PG_init(void)
{
	DefineCustomIntVariable(
		"segsweep.max_memory",
		"Sets the most memory that one aggregate or one function call may use.",
		"Past it, segments go to temporary files.", &segsweep_max_memory,
		segsweep_max_memory, 64, INT_MAX, PGC_USERSET, GUC_UNIT_KB, NULL, NULL,
		NULL);
	DefineCustomBoolVariable(
		"segsweep.progress", "Sends a notice about once a second on long work.",
		NULL, &segsweep_progress, false, PGC_USERSET, 0, NULL, NULL, NULL);
	MarkGUCPrefixReserved("segsweep");
}
