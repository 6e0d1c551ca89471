/*
 * all.c
 *		Every conflict: the sweep of Bentley and Ottmann.
 *
 * No level permits a crossing, so each one that the sweep stops at is paid for
 * by a conflict, unless it lies within a net.
 */
#include "postgres.h"

#include "find/lines/all.h"
#include "find/lines/listing.h"
#include "find/lines/nets.h"
#include "find/lines/passages.h"
#include "sweep/full.h"

typedef struct LineSweep
{
	FullSweep full;
	NetCounts counts;
	Allow allow;
	bool has_nets;
} LineSweep;

static void
line_sweep_begin(LineSweep *lines, const Store *store, Allow allow)
{
	full_sweep_begin(&lines->full, store);
	starts_skip_loners(&lines->full.sweep.starts);
	net_counts_init(&lines->counts, &lines->full.sweep);
	lines->allow = allow;
	lines->has_nets = store->owners != NULL;
}

/* Whether the junction has conflicts.  Adds them to *tally, unless NULL. */
static inline bool
has_conflicts(LineSweep *lines, Tally *tally)
{
	const Junction *junction = &lines->full.sweep.junction;

	if (junction->count < 2)
		return false;
	if (lines->has_nets)
		return nets_count_conflicts(&lines->counts, lines->allow, tally) > 0;
	return junction_count_conflicts(junction, lines->allow, tally) > 0;
}

/* Go on to the next junction that has conflicts.  Returns false at the end. */
static bool
next_conflicts(LineSweep *lines, Tally *tally)
{
	while (net_counts_step(&lines->counts, &lines->full))
		if (has_conflicts(lines, tally))
			return true;
	return false;
}

/* Count the conflicts by kind.  Only crossing points add to the time. */
Tally
lines_count(const Store *store, Allow allow)
{
	LineSweep lines;
	Tally tally = {{0}};

	line_sweep_begin(&lines, store, allow);
	while (next_conflicts(&lines, &tally))
		continue;
	sweep_end(&lines.full.sweep);
	return tally;
}

/* The same count, handed over a location at a time, in order. */
void
lines_locate(const Store *store, Allow allow, TallyVisitor visitor, void *arg)
{
	LineSweep lines;

	line_sweep_begin(&lines, store, allow);
	for (Tally here = {{0}}; next_conflicts(&lines, &here); here = (Tally){{0}})
		visitor(sweep_location(&lines.full.sweep), &here, arg);
	sweep_end(&lines.full.sweep);
}

static void
visit_conflicts(LineSweep *lines, SortSupport id_order, ConflictVisitor visitor,
				void *arg)
{
	NetCounts *counts = lines->has_nets ? &lines->counts : NULL;

	while (next_conflicts(lines, NULL))
		if (!listing_visit(&lines->full.sweep, counts, lines->allow, id_order,
						   visitor, arg))
			break;
	sweep_end(&lines->full.sweep);
}

/* Visit the conflicts in order, until the visitor returns false. */
void
lines_visit(const Store *store, Allow allow, SortSupport id_order,
			ConflictVisitor visitor, void *arg)
{
	LineSweep lines;

	line_sweep_begin(&lines, store, allow);
	visit_conflicts(&lines, id_order, visitor, arg);
}

/* The same by location alone, where owners serve only to tell rows apart. */
void
lines_visit_ignoring_nets(const Store *store, Allow allow,
						  ConflictVisitor visitor, void *arg)
{
	LineSweep lines;

	line_sweep_begin(&lines, store, allow);
	lines.has_nets = false;
	visit_conflicts(&lines, NULL, visitor, arg);
}

/*
 * Visit the overlaps and the crossings by location, until the visitor returns
 * false.  Unlike at any level, lines also cross where one goes through another
 * at a vertex.
 */
void
lines_visit_crossings(const Store *store, bool heeds_nets,
					  ConflictVisitor visitor, void *arg)
{
	LineSweep lines;
	Sweep *sweep = &lines.full.sweep;
	NetCounts *counts = heeds_nets ? &lines.counts : NULL;
	Passages passages = passages_begin(sweep, counts);
	bool more = true;

	line_sweep_begin(&lines, store, ALLOW_TOUCHES);
	lines.has_nets = heeds_nets;
	while (more && net_counts_step(&lines.counts, &lines.full))
	{
		if (has_conflicts(&lines, NULL))
			more =
				listing_visit(sweep, counts, lines.allow, NULL, visitor, arg);
		more = more && passages_visit_conflicts(&passages, visitor, arg);
	}
	sweep_end(sweep);
}
