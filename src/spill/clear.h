/*
 * clear.h
 *		Emptying a collection, even in the middle of a row.
 */
#ifndef SEGSWEEP_CLEAR_H
#define SEGSWEEP_CLEAR_H

#include "input/collection.h"

extern void collection_clear(Collection *collection);

#endif
