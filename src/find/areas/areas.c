/*
 * areas.c
 *		The pairs of rows of which one reaches into the area of the other.
 *
 * The textbook overlays all outlines, and then labels the faces.  Here no
 * overlay is built.  The sweep carries the labels in its faces, and a pair is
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
visit_claims(CoverSweep *faces, ConflictVisitor visitor, void *arg)
{
	const Sweep *sweep = &faces->full.sweep;
	Conflict conflict;
	uint32 pair[2];

	if (faces->claims.queue.count == 0 ||
		!claims_next_pair(&faces->claims, pair))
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
	} while (claims_next_pair(&faces->claims, pair));
	return true;
}

/* Visit the conflicts in order, until the visitor returns false. */
void
areas_visit(const Store *store, SortSupport id_order, ConflictVisitor visitor,
			void *arg)
{
	CoverSweep faces;

	if (!may_have_polygon(store))
		return;
	cover_sweep_begin(&faces, store, id_order);
	while (cover_sweep_step(&faces) && visit_claims(&faces, visitor, arg))
		if (cover_sweep_is_untidy(&faces))
			cover_sweep_tidy(&faces);
	cover_sweep_end(&faces);
}

/*
 * Visit the conflicts in order of location, and the areas that rows share.  The
 * area of one pair may come in parts.  The first visitor must not stop.
 */
void
areas_measure(const Store *store, ConflictVisitor visit_conflict,
			  ShareVisitor visit_share, void *arg)
{
	CoverSweep faces;
	Shares shares;

	if (!may_have_polygon(store))
		return;
	cover_sweep_begin(&faces, store, NULL);
	shares_init(&shares, &faces, visit_share, arg);
	while (cover_sweep_step(&faces) &&
		   visit_claims(&faces, visit_conflict, arg))
	{
		shares_pass_point(&shares);
		if (cover_sweep_is_untidy(&faces))
			shares_tidy(&shares);
	}
	shares_flush(&shares);
	cover_sweep_end(&faces);
}
