/*
 * progress.c
 *		The notices that segsweep.progress turns on.
 */
#include "postgres.h"

#include "access/xact.h"
#include "utils/timestamp.h"

#include "base/progress.h"

bool segsweep_progress = false;

/* Send a notice, a second after the statement's start or the last notice. */
void
progress_report(const char *phase, uint64 done, uint64 total)
{
	static TimestampTz last_notice = 0;
	TimestampTz now = GetCurrentTimestamp();

	if (now - last_notice < USECS_PER_SEC ||
		now - GetCurrentStatementStartTimestamp() < USECS_PER_SEC)
		return;
	last_notice = now;

	if (total == 0)
		ereport(NOTICE, (errmsg("segsweep: %s, %llu segments so far", phase,
								(unsigned long long) done)));
	else
		ereport(NOTICE, (errmsg("segsweep: %s, %d%% of %llu segments", phase,
								(int) (done * 100 / total),
								(unsigned long long) total)));
}
