/*
 * flaws.h
 *		The ways in which one shape breaks the OGC's rules, and where.
 */
#ifndef SEGSWEEP_FLAWS_H
#define SEGSWEEP_FLAWS_H

#include "base/budget.h"
#include "geom/plane.h"

typedef enum FlawKind
{
	FLAW_NOT_FINITE,
	FLAW_NOTHING_FINITE, /* the same, in a line with no place to point to */
	FLAW_TOO_FEW_POINTS,
	FLAW_OPEN_RING,
	FLAW_SELF_INTERSECTION,

	/* These say how rings lie, which has a meaning only if they are sound. */
	FLAW_HOLE_OUTSIDE_SHELL,
	FLAW_NESTED_HOLES,
	FLAW_NESTED_SHELLS,
	FLAW_DISCONNECTED_INTERIOR
} FlawKind;

#define FLAW_KINDS (FLAW_DISCONNECTED_INTERIOR + 1)

typedef struct Flaw
{
	Vec2 place;
	FlawKind kind;
} Flaw;

/* How many flaws a search must look for.  It may come across more. */
typedef enum FlawsWanted
{
	WANT_ALL_FLAWS,
	WANT_ONE_FLAW,
	WANT_NO_FLAWS
} FlawsWanted;

typedef struct Flaws
{
	Budget *budget;
	FlawsWanted wanted;
	Flaw *items;
	uint32 count;
	uint32 capacity;
	uint32 kinds; /* a bit for each kind that is among them */
} Flaws;

static inline void
flaws_add(Flaws *flaws, FlawKind kind, Vec2 place)
{
	BUDGET_RESERVE(flaws->budget, flaws->items, flaws->capacity, flaws->count,
				   PG_UINT32_MAX);
	flaws->items[flaws->count++] = (Flaw){place, kind};
	flaws->kinds |= 1U << kind;
}

/* Whether there is a flaw of a kind that is listed before the given one. */
static inline bool
flaws_precede(const Flaws *flaws, FlawKind kind)
{
	return (flaws->kinds & ((1U << kind) - 1)) != 0;
}

/* Whether flaws of a kind count, or those that were found so far hide them. */
static inline bool
flaws_admit(const Flaws *flaws, FlawKind kind)
{
	if (kind >= FLAW_HOLE_OUTSIDE_SHELL)
		return !flaws_precede(flaws, FLAW_HOLE_OUTSIDE_SHELL);
	if (kind >= FLAW_TOO_FEW_POINTS)
		return !flaws_precede(flaws, FLAW_TOO_FEW_POINTS);
	return !flaws_precede(flaws, kind);
}

/* Whether it is still of any use to look for flaws of a kind. */
static inline bool
flaws_are_sought(const Flaws *flaws, FlawKind kind)
{
	if (flaws->wanted == WANT_ALL_FLAWS)
		return flaws_admit(flaws, kind);
	return flaws->wanted == WANT_ONE_FLAW && flaws->count == 0;
}

#endif
