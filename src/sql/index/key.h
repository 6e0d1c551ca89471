/*
 * key.h
 *		segsweep_key, which gives a shape of any type the conflict operators.
 */
#ifndef SEGSWEEP_KEY_H
#define SEGSWEEP_KEY_H

#include "input/shape.h"

/* What an index knows of a key. */
typedef struct KeyExtent
{
	Bounds box; /* inside out if the shape is empty */
	int32 srid;
} KeyExtent;

/* The segments of two keys, with owners, as far as they bear on each other. */
typedef struct KeyPair
{
	const Collection *shape[2]; /* in either order */
	Collection scratch[2];
} KeyPair;

extern Datum key_of_arguments(FunctionCallInfo fcinfo, int argument,
							  ShapeType *type);
extern Datum key_of_ewkb(Datum ewkb);
extern KeyExtent key_check(Datum key);
extern KeyExtent key_extent(Datum key);
extern const Collection *key_segments(Datum key);
extern char *key_describe(Datum key);
extern void key_pair_open(KeyPair *pair, Datum a, Datum b, double within);
extern void key_pair_close(KeyPair *pair);

#endif
