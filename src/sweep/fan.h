/*
 * fan.h
 *		Inserting the segments that start at one point.
 */
#ifndef SEGSWEEP_FAN_H
#define SEGSWEEP_FAN_H

#include "sweep/state.h"

extern void fan_insert(Sweep *sweep, Vec2 p, NodeId above);

#endif
