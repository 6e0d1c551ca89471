/*
 * listing.h
 *		Listing the conflicts at one junction, in order of ids.
 */
#ifndef SEGSWEEP_LISTING_H
#define SEGSWEEP_LISTING_H

#include "find/lines/census.h"
#include "find/conflict.h"
#include "sweep/sweep.h"

extern bool listing_visit(Sweep *sweep, Census *census, Allow allow,
						  SortSupport id_order, ConflictVisitor visitor,
						  void *arg);

#endif
