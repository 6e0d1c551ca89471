/*
 * range.c
 *		Some consecutive segments of a store: one side of a question about two.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/pair/range.h"
#include "geom/orient.h"

/*
 * Start an empty store, on top of the memory that two ranges' stores use.  End
 * it with budget_end_scratch().
 */
void
ranges_begin_scratch(Store *scratch, Range a, Range b)
{
	Budget budget;

	budget_begin_scratch(&budget, &a.store->budget);
	if (b.store != a.store)
		budget.used += b.store->budget.used;
	store_init(scratch, budget);
}

/* Whether rings enclose p, which is not on them: by the edges below p. */
bool
range_encloses(Range rings, Vec2 p)
{
	bool inside = false;

	for (uint32 i = rings.from; i < rings.to; i++)
	{
		const Span *edge = &store_segment(rings.store, i)->span;

		CHECK_FOR_INTERRUPTS();
		if (edge->a.x <= p.x && p.x < edge->b.x &&
			orient(&edge->a, &edge->b, &p) > 0)
			inside = !inside;
	}
	return inside;
}
