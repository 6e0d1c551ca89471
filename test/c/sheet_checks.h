/*
 * sheet_checks.h
 *		Brute force on rows before and after a cleaning with any options.
 */
#ifndef SEGSWEEP_SHEET_CHECKS_H
#define SEGSWEEP_SHEET_CHECKS_H

#include "overlay.h"
#include "sheet.h"

/* In an overlay of two sheets, the second's rows follow the first's. */
#define FIRST_SHEET ((1U << CLEAN_ROWS) - 1)
#define BEFORE(cell) ((cell)->sets & FIRST_SHEET)
#define AFTER(cell) ((cell)->sets >> CLEAN_ROWS)

/*
 * How many times the bound on rounding a point may move, if borders are
 * joined.
 */
#define JOINED_ROUNDINGS 4

#define ROUNDING 0x1p-40L /* of a size */

#define EACH_SIDE(side, outline)                                               \
	for (const Side *(side) = (outline)->sides;                                \
		 (side) != NULL && (side) < (outline)->sides + (outline)->count;       \
		 (side)++)

extern void add_sheet(Outline *outline, const Sheet *sheet, int first_set);
extern Overlay overlay_sheets(const Sheet *before, const Sheet *after);
extern long double side_distance(const Side *side, long double x,
								 long double y);
extern long double rounding_of(const Outline *outline);
extern uint32 rows_cut(const Outline *outline, const Outline *by);
extern bool has_several(uint32 rows);
extern bool is_about(double size, long double exact, long double slack);

/* Each says what is wrong, or returns NULL. */
extern const char *check_shapes(const Sheet *given, const Sheet *result);
extern const char *check_faults(const Sheet *result, double min_size);
extern const char *check_repeats(const Sheet *given, const Sheet *result,
								 CleanRequest options);

#endif
