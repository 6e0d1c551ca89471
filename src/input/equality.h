/*
 * equality.h
 *		When equal values can differ in their bytes, or in their hashes.
 */
#ifndef SEGSWEEP_EQUALITY_H
#define SEGSWEEP_EQUALITY_H

extern bool collation_is_loose(Oid collation);
extern bool hash_is_reliable(Oid type, Oid collation);

#endif
