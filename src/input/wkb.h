/*
 * wkb.h
 *		Reading well-known binary, in its OGC, ISO and PostGIS forms.
 */
#ifndef SEGSWEEP_WKB_H
#define SEGSWEEP_WKB_H

#include "input/collection.h"

extern void wkb_read(Collection *collection, const char *data, Size size);

#endif
