/*
 * junction.h
 *		Everything that meets at one point, and the contacts located there.
 *
 * The kind of a contact follows from the roles of its two segments at the
 * point and from whether they share a line of the status.  So contacts can be
 * counted by role, without looking at pairs.
 */
#ifndef SEGSWEEP_JUNCTION_H
#define SEGSWEEP_JUNCTION_H

#include "sweep/store.h"
#include "sweep/tree.h"

/* Up to this many parts, trying each pair beats counting by role or by net. */
#ifndef JUNCTION_FEW_PARTS
#define JUNCTION_FEW_PARTS 6
#endif

typedef enum Motion
{
	MOTION_ARRIVES, /* the point is the segment's right endpoint */
	MOTION_LEAVES,  /* its left endpoint */
	MOTION_STAYS,   /* all of it */
	MOTION_PASSES   /* inside it */
} Motion;

/* A motion, and whether the point is an end of the line.  See role_of(). */
typedef int Role;

#define ROLES (2 * MOTION_PASSES + 1)

/* One segment with an endpoint here, or all those that pass along one line. */
typedef struct Part
{
	Motion motion;
	NodeId line;    /* NO_NODE if it stays */
	uint32 segment; /* unless it passes */
	uint32 weight;  /* how many segments it stands for */
} Part;

typedef struct Junction
{
	const Store *store;
	Budget *budget;
	Part *parts;
	uint32 count;
	uint32 capacity;
	bool bundled; /* some line here may have several parts */
	bool passed;  /* some part may be one that passes */
} Junction;

extern void junction_tally_pairs(const Junction *junction, Tally *tally);
extern int64 junction_judge(const Junction *junction, Allow allow,
							Tally *total);

static inline void
junction_reset(Junction *junction)
{
	junction->count = 0;
	junction->bundled = junction->passed = false;
}

static inline void
junction_add(Junction *junction, Part part)
{
	BUDGET_RESERVE(junction->budget, junction->parts, junction->capacity,
				   junction->count, PG_UINT32_MAX);
	junction->parts[junction->count++] = part;
	junction->passed |= part.motion == MOTION_PASSES;
}

/* The joint and end of a part at the junction; blank for one that passes. */
static inline Tip
part_tip(const Store *store, const Part *part)
{
	if (part->motion == MOTION_PASSES)
		return (Tip){0};

	/* With no joints every endpoint is an end: spare the trip to memory. */
	if (store->joints == 0)
	{
		Assert(store_segment(store, part->segment)->tip[0].is_end &&
			   store_segment(store, part->segment)->tip[1].is_end);
		return (Tip){.is_end = true};
	}
	return store_segment(store, part->segment)
		->tip[part->motion == MOTION_ARRIVES];
}

static inline Role
role_of(Motion motion, Tip tip)
{
	return 2 * (int) motion + tip.is_end;
}

static inline Role
part_role(const Store *store, const Part *part)
{
	return role_of(part->motion, part_tip(store, part));
}

static inline Motion
role_motion(Role role)
{
	return (Motion) (role / 2);
}

static inline bool
role_comes_in(Role role)
{
	return role_motion(role) == MOTION_ARRIVES ||
		   role_motion(role) == MOTION_PASSES;
}

static inline bool
role_goes_on(Role role)
{
	return role_motion(role) == MOTION_LEAVES ||
		   role_motion(role) == MOTION_PASSES;
}

static inline Place
role_place(Role role)
{
	if (role_motion(role) == MOTION_PASSES)
		return PLACE_INSIDE;
	return role % 2 ? PLACE_END : PLACE_VERTEX;
}

/*
 * The contact that two segments have at a junction.  An overlap belongs to its
 * least point, so two that came in along one line have none here.
 *
 * Between one that arrives and one that leaves, same_line makes no difference.
 * That lets the status hand a node from the one to the other.
 */
static inline ContactKind
role_contact(Role a, Role b, bool same_line)
{
	if (same_line && role_comes_in(a) && role_comes_in(b))
		return CONTACT_NONE;
	if (same_line && role_goes_on(a) && role_goes_on(b))
		return CONTACT_OVERLAP;
	return contact_at_point(role_place(a), role_place(b));
}

/* Neighbours within a line make no contact at their joint, but may overlap. */
static inline bool
tips_excuse_contact(Tip a, Tip b, ContactKind kind)
{
	return kind != CONTACT_OVERLAP && a.joint != 0 && a.joint == b.joint;
}

/* The passing part with the most segments, or NULL if none passes. */
static inline const Part *
junction_heaviest_passer(const Junction *junction)
{
	const Part *heaviest = NULL;

	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		if (part->motion == MOTION_PASSES &&
			(heaviest == NULL || part->weight > heaviest->weight))
			heaviest = part;
	}
	return heaviest;
}

/* The same, but NULL unless it has several segments. */
static inline const Part *
junction_heaviest_bundle(const Junction *junction)
{
	const Part *heaviest = junction_heaviest_passer(junction);

	return heaviest != NULL && heaviest->weight > 1 ? heaviest : NULL;
}

/* Count the conflicts located here.  Adds them to *total, unless NULL. */
static inline int64
junction_count_conflicts(const Junction *junction, Allow allow, Tally *total)
{
	/* With no joints, every endpoint is an end. */
	Allow needed = junction->store->joints == 0 ? ALLOW_ENDS : ALLOW_VERTICES;

	if (junction->count < 2 ||
		(allow >= needed && !junction->bundled && !junction->passed))
		return 0;
	return junction_judge(junction, allow, total);
}

/* Whether any conflict is located here. */
static inline bool
junction_has_conflict(const Junction *junction, Allow allow)
{
	return junction_count_conflicts(junction, allow, NULL) > 0;
}

#endif
