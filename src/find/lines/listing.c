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
 * memory.  Most junctions have so few segments that trying each pair is faster.
 */
#include "postgres.h"

#include "find/lines/listing.h"

#define NO_RANK PG_UINT32_MAX

/* The chains that a member is on, each in order of rank. */
typedef enum Chain
{
	CHAIN_ROLE,    /* those with its role */
	CHAIN_ALONG,   /* those that leave or pass along its line */
	CHAIN_LEAVING, /* those that leave along its line */
	CHAINS
} Chain;

/* A segment at the junction.  Its links are the ranks of later members. */
typedef struct Member
{
	const Segment *segment;
	Tip tip;
	Role role;
	NodeId line;
	uint32 net; /* without nets, each member has its own */
	uint32 next[CHAINS];
	uint32 next_rival[CHAINS]; /* of another net */
	uint32 next_elsewhere;     /* with this role, on another line */

	/* With this role, and with neither of a net and a line: */
	uint32 past_rival;     /* this net, and the line of the next rival */
	uint32 past_elsewhere; /* this line, and the net of the next elsewhere */
} Member;

typedef struct Listing
{
	Sweep *sweep;
	NetCounts *counts; /* NULL without nets */
	Allow allow;
	SortSupport id_order;
	ConflictVisitor visitor;
	void *arg;
	Vec2 location;
	Member *members;
	uint32 capacity;
	SortList ranking;            /* indexes of members, by rank */
	uint32 first_of_role[ROLES]; /* among those whose turn has not come */
	Heap cursors;                /* segment and owner are two ranks */
} Listing;

static inline Member *
ranked(const Listing *listing, uint32 rank)
{
	return &listing->members[listing->ranking.items[rank].index];
}

static void
add_member(Listing *listing, const Part *part, uint32 segment)
{
	Sweep *sweep = listing->sweep;
	Tip tip = part_tip(sweep->store, part);
	uint32 index = listing->ranking.count;

	CHECK_FOR_INTERRUPTS();
	BUDGET_RESERVE(&sweep->budget, listing->members, listing->capacity, index,
				   sweep->store->count);
	listing->members[index] = (Member){
		.segment = store_segment(sweep->store, segment),
		.tip = tip,
		.role = role_of(part->motion, tip),
		.line = part->line,
		.net = listing->counts ? store_net(sweep->store, segment) : index,
		.next = {NO_RANK, NO_RANK, NO_RANK},
		.next_rival = {NO_RANK, NO_RANK, NO_RANK}};
	sort_list_add(&listing->ranking, &sweep->budget, 0, index);
}

static void
add_passers(Listing *listing, const Part *part, Passers passers)
{
	for (uint32 segment; (segment = passers_next(&passers)) != NO_SEGMENT;)
		add_member(listing, part, segment);
}

/*
 * Add those segments of a passing bundle that conflict with some member.  With
 * the rest, a bundle would cost its size at every point on it.
 */
static void
add_bundle(Listing *listing, const Part *bundle)
{
	const Role passes = role_of(MOTION_PASSES, (Tip){0});
	const Member *partner = NULL;

	for (uint32 i = 0; i < listing->ranking.count; i++)
	{
		const Member *member = &listing->members[i];

		CHECK_FOR_INTERRUPTS();
		if (!contact_is_conflict(role_contact(passes, member->role,
											  member->line == bundle->line),
								 listing->allow))
			continue;
		if (listing->counts == NULL || (partner && partner->net != member->net))
		{
			add_passers(listing, bundle, passers_all(listing->sweep, bundle));
			return;
		}
		partner = member;
	}
	if (partner != NULL)
		add_passers(listing, bundle,
					passers_outside_net(listing->counts, bundle, partner->net));
}

static void
gather_members(Listing *listing)
{
	const Junction *junction = &listing->sweep->junction;
	const Part *bundle = junction_heaviest_bundle(junction);

	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		if (part->motion != MOTION_PASSES)
			add_member(listing, part, part->segment);
		else if (part != bundle)
			add_passers(listing, part, passers_all(listing->sweep, part));
	}
	if (bundle != NULL)
		add_bundle(listing, bundle);
}

