/*
 * listing.h
 *		Listing the conflicts at one junction, in order of ids.
 */
#ifndef SEGSWEEP_LISTING_H
#define SEGSWEEP_LISTING_H

#include "find/lines/net_counts.h"
#include "find/conflict.h"
#include "sweep/sweep.h"

extern bool listing_visit(Sweep *sweep, NetCounts *counts, Allow allow,
						  SortSupport id_order, ConflictVisitor visitor,
						  void *arg);

#endif
