/*
 * degrees.h
 *		Whether coordinates are degrees, and roughly what that is in metres.
 */
#ifndef SEGSWEEP_DEGREES_H
#define SEGSWEEP_DEGREES_H

extern bool srid_is_in_degrees(int32 srid);
extern double degrees_to_metres(double degrees, bool is_area);
extern char *degrees_in_words(double degrees, bool is_area);

#endif
