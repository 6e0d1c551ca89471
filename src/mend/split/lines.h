/*
 * lines.h
 *		From the rows of a store to the lines of a network, in order of id.
 */
#ifndef SEGSWEEP_LINES_H
#define SEGSWEEP_LINES_H

#include "mend/network.h"

extern void lines_link(Network *network, Store *store, SortSupport id_order);

#endif
