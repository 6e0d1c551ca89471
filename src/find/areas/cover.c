/*
 * cover.c
 *		Sets of polygons, as Patricia tries that share their forks.
 *
 * A key is a row's number and then a polygon's, so the polygons of one row make
 * one subtree, and no path is longer than 60 forks.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/areas/cover.h"

#define MAX_FORKS (PG_UINT32_MAX / 2)

void
covers_init(Covers *covers, const Store *store, SortSupport id_order,
			Budget *budget)
{
	*covers = (Covers){.store = store, .id_order = id_order};
	pair_map_init(&covers->by_children, budget);
	pair_map_init(&covers->row_sets, budget);
}

void
covers_free(Covers *covers)
{
	budget_free(covers->by_children.budget, covers->forks);
	pair_map_clear(&covers->by_children);
	pair_map_clear(&covers->row_sets);
}

static inline uint64
key_of(const Covers *covers, uint32 owner)
{
	return (uint64) store_owner(covers->store, owner)->row << 32 | owner;
}

static inline uint64
lowest_bit(uint64 bits)
{
	return bits & (0 - bits);
}

static inline uint64
highest_bit(uint64 bits)
{
	for (int shift = 1; shift < 64; shift *= 2)
		bits |= bits >> shift;
	return bits ^ (bits >> 1);
}

/* Which child of a fork a key belongs under, if under either. */
static inline int
side_of(uint64 split, uint64 key)
{
	return (key & lowest_bit(split)) != 0;
}

/* The owner with the least id among those of other nets, or NO_OWNER. */
uint32
cover_least_outside(const Covers *covers, Cover cover, uint32 net)
{
	uint32 least = cover_least(covers, cover);

	Assert(cover != COVER_EMPTY);
	if (store_owner(covers->store, least)->net != net)
		return least;
	return cover_is_fork(cover) ? cover_fork(covers, cover)->rival : NO_OWNER;
}

static inline uint32
lesser_owner(const Covers *covers, uint32 a, uint32 b)
{
	if (a == NO_OWNER || b == NO_OWNER)
		return Min(a, b);
	return covers_compare_ids(covers, a, b) <= 0 ? a : b;
}

/* The one fork that has these children. */
static Cover
make_fork(Covers *covers, uint64 split, Cover low, Cover high)
{
	bool found;
	PairEntry *entry = pair_map_insert(&covers->by_children, low, high, &found);
	Fork fork = {.split = split, .child = {low, high}};
	uint32 net;

	if (found)
		return entry->value;

	fork.least = lesser_owner(covers, cover_least(covers, low),
							  cover_least(covers, high));
	net = store_owner(covers->store, fork.least)->net;
	fork.rival = lesser_owner(covers, cover_least_outside(covers, low, net),
							  cover_least_outside(covers, high, net));

	covers->count++;
	BUDGET_RESERVE(covers->by_children.budget, covers->forks, covers->capacity,
				   covers->count, MAX_FORKS);
	covers->forks[covers->count] = fork;
	return entry->value = 2 * covers->count;
}

/* Add an owner whose key parts from all of the set's at the given bit. */
static Cover
add_beside(Covers *covers, Cover cover, uint32 owner, uint64 bit)
{
	uint64 key = key_of(covers, owner);
	uint64 split = (key & (0 - bit)) | bit;

	return side_of(split, key)
			   ? make_fork(covers, split, cover, cover_of(owner))
			   : make_fork(covers, split, cover_of(owner), cover);
}

/* cover_toggle(), for a set that has some other owner. */
Cover
cover_toggle_slow(Covers *covers, Cover cover, uint32 owner)
{
	uint64 key = key_of(covers, owner);
	Fork fork;
	int side;

	if (!cover_is_fork(cover))
		return add_beside(covers, cover, owner,
						  highest_bit(key ^ key_of(covers, cover / 2)));

	fork = *cover_fork(covers, cover);
	if ((key ^ fork.split) / 2 >= lowest_bit(fork.split))
		return add_beside(covers, cover, owner, highest_bit(key ^ fork.split));

	side = side_of(fork.split, key);
	fork.child[side] = cover_toggle(covers, fork.child[side], owner);
	if (fork.child[side] == COVER_EMPTY)
		return fork.child[!side];
	return make_fork(covers, fork.split, fork.child[0], fork.child[1]);
}

