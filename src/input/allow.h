/*
 * allow.h
 *		The allow argument, to and from text.
 */
#ifndef SEGSWEEP_ALLOW_H
#define SEGSWEEP_ALLOW_H

#include "geom/contact.h"

/* The last text that was parsed, as it seldom changes.  Starts as zeros. */
typedef struct AllowCache
{
	char text[16];
	Size length;
	Allow allow;
} AllowCache;

extern Allow allow_from_datum(NullableDatum value, AllowCache *cache);
extern const char *allow_name(Allow allow);
extern int errhint_allow_levels(void);
extern char *allow_hint_for_rule(const char *name);

#endif
