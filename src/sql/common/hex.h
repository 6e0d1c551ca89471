/*
 * hex.h
 *		The text form of our stored types: their bytes, in hexadecimal.
 */
#ifndef SEGSWEEP_HEX_H
#define SEGSWEEP_HEX_H

extern Datum bytes_from_hex(const char *hex);
extern char *bytes_to_hex(Datum bytes);

#endif
