/*
 * areas.c
 *		The pairs of rows of which one reaches into the area of the other.
 *
 * The textbook overlays all outlines, and then labels the faces.  Here no
 * overlay is built.  The sweep carries the labels in its gaps, and a pair is
 * reported at the first point where it shows, which is its location.
 */
#include "postgres.h"

#include "find/areas/areas.h"

static bool
may_have_polygon(const Store *store)
{
	for (uint32 i = 0; i < store->owner_count; i++)
		if (store_owner(store, i)->is_polygon)
			return true;
	return store->feed != NULL;
}

/* Visit the new pairs at the point just passed; false if the visitor stops. */
static inline bool
visit_claims(GapSweep *gaps, ConflictVisitor visitor, void *arg)
{
	const Sweep *sweep = &gaps->full.sweep;
	Conflict conflict;
	uint32 pair[2];

	if (gaps->claims.count == 0 || !claims_next_pair(&gaps->claims, pair))
		return true;
	conflict =
		(Conflict){.kind = CONTACT_INSIDE, .location = sweep_location(sweep)};
	do
	{
		sweep_report_progress(sweep);
		for (int i = 0; i < 2; i++)
		{
			conflict.owner[i] = store_owner(sweep->store, pair[i]);
			conflict.id[i] = conflict.owner[i]->id;
		}
		if (!visitor(&conflict, arg))
			return false;
	} while (claims_next_pair(&gaps->claims, pair));
	return true;
}

/* Visit the conflicts in order, until the visitor returns false. */
void
areas_visit(const Store *store, SortSupport id_order, ConflictVisitor visitor,
			void *arg)
{
	GapSweep gaps;

	if (!may_have_polygon(store))
		return;
	gap_sweep_begin(&gaps, store, id_order);
	while (gap_sweep_step(&gaps) && visit_claims(&gaps, visitor, arg))
		if (gap_sweep_is_untidy(&gaps))
			gap_sweep_tidy(&gaps);
	gap_sweep_end(&gaps);
}

/*
 * Visit the conflicts in order of location, and the areas that rows share.  The
 * area of one pair may come in parts.  The first visitor must not stop.
 */
void
areas_measure(const Store *store, ConflictVisitor visit_conflict,
			  ShareVisitor visit_share, void *arg)
{
	GapSweep gaps;
	Shares shares;

	if (!may_have_polygon(store))
		return;
	gap_sweep_begin(&gaps, store, NULL);
	shares_init(&shares, &gaps, visit_share, arg);
	while (gap_sweep_step(&gaps) && visit_claims(&gaps, visit_conflict, arg))
	{
		shares_pass_point(&shares);
		if (gap_sweep_is_untidy(&gaps))
			shares_tidy(&shares);
	}
	shares_pay(&shares);
	gap_sweep_end(&gaps);
}
