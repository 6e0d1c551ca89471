/*
 * tap.h
 *		Test Anything Protocol output.
 */
#ifndef SEGSWEEP_TAP_H
#define SEGSWEEP_TAP_H

extern void tap_ok(bool passed, const char *name);

/* Print the plan, and return the exit status. */
extern int tap_finish(void);

#endif
