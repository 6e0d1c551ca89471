/*
 * nets.h
 *		Counting the conflicts at a junction that lie between different nets.
 */
#ifndef SEGSWEEP_NETS_H
#define SEGSWEEP_NETS_H

#include "find/lines/net_counts.h"

extern int64 nets_count_conflicts(NetCounts *counts, Allow allow, Tally *total);

#endif
