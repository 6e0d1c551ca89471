/*
 * slot_feed.h
 *		A feed that spoils and reuses all that a sweep hands back.
 */
#ifndef SEGSWEEP_SLOT_FEED_H
#define SEGSWEEP_SLOT_FEED_H

#include "sweep/store.h"

extern uint64 slots_reused;
extern uint64 owners_reused;

extern const Store *slot_feed_open(const Store *source);
extern void slot_feed_keep_nets(void);
extern void slot_feed_close(void);

#endif
