/*
 * tap.c
 *		Test Anything Protocol output.
 */
#include "postgres.h"

#include "tap.h"

static int count;
static int failures;

void
tap_ok(bool passed, const char *name)
{
	failures += !passed;
	printf("%s %d - %s\n", passed ? "ok" : "not ok", ++count, name);
	fflush(stdout);
}

int
tap_finish(void)
{
	printf("1..%d\n", count);
	return failures > 0;
}
