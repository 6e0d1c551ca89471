/*
 * clean.h
 *		Making rows of polygons valid, with no overlap and no small gap.
 */
#ifndef SEGSWEEP_CLEAN_H
#define SEGSWEEP_CLEAN_H

#include "mend/clean/change.h"
#include "mend/clean/layer.h"
#include "mend/noding.h"

typedef struct CleanRow
{
	Datum id;
	bool is_changed;
	bool is_erased; /* it had an area, was snapped, and has none now */
	Change change;
	const Figure *shape; /* polygons, that last only for the visit */
} CleanRow;

/* Receives rows in order of id. */
typedef void (*CleanRowVisitor)(const CleanRow *row, void *arg);

typedef struct CleanRequest
{
	double min_size;
	double within;
	double min_width;
	NodingMethod first_method;
	CleanRowVisitor visitor;
	void *arg;
} CleanRequest;

extern NodingMethod clean_layer(const Layer *layer,
								const CleanRequest *request);

#endif
