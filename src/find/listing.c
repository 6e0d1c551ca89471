/*
 * listing.c
 *		Listing the conflicts at one junction, in order of ids.
 *
 * A million segments may meet with one conflict among them, or with half a
 * trillion of which ten are wanted.  So pairs are neither tried one by one nor
 * collected and sorted.  The segments are ranked by id and chained by role, and
 * each has cursors that step through just the later ones it conflicts with.  A
 * heap merges the cursors of all segments with one id.
 *
 * For m segments and k conflicts this takes O((m + k) log m) time and O(m)
 * memory.
 */
#include "postgres.h"

#include "sweep/bundle.h"
#include "find/listing.h"

#define NO_RANK PG_UINT32_MAX

/* A segment at the junction.  Its links are the ranks of later members. */
typedef struct Member
{
	const Segment *segment;
	Tip tip;
	Role role;
	NodeId line;
	uint32 next;           /* with this role */
	uint32 next_elsewhere; /* with this role, on another line */
	uint32 next_along;     /* that leaves or passes along this line */
	uint32 next_leaving;   /* that leaves along this line */
} Member;

typedef struct Listing
{
	Sweep *sweep;
	Allow allow;
	SortSupport id_order;
	Member *members;
	SortList ranking;            /* indexes of members, by rank */
	uint32 first_of_role[ROLES]; /* among those whose turn has not come */
	Heap cursors;                /* segment and owner are two ranks */
} Listing;

static inline Member *
ranked(const Listing *listing, uint32 rank)
{
	return &listing->members[listing->ranking.items[rank].index];
}

/*
 * Whether the segments that pass have conflicts here.  Listing them in vain
 * would cost a bundle's size at every point along it.
 */
static bool
passers_conflict(const Junction *junction, Allow allow)
{
	const Role passes = role_of(MOTION_PASSES, (Tip){0});
	const Part *end = junction->parts + junction->count;
	const Part *passer = junction->parts;

	for (; passer < end && passer->motion != MOTION_PASSES; passer++)
		CHECK_FOR_INTERRUPTS();
	for (const Part *part = junction->parts; passer < end && part < end; part++)
	{
		Role role = role_of(part->motion, part_tip(junction->store, part));

		CHECK_FOR_INTERRUPTS();
		if (contact_is_conflict(
				role_contact(passes, role, part->line == passer->line), allow))
			return true;
	}
	return false;
}

static void
add_member(Listing *listing, const Part *part, uint32 segment)
{
	Sweep *sweep = listing->sweep;
	Tip tip = part_tip(sweep->store, part);
	uint32 index = listing->ranking.count;

	CHECK_FOR_INTERRUPTS();
	listing->members[index] =
		(Member){.segment = store_segment(sweep->store, segment),
				 .tip = tip,
				 .role = role_of(part->motion, tip),
				 .line = part->line,
				 .next_along = NO_RANK,
				 .next_leaving = NO_RANK};
	sort_list_add(&listing->ranking, &sweep->budget, 0, index);
}

static void
gather_members(Listing *listing)
{
	Sweep *sweep = listing->sweep;
	const Part *parts = sweep->junction.parts;
	const Part *end = parts + sweep->junction.count;
	bool with_passers = passers_conflict(&sweep->junction, listing->allow);
	Size count = 0;

	for (const Part *part = parts; part < end; part++)
		if (with_passers || part->motion != MOTION_PASSES)
			count += part->weight;
	listing->members = budget_alloc(&sweep->budget, count * sizeof(Member));

	for (const Part *part = parts; part < end; part++)
	{
		uint32 *cursor = NULL;

		if (part->motion != MOTION_PASSES)
			add_member(listing, part, part->segment);
		else if (with_passers)
			for (uint32 i = 0; i < part->weight; i++)
				add_member(listing, part,
						   bundle_next_passer(sweep, part->line, &cursor));
	}
}

static int
compare_members(uint32 a, uint32 b, const void *arg)
{
	const Listing *listing = arg;
	const Segment *first = listing->members[a].segment;
	const Segment *second = listing->members[b].segment;
	int order = segment_compare_ids(first, second, listing->id_order);

	return order != 0 ? order : segment_compare_geometry(first, second);
}

static void
chain_by_role(Listing *listing)
{
	for (Role role = 0; role < ROLES; role++)
		listing->first_of_role[role] = NO_RANK;
	for (uint32 rank = listing->ranking.count; rank-- > 0;)
	{
		Member *member = ranked(listing, rank);
		uint32 next = listing->first_of_role[member->role];

		CHECK_FOR_INTERRUPTS();
		member->next = member->next_elsewhere = next;
		if (next != NO_RANK && ranked(listing, next)->line == member->line)
			member->next_elsewhere = ranked(listing, next)->next_elsewhere;
		listing->first_of_role[member->role] = rank;
	}
}

