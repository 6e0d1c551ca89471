/*
 * borders.h
 *		The edges of rings, and the vertices that they have in common.
 *
 * A site is a point at which rings have a vertex, however many do.  A border is
 * one row's edge from a site to another.  Twins are borders between the same
 * two sites, and a border is free if it has no twin of another row:
 *
 *      o-------o-------o       There are six sites and eight borders.  The two
 *      |   A  ||   B   |       in the middle are twins, and the others are
 *      o-------o-------o       free.
 */
#ifndef SEGSWEEP_BORDERS_H
#define SEGSWEEP_BORDERS_H

#include "find/near/strips.h"
#include "geom/distance.h"
#include "sweep/store.h"

/* Roughly the most that it takes to collect the border of one segment. */
#define BORDERS_BYTES_PER_SEGMENT 160

#define NO_SITE PG_UINT32_MAX

typedef struct Border
{
	uint32 site[2]; /* where it starts, and where it finishes */
	uint32 segment; /* of the store: what it is, or what it was made from */
	uint32 row;
	uint32 twin;  /* the next in a circle of them all */
	bool is_lead; /* exactly one of each circle is */
	bool is_free;
	bool was_free; /* it and its twins were, when they were collected */
} Border;

/* The surroundings of some points, out to a margin along each axis. */
typedef struct Places
{
	Strips *points;
	double margin;
} Places;

typedef struct Borders
{
	const Store *store;
	Budget budget;
	Vec2 *sites; /* in order */
	uint32 site_count;
	bool *is_partial; /* by site, or NULL: some borders may be left out */
	Border *items;
	uint32 count;

	/* The borders at each site, by row.  Each key is a row. */
	SortItem *ends;
	uint32 *first_ends;    /* by site, and one more */
	bool has_shared_sites; /* two rows have some vertex in common */
} Borders;

extern void borders_collect(Borders *borders, const Store *store, double margin,
							const Places *places);
extern void borders_link(Borders *borders);
extern void borders_end(Borders *borders);
extern bool borders_have_row(const Borders *borders, uint32 site, uint32 row);

static inline Span
border_span(const Borders *borders, const Border *border)
{
	return (Span){borders->sites[Min(border->site[0], border->site[1])],
				  borders->sites[Max(border->site[0], border->site[1])]};
}

/* The segment that a border was made from. */
static inline Span
border_given_span(const Borders *borders, const Border *border)
{
	return store_segment(borders->store, border->segment)->span;
}

static inline Distance
border_distance(const Borders *borders, uint32 site, const Border *border)
{
	Span span = border_span(borders, border);

	return distance_between(borders->sites[site], &span);
}

/* The border that has one of the ends. */
static inline Border *
border_at(const Borders *borders, uint32 end)
{
	return &borders->items[borders->ends[end].index];
}

/*
 * The twin after another, in a walk from a first one.  NULL follows the last.
 */
static inline Border *
border_next_twin(const Borders *borders, const Border *first,
				 const Border *twin)
{
	Border *next = &borders->items[twin->twin];

	return next == first ? NULL : next;
}

#endif
