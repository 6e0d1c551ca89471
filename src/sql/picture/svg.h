/*
 * svg.h
 *		A picture of a group's lines and conflicts.
 */
#ifndef SEGSWEEP_SVG_H
#define SEGSWEEP_SVG_H

#include "input/collection.h"

extern text *svg_draw(const Store *store, IdType *id_type, Allow allow);

#endif
