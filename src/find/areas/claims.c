/*
 * claims.c
 *		From "this row lies in these polygons" to new pairs, in order of ids.
 *
 * A pile of m rows makes m claims and m^2 / 2 pairs, of which one may be
 * wanted.  So claims wait in a queue, by their least pairs, and the first is
 * split into its two halves until it names a single row.
 *
 * A row deep in a nest makes much the same claim at every spike and island.  So
 * the sets of rows that it has claimed are remembered, and it pays only for
 * those that are new to it.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/areas/claims.h"

void
claims_init(Claims *claims, Covers *covers, Budget *budget)
{
	*claims = (Claims){.covers = covers};
	pair_map_init(&claims->opened, budget);
	pair_map_init(&claims->paired, budget);
}

static inline bool
precedes(const Claims *claims, const Claim *a, const Claim *b)
{
	int order = covers_compare_ids(claims->covers, a->pair[0], b->pair[0]);

	if (order == 0)
		order = covers_compare_ids(claims->covers, a->pair[1], b->pair[1]);
	return order < 0;
}

static void
sift_up(Claims *claims, Size hole, Claim claim)
{
	Claim *queue = claims->queue;

	for (; hole > 0 && precedes(claims, &claim, &queue[(hole - 1) / 2]);
		 hole = (hole - 1) / 2)
		queue[hole] = queue[(hole - 1) / 2];
	queue[hole] = claim;
}

static Claim
take_least(Claims *claims)
{
	Claim *queue = claims->queue;
	Claim least = queue[0];
	uint32 count = --claims->count;
	Size hole = 0;

	for (Size child = 1; child < count; child = 2 * hole + 1)
	{
		child += precedes(claims, &queue[child + 1], &queue[child]);
		queue[hole] = queue[child];
		hole = child;
	}
	sift_up(claims, hole, queue[count]);
	return least;
}

/* Note that a row has claimed a cover, and return whether that is news. */
static bool
is_new(Claims *claims, const Owner *claimant, Cover cover, uint32 partner)
{
	const Owner *other = store_owner(claims->covers->store, partner);
	bool found;

	if (cover_has_several_rows(claims->covers, cover))
		return pair_map_add(&claims->opened, claimant->row,
							cover_rows(claims->covers, cover));
	pair_map_insert(&claims->paired, Min(claimant->row, other->row),
					Max(claimant->row, other->row), &found)
		->value = Min(claimant->reach, other->reach);
	return !found;
}

/* claims_add(), for a cover that has some other owner. */
void
claims_add_slow(Claims *claims, uint32 owner, Cover cover)
{
	const Covers *covers = claims->covers;
	const Owner *claimant = store_owner(covers->store, owner);
	uint32 partner = cover_least_outside(covers, cover, claimant->net);
	Claim claim = {owner, cover, {owner, partner}};

	if (partner == NO_OWNER || !is_new(claims, claimant, cover, partner))
		return;
	if (covers_compare_ids(covers, owner, partner) > 0)
		claim = (Claim){owner, cover, {partner, owner}};
	BUDGET_RESERVE(claims->paired.budget, claims->queue, claims->capacity,
				   claims->count, PG_UINT32_MAX);
	sift_up(claims, claims->count++, claim);
}

/*
 * Take the least pair that the claims hold and that was never given before, as
 * two owners in order of ids.  Returns false, with no claim left, if none is.
 */
bool
claims_next_pair(Claims *claims, uint32 pair[2])
{
	while (claims->count > 0)
	{
		Claim claim = take_least(claims);

		CHECK_FOR_INTERRUPTS();
		if (!cover_has_several_rows(claims->covers, claim.cover))
		{
			memcpy(pair, claim.pair, sizeof(claim.pair));
			return true;
		}
		for (int side = 0; side < 2; side++)
			claims_add(claims, claim.owner,
					   cover_fork(claims->covers, claim.cover)->child[side]);
	}
	return false;
}