static int
compare_members(uint32 a, uint32 b, const void *arg)
{
	const Listing *listing = arg;
	const Segment *first = listing->members[a].segment;
	const Segment *second = listing->members[b].segment;
	int order = segment_compare_ids(listing->sweep->store, first, second,
									listing->id_order);

	return order != 0 ? order : segment_compare_geometry(first, second);
}

/* Give a member its next on a chain, whose own links must be set. */
static inline void
link_member(const Listing *listing, Member *member, Chain chain, uint32 next)
{
	member->next[chain] = member->next_rival[chain] = next;
	if (next != NO_RANK && ranked(listing, next)->net == member->net)
		member->next_rival[chain] = ranked(listing, next)->next_rival[chain];
}

/*
 * The first member from a rank on, along its role's chain, that has neither a
 * net nor a line.  Members may have the one and the other by turns, so stepping
 * over each run would cost the length of the chain.
 */
static uint32
first_stranger(const Listing *listing, uint32 from, uint32 net, NodeId line)
{
	const Member *member = ranked(listing, from);
	uint32 next;

	if (member->net == net)
	{
		next = member->next_rival[CHAIN_ROLE];
		if (next != NO_RANK && ranked(listing, next)->line == line)
			return member->past_rival;
		return next;
	}
	if (member->line == line)
	{
		next = member->next_elsewhere;
		if (next != NO_RANK && ranked(listing, next)->net == net)
			return member->past_elsewhere;
		return next;
	}
	return from;
}

/*
 * Set the links that first_stranger() takes, once all later members have them.
 */
static inline void
link_strangers(const Listing *listing, Member *member)
{
	uint32 rival = member->next_rival[CHAIN_ROLE];
	uint32 elsewhere = member->next_elsewhere;

	if (rival != NO_RANK)
		member->past_rival = first_stranger(listing, rival, member->net,
											ranked(listing, rival)->line);
	if (elsewhere != NO_RANK)
		member->past_elsewhere = first_stranger(
			listing, elsewhere, ranked(listing, elsewhere)->net, member->line);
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
		link_member(listing, member, CHAIN_ROLE, next);
		member->next_elsewhere = next;
		if (next != NO_RANK && ranked(listing, next)->line == member->line)
			member->next_elsewhere = ranked(listing, next)->next_elsewhere;
		link_strangers(listing, member);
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
		link_member(listing, member, CHAIN_ALONG, next_rank);
		link_member(listing, member, CHAIN_LEAVING,
					role_comes_in(next->role) ? next->next[CHAIN_LEAVING]
											  : next_rank);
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
	const Member *member = ranked(listing, rank);
	Chain chain = role_comes_in(member->role) ? CHAIN_LEAVING : CHAIN_ALONG;
	uint32 next = after->next[chain];

	if (next != NO_RANK && ranked(listing, next)->net == member->net)
		next = ranked(listing, next)->next_rival[chain];
	push_cursor(listing, rank, next);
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
	if (role_contact(member->role, other->role, true) !=
		role_contact(member->role, other->role, false))
		from = first_stranger(listing, from, member->net, member->line);
	else if (other->net == member->net)
		from = other->next_rival[CHAIN_ROLE];
	push_cursor(listing, rank, from);
}

static void
open_cursors(Listing *listing, uint32 rank)
{
	const Member *member = ranked(listing, rank);

	listing->first_of_role[member->role] = member->next[CHAIN_ROLE];
	for (Role role = 0; role < ROLES; role++)
		if (contact_is_conflict(role_contact(member->role, role, false),
								listing->allow))
			seek_point_contact(listing, rank, listing->first_of_role[role]);
	if (contact_is_conflict(CONTACT_OVERLAP, listing->allow))
		seek_overlap(listing, rank, member);
}

