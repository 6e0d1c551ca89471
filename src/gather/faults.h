/*
 * faults.h
 *		The faults that a rule finds, put in order.
 */
#ifndef SEGSWEEP_FAULTS_H
#define SEGSWEEP_FAULTS_H

#include "find/faces/figure.h"
#include "gather/sorter.h"
#include "input/collection.h"

/* The columns of the type segsweep_fault. */
typedef enum FaultColumn
{
	FAULT_IDS,
	FAULT_KIND,
	FAULT_DIMENSION,
	FAULT_SIZE,
	FAULT_LOCATION,
	FAULT_GEOM,
	FAULT_COLUMNS
} FaultColumn;

typedef struct Faults
{
	const Collection *rows;
	double min_size;
	TupleSorter sorter;
	TupleDesc id_record; /* made when it is first needed */
	MemoryContext row_context;
} Faults;

/* Receives the columns of a fault, in a context that is reset afterwards. */
typedef void (*FaultVisitor)(Datum *values, void *arg);

extern void faults_begin(Faults *faults, const Collection *rows,
						 double min_size);
extern void faults_add(Faults *faults, const Datum *ids, uint32 id_count,
					   const char *kind, const Figure *figure);
extern void faults_finish(Faults *faults, FaultVisitor visitor, void *arg);

#endif
