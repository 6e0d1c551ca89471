/*
 * wkb.h
 *		Reading well-known binary, in its OGC, ISO and PostGIS forms.
 */
#ifndef SEGSWEEP_WKB_H
#define SEGSWEEP_WKB_H

#include "input/collection.h"

/* PostGIS puts flags in the type code; ISO adds 1000 for Z and 2000 for M. */
#define EWKB_Z 0x80000000U
#define EWKB_M 0x40000000U
#define EWKB_SRID 0x20000000U
#define ISO_STEP 1000

typedef enum WkbType
{
	WKB_ANY = 0,
	WKB_POINT = 1,
	WKB_LINESTRING = 2,
	WKB_POLYGON = 3,
	WKB_MULTIPOINT = 4,
	WKB_MULTILINESTRING = 5,
	WKB_MULTIPOLYGON = 6,
	WKB_COLLECTION = 7,
	WKB_FIRST_CURVED = 8,
	WKB_LAST_CURVED = 14,
	WKB_POLYHEDRALSURFACE = 15,
	WKB_TIN = 16,
	WKB_TRIANGLE = 17
} WkbType;

extern void wkb_read(Collection *collection, const char *data, Size size);

#endif