/* cover_holds(), for a fork. */
bool
cover_holds_slow(const Covers *covers, Cover cover, uint32 owner)
{
	uint64 key = key_of(covers, owner);

	while (cover_is_fork(cover))
	{
		const Fork *fork = cover_fork(covers, cover);

		cover = fork->child[side_of(fork->split, key)];
	}
	return cover == cover_of(owner);
}

/* Whether a set has any owner of a row. */
bool
cover_holds_row(const Covers *covers, Cover cover, uint32 row)
{
	while (cover_has_several_rows(covers, cover))
	{
		const Fork *fork = cover_fork(covers, cover);

		cover = fork->child[side_of(fork->split, (uint64) row << 32)];
	}
	return cover != COVER_EMPTY &&
		   store_owner(covers->store, cover_least(covers, cover))->row == row;
}

/* The highest bit at which a set's rows part; 0 if it has at most one. */
static inline uint64
parting_bit(const Covers *covers, Cover cover)
{
	return cover_has_several_rows(covers, cover)
			   ? lowest_bit(cover_fork(covers, cover)->split)
			   : 0;
}

/* Add a set of at most one row to a list, unless it is of a net. */
static inline void
list_row(const Covers *covers, Cover cover, uint32 net, SortList *rows)
{
	uint32 owner = cover_least(covers, cover);

	if (cover_has_rival(covers, cover, net))
		sort_list_add(rows, covers->by_children.budget,
					  store_owner(covers->store, owner)->row, owner);
}

/*
 * Add to a list the rows outside a net in which two sets differ, each as its
 * number and one of its owners, and perhaps twice.  The rest costs nothing.
 */
void
cover_list_rows(const Covers *covers, Cover a, Cover b, uint32 net,
				SortList *rows)
{
	Cover half[2] = {COVER_EMPTY, COVER_EMPTY};
	const Fork *fork;

	CHECK_FOR_INTERRUPTS();
	if (a == b ||
		!(cover_has_rival(covers, a, net) || cover_has_rival(covers, b, net)))
		return;
	if (parting_bit(covers, a) < parting_bit(covers, b))
	{
		cover_list_rows(covers, b, a, net, rows);
		return;
	}
	if (!cover_has_several_rows(covers, a))
	{
		list_row(covers, a, net, rows);
		list_row(covers, b, net, rows);
		return;
	}

	/* Unless b parts as a does, it has nothing of one of a's halves. */
	fork = cover_fork(covers, a);
	if (cover_is_fork(b) && cover_fork(covers, b)->split == fork->split)
		memcpy(half, cover_fork(covers, b)->child, sizeof(half));
	else if (b != COVER_EMPTY)
		half[side_of(fork->split, key_of(covers, cover_least(covers, b)))] = b;
	for (int side = 0; side < 2; side++)
		cover_list_rows(covers, fork->child[side], half[side], net, rows);
}

/*
 * A number that sets have in common when their polygons come from the same
 * rows. It is odd for one row.  Else it is even, and greater than those of its
 * halves that are even.  The set must not be empty.
 */
uint32
cover_rows(Covers *covers, Cover cover)
{
	Fork *fork;

	if (!cover_has_several_rows(covers, cover))
		return 2 * (uint32) store_owner(covers->store,
										cover_least(covers, cover))
					   ->row +
			   1;
	fork = cover_fork(covers, cover);
	if (fork->rows == 0)
	{
		uint32 low = cover_rows(covers, fork->child[0]);
		uint32 high = cover_rows(covers, fork->child[1]);
		bool found;
		PairEntry *entry =
			pair_map_insert(&covers->row_sets, low, high, &found);

		CHECK_FOR_INTERRUPTS();
		if (!found)
			entry->value = 2 * covers->row_sets.count;
		fork->rows = entry->value;
	}
	return fork->rows;
}

/* Make a set anew among other covers, which is how unused ones are dropped. */
Cover
cover_copy(Covers *to, Covers *from, Cover cover)
{
	Fork *fork;

	if (!cover_is_fork(cover))
		return cover;
	CHECK_FOR_INTERRUPTS();
	fork = cover_fork(from, cover);
	if (fork->copy == COVER_EMPTY)
	{
		Cover low = cover_copy(to, from, fork->child[0]);
		Cover high = cover_copy(to, from, fork->child[1]);

		fork->copy = make_fork(to, fork->split, low, high);
	}
	return fork->copy;
}
