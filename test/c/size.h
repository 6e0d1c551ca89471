/*
 * size.h
 *		How long a random run is.
 */
#ifndef SEGSWEEP_SIZE_H
#define SEGSWEEP_SIZE_H

static inline bool
environment_says(const char *variable, const char *value)
{
	const char *actual = getenv(variable);

	return actual != NULL && strcmp(actual, value) == 0;
}

/* One of two numbers of trials, as SEGSWEEP_TEST_SIZE chooses. */
#define SIZED(small, full)                                                     \
	(environment_says("SEGSWEEP_TEST_SIZE", "full") ? (full) : (small))

#endif
