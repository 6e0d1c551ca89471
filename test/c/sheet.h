/*
 * sheet.h
 *		Cleaning rows of polygons, and keeping what comes of it.
 */
#ifndef SEGSWEEP_SHEET_H
#define SEGSWEEP_SHEET_H

#include "clean_scenario.h"
#include "mend/clean/clean.h"

typedef struct Parcel
{
	int id;
	uint32 priority;
	Figure shape; /* its rings are closed or empty */
	bool is_changed;
	bool is_erased;
	double gained;
	double lost;
} Parcel;

/* Rows before or after cleaning, in order of id. */
typedef struct Sheet
{
	Budget *budget; /* holds the shapes */
	int count;
	Parcel rows[CLEAN_ROWS];
	NodingMethod method;
} Sheet;

extern Sheet sheet_of(const CleanScenario *scenario, Budget *budget);
extern Sheet sheet_clean(const Sheet *sheet, CleanRequest options,
						 bool backwards);
extern bool shapes_are_identical(const Figure *a, const Figure *b);

#endif
