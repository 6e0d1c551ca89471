/*
 * strips.h
 *		Points, arranged so that those in a box are quick to find.
 *
 * The points are cut into vertical strips, each of which is sorted by y.  A box
 * then has one run of points in each strip that it meets:
 *
 *      |  .  | .  |   . |
 *      |  +--|----|-+ . |      Points marked o are looked at.  The one on the
 *      | o| o|  o |o|   |      left is in the run, but not in the box.
 *      |  +--|----|-+   |
 *      | .   |   .|  .  |
 *
 * Nothing is rounded, and nothing depends on how the points are spread.  But a
 * large box is slow, so a scan counts its steps, and callers may give up.
 */
#ifndef SEGSWEEP_STRIPS_H
#define SEGSWEEP_STRIPS_H

#include "miscadmin.h"

#include "base/sort.h"
#include "geom/plane.h"

/* About so many steps cost as much as around_search() does for one item. */
#ifndef STRIP_STEPS_PER_ITEM
#define STRIP_STEPS_PER_ITEM 64
#endif

/* A step is a look at one point.  To enter a strip counts for so many. */
#define STRIP_STEPS_TO_ENTER 4

typedef struct Strips
{
	const Vec2 *points;
	SortList members; /* each key is the y of a point, and each index that */
	SortList starts;  /* each key is a least x, and each index a member */
	uint64 steps;     /* of all scans so far */
} Strips;

typedef struct StripScan
{
	Strips *strips;
	Bounds box;
	uint32 strip; /* the next to enter */
	uint32 member;
	uint32 end; /* of the strip that the scan is in */
} StripScan;

extern void strips_cut(Strips *strips, double least_width, uint32 least_count,
					   Budget *budget);
extern void strips_cut_for_edges(Strips *strips, double margin, Budget *budget);
extern void strips_free(Strips *strips, Budget *budget);

/* Add a point.  Its x must be no less than that of the one before. */
static inline void
strips_add(Strips *strips, uint32 point, Budget *budget)
{
	CHECK_FOR_INTERRUPTS();
	sort_list_add(&strips->members, budget, strips->points[point].y, point);
}

/*
 * Whether so many scans have been too slow to go on.  There is room for a few
 * boxes that hold every point, but if most do, that soon shows.
 */
static inline bool
strips_are_slow(const Strips *strips, uint32 scans)
{
	return strips->steps >
		   STRIP_STEPS_PER_ITEM * ((uint64) scans + strips->members.count / 8);
}

static inline StripScan
strip_scan_begin(Strips *strips, Bounds box)
{
	uint32 before =
		sort_count_below(strips->starts.items, strips->starts.count, box.lo.x);

	return (StripScan){
		.strips = strips, .box = box, .strip = before > 0 ? before - 1 : 0};
}

/* Find the next point in the box.  Returns false if there is none. */
static inline bool
strip_scan_next(StripScan *scan, uint32 *point)
{
	Strips *strips = scan->strips;
	const SortItem *members = strips->members.items;
	const SortItem *starts = strips->starts.items;

	for (;;)
	{
		CHECK_FOR_INTERRUPTS();
		if (scan->member < scan->end &&
			members[scan->member].key <= scan->box.hi.y)
		{
			strips->steps++;
			*point = members[scan->member++].index;
			if (strips->points[*point].x >= scan->box.lo.x &&
				strips->points[*point].x <= scan->box.hi.x)
				return true;
			continue;
		}
		if (scan->strip == strips->starts.count ||
			starts[scan->strip].key > scan->box.hi.x)
			return false;
		strips->steps += STRIP_STEPS_TO_ENTER;
		scan->member = starts[scan->strip++].index;
		scan->end = scan->strip < strips->starts.count
						? starts[scan->strip].index
						: strips->members.count;
		scan->member += sort_count_below(
			&members[scan->member], scan->end - scan->member, scan->box.lo.y);
	}
}

#endif
