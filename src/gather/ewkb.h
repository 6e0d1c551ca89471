/*
 * ewkb.h
 *		Writing shapes as EWKB, which PostGIS casts to geometry.
 *
 * An SRID of 0 is none, and gives plain WKB.
 */
#ifndef SEGSWEEP_EWKB_H
#define SEGSWEEP_EWKB_H

#include "utils/geo_decls.h"

#include "find/faces/figure.h"

extern bytea *ewkb_outline(const Point *points, int count, bool is_polygon);
extern bytea *ewkb_point(Vec2 p, int32 srid);
extern bytea *ewkb_linestring(const Vec2 *vertices, uint32 count, int32 srid);
extern bytea *ewkb_figure(const Figure *figure, int32 srid);

#endif