static void
chain_by_line(Listing *listing)
{
	Budget *budget = &listing->sweep->budget;
	SortList lines = {0};

	for (uint32 rank = 0; rank < listing->ranking.count; rank++)
	{
		const Member *member = ranked(listing, rank);

		CHECK_FOR_INTERRUPTS();
		if (role_goes_on(member->role))
			sort_list_add(&lines, budget, member->line, rank);
	}
	sort_items(budget, lines.items, lines.count, NULL, NULL);

	for (uint32 i = lines.count; i > 1; i--)
	{
		uint32 next_rank = lines.items[i - 1].index;
		const Member *next = ranked(listing, next_rank);
		Member *member = ranked(listing, lines.items[i - 2].index);

		CHECK_FOR_INTERRUPTS();
		if (member->line != next->line)
			continue;
		member->next_along = next_rank;
		member->next_leaving =
			role_comes_in(next->role) ? next->next_leaving : next_rank;
	}
	budget_free(budget, lines.items);
}

static inline void
push_cursor(Listing *listing, uint32 rank, uint32 partner)
{
	if (partner != NO_RANK)
		heap_push(&listing->cursors,
				  (HeapEntry){{partner, rank}, rank, partner});
}

/* Aim a cursor at the first overlap of a member that comes after another. */
static void
seek_overlap(Listing *listing, uint32 rank, const Member *after)
{
	push_cursor(listing, rank,
				role_comes_in(ranked(listing, rank)->role) ? after->next_leaving
														   : after->next_along);
}

/* Aim a cursor at the first one-point contact along a chain of one role. */
static void
seek_point_contact(Listing *listing, uint32 rank, uint32 from)
{
	const Member *member = ranked(listing, rank);
	const Member *other;

	if (from == NO_RANK)
		return;
	other = ranked(listing, from);
	if (role_contact(member->role, other->role, member->line == other->line) !=
		role_contact(member->role, other->role, false))
		from = other->next_elsewhere;
	push_cursor(listing, rank, from);
}

static void
open_cursors(Listing *listing, uint32 rank)
{
	const Member *member = ranked(listing, rank);

	listing->first_of_role[member->role] = member->next;
	for (Role role = 0; role < ROLES; role++)
		if (contact_is_conflict(role_contact(member->role, role, false),
								listing->allow))
			seek_point_contact(listing, rank, listing->first_of_role[role]);
	if (contact_is_conflict(CONTACT_OVERLAP, listing->allow))
		seek_overlap(listing, rank, member);
}

/* Run the open cursors to their ends.  Returns false if the visitor stops. */
static bool
drain_cursors(Listing *listing, Vec2 location, ConflictVisitor visitor,
			  void *arg)
{
	while (listing->cursors.count > 0)
	{
		HeapEntry cursor = heap_pop(&listing->cursors);
		const Member *a = ranked(listing, cursor.segment);
		const Member *b = ranked(listing, cursor.owner);
		Conflict conflict = {a->segment, b->segment,
							 role_contact(a->role, b->role, a->line == b->line),
							 location};

		sweep_report_progress(listing->sweep);
		if (!tips_excuse_contact(a->tip, b->tip, conflict.kind) &&
			!visitor(&conflict, arg))
			return false;
		if (conflict.kind == CONTACT_OVERLAP)
			seek_overlap(listing, cursor.segment, b);
		else
			seek_point_contact(listing, cursor.segment, b->next);
	}
	return true;
}

/*
 * Visit the conflicts at the point that the sweep has just passed.  Returns
 * false if the visitor stops.
 */
bool
listing_visit(Sweep *sweep, Allow allow, SortSupport id_order,
			  ConflictVisitor visitor, void *arg)
{
	Listing listing = {.sweep = sweep, .allow = allow, .id_order = id_order};
	Vec2 location =
		sweep->crossing ? crossing_round(sweep->crossing) : sweep->endpoint;
	bool more = true;

	gather_members(&listing);
	sort_items(&sweep->budget, listing.ranking.items, listing.ranking.count,
			   compare_members, &listing);
	chain_by_role(&listing);
	if (sweep->junction.bundled)
		chain_by_line(&listing);
	heap_init(&listing.cursors, &sweep->budget, PG_UINT32_MAX);

	for (uint32 rank = 0; more && rank < listing.ranking.count; rank++)
	{
		CHECK_FOR_INTERRUPTS();
		open_cursors(&listing, rank);
		if (rank + 1 == listing.ranking.count ||
			segment_compare_ids(ranked(&listing, rank)->segment,
								ranked(&listing, rank + 1)->segment,
								id_order) != 0)
			more = drain_cursors(&listing, location, visitor, arg);
	}

	budget_free(&sweep->budget, listing.cursors.entries);
	budget_free(&sweep->budget, listing.ranking.items);
	budget_free(&sweep->budget, listing.members);
	return more;
}
