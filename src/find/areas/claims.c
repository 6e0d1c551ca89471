/*
 * claims.c
 *		From "this row lies in these polygons" to new pairs, in order of ids.
 *
 * A pile of m rows makes m claims and m^2 / 2 pairs, of which one may be
 * wanted.  So claims wait in a queue, by their least pairs, and the first is
 * split into its two halves until it names a single row.  Each fork knows its
 * least id, so the first pair costs O(log n) a claim, even in a pile.
 *
 * A row deep in a nest makes much the same claim at every spike and island.  So
 * the sets of rows that it has claimed are remembered, and it pays only for
 * those that are new to it.
 *
 * That is no worst-case bound.  Listing the overlaps of rows with many parts
 * can encode a Boolean matrix product, for which no output-sensitive method is
 * known.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/areas/claims.h"

static bool
precedes(const HeapEntry *a, const HeapEntry *b, void *covers)
{
	int order = covers_compare_ids(covers, a->key.major, b->key.major);

	if (order == 0)
		order = covers_compare_ids(covers, a->key.minor, b->key.minor);
	return order < 0;
}

void
claims_init(Claims *claims, Covers *covers, Budget *budget)
{
	*claims = (Claims){.covers = covers};
	heap_init_ordered(&claims->queue, budget, PG_UINT32_MAX, precedes, covers);
	pair_map_init(&claims->opened, budget);
	pair_map_init(&claims->paired, budget);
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
	HeapKey pair = {owner, partner};

	if (partner == NO_OWNER || !is_new(claims, claimant, cover, partner))
		return;
	if (covers_compare_ids(covers, owner, partner) > 0)
		pair = (HeapKey){partner, owner};
	heap_push_ordered(&claims->queue, (HeapEntry){pair, cover, owner});
}

/*
 * Take the least pair that the claims hold and that was never given before, as
 * two owners in order of ids.  Returns false, with no claim left, if none is.
 */
bool
claims_next_pair(Claims *claims, uint32 pair[2])
{
	while (claims->queue.count > 0)
	{
		HeapEntry claim = heap_pop_ordered(&claims->queue);
		Cover cover = claim.item;

		CHECK_FOR_INTERRUPTS();
		if (!cover_has_several_rows(claims->covers, cover))
		{
			pair[0] = (uint32) claim.key.major;
			pair[1] = (uint32) claim.key.minor;
			return true;
		}
		for (int side = 0; side < 2; side++)
			claims_add(claims, claim.owner,
					   cover_fork(claims->covers, cover)->child[side]);
	}
	return false;
}