static inline ContactKind
members_contact(const Member *a, const Member *b)
{
	return role_contact(a->role, b->role, a->line == b->line);
}

/* Visit two members, if they conflict.  Returns false if the visitor stops. */
static inline bool
visit_pair(const Listing *listing, const Member *a, const Member *b)
{
	ContactKind kind = members_contact(a, b);
	Conflict conflict;

	if (a->net == b->net || !contact_is_conflict(kind, listing->allow) ||
		tips_excuse_contact(a->tip, b->tip, kind))
		return true;
	conflict = conflict_between(listing->sweep->store, a->segment, b->segment,
								kind, listing->location);
	return listing->visitor(&conflict, listing->arg);
}

/* Visit what a range of ranks has with later ones: by partner, then by rank. */
static bool
visit_by_cursors(Listing *listing, uint32 first, uint32 end)
{
	for (uint32 rank = first; rank < end; rank++)
	{
		CHECK_FOR_INTERRUPTS();
		open_cursors(listing, rank);
	}
	while (listing->cursors.count > 0)
	{
		HeapEntry cursor = heap_pop(&listing->cursors);
		const Member *a = ranked(listing, cursor.item);
		const Member *b = ranked(listing, cursor.owner);

		sweep_report_progress(listing->sweep);
		if (!visit_pair(listing, a, b))
			return false;
		if (members_contact(a, b) == CONTACT_OVERLAP)
			seek_overlap(listing, cursor.item, b);
		else
			seek_point_contact(listing, cursor.item, b->next[CHAIN_ROLE]);
	}
	return true;
}

/* The same, where the members are few. */
static bool
visit_each_pair(const Listing *listing, uint32 first, uint32 end)
{
	for (uint32 partner = first + 1; partner < listing->ranking.count;
		 partner++)
		for (uint32 rank = first; rank < Min(partner, end); rank++)
			if (!visit_pair(listing, ranked(listing, rank),
							ranked(listing, partner)))
				return false;
	return true;
}

/* Where the ranks that have the id of this one end. */
static uint32
id_run_end(const Listing *listing, uint32 first)
{
	uint32 end = first + 1;

	for (; end < listing->ranking.count; end++)
	{
		CHECK_FOR_INTERRUPTS();
		if (segment_compare_ids(
				listing->sweep->store, ranked(listing, first)->segment,
				ranked(listing, end)->segment, listing->id_order) != 0)
			break;
	}
	return end;
}

/*
 * Visit the conflicts at the point that the sweep has just passed.  Returns
 * false if the visitor stops.  counts is NULL if there are no nets.
 */
bool
listing_visit(Sweep *sweep, NetCounts *counts, Allow allow,
			  SortSupport id_order, ConflictVisitor visitor, void *arg)
{
	Listing listing = {.sweep = sweep,
					   .counts = counts,
					   .allow = allow,
					   .id_order = id_order,
					   .visitor = visitor,
					   .arg = arg,
					   .location = sweep_location(sweep)};
	bool are_few;
	bool more = true;

	gather_members(&listing);
	sort_items(&sweep->budget, listing.ranking.items, listing.ranking.count,
			   compare_members, &listing);
	are_few = listing.ranking.count <= JUNCTION_FEW_PARTS;
	if (!are_few)
	{
		chain_by_role(&listing);
		if (sweep->junction.bundled)
			chain_by_line(&listing);
		heap_init(&listing.cursors, &sweep->budget, PG_UINT32_MAX);
	}

	for (uint32 first = 0, end; more && first < listing.ranking.count;
		 first = end)
	{
		end = id_run_end(&listing, first);
		more = are_few ? visit_each_pair(&listing, first, end)
					   : visit_by_cursors(&listing, first, end);
	}

	budget_free(&sweep->budget, listing.cursors.entries);
	budget_free(&sweep->budget, listing.ranking.items);
	budget_free(&sweep->budget, listing.members);
	return more;
}
