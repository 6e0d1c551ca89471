/*
 * excerpt.c
 *		The part of a network that a sweep or a search has to look at.
 *
 * It may have more segments than were asked for, and which those are depends on
 * the order of rows.  So no result may depend on them.
 */
#include "postgres.h"

#include "find/near/sieve.h"
#include "mend/excerpt.h"

static void
adopt(Excerpt *excerpt, Network *network, const Store *store)
{
	excerpt->store = store;
	excerpt->size =
		budget_charge_scratch(network->budget, &excerpt->copies.budget);
}

/* The segments within a distance of an end of any piece. */
void
excerpt_near_ends(Excerpt *excerpt, Network *network, double within)
{
	adopt(excerpt, network,
		  sieve_near_ends(&excerpt->copies, network->store, within));
}

/* Those within a distance of some, which are given by their indexes. */
void
excerpt_near_some(Excerpt *excerpt, Network *network, const uint32 *some,
				  uint32 count, double within)
{
	adopt(
		excerpt, network,
		sieve_near_some(&excerpt->copies, network->store, some, count, within));
}

/* Those that meet a changed one.  None counts as changed after this. */
void
excerpt_near_changes(Excerpt *excerpt, Network *network)
{
	if (network->all_changed)
	{
		store_begin_scratch(&excerpt->copies, network->store);
		adopt(excerpt, network, network->store);
	}
	else
		excerpt_near_some(excerpt, network, network->changed.items,
						  network->changed.count, 0);
	network->all_changed = false;
	network->changed.count = 0;
}

/*
 * Just the chosen ones, or all for NULL, whose largest coordinate is in a
 * range.  Returns the largest of such a segment below that range, or 0.
 */
double
excerpt_chosen(Excerpt *excerpt, Network *network, const bool *chosen,
			   double above, double up_to)
{
	double below = 0;

	store_begin_scratch(&excerpt->copies, network->store);
	for (uint32 i = 0; i < network->store->count; i++)
	{
		const Segment *segment = network_segment(network, i);
		double magnitude = span_magnitude(&segment->span);

		CHECK_FOR_INTERRUPTS();
		if (chosen != NULL && !chosen[i])
			continue;
		if (magnitude <= above)
			below = Max(below, magnitude);
		else if (magnitude <= up_to)
			*store_append(&excerpt->copies) = *segment;
	}
	adopt(excerpt, network, &excerpt->copies);
	return below;
}

void
excerpt_end(Excerpt *excerpt, Network *network)
{
	budget_refund(network->budget, excerpt->size);
	budget_end_scratch(&excerpt->copies.budget);
}
