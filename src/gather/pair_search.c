/*
 * pair_search.c
 *		Finding the pairs that conflict or nearly meet, in rows that may spill.
 */
#include "postgres.h"

#include "find/areas/areas.h"
#include "find/lines/all.h"
#include "find/near/mismatches.h"
#include "find/near/sieve.h"
#include "find/near/windows.h"
#include "gather/pair_search.h"

/* The rows must have ids. */
void
pair_search_begin(PairSearch *search, Spool *spool, Pairing pairing)
{
	*search = (PairSearch){.spool = spool, .pairing = pairing};
	findings_begin(&search->findings, collection_id_type_at(&spool->rows, 0),
				   spool->rows.id_type);
}

/* File a finding under two rows, in either order.  Owners may be NULL. */
static void
add_finding(PairSearch *search, const Datum id[2], const Owner *const owner[2],
			Finding *finding)
{
	const Collection *rows = &search->spool->rows;
	bool by_rows = search->pairing != PAIRS_OF_IDS;
	int order;
	bool swap;
	Pair pair;

	if (rows->has_sides && owners_share_name(owner[0], owner[1]))
		return;
	order = rows->has_sides ? (int) owner[0]->net - (int) owner[1]->net
							: ids_compare(id[0], id[1], &rows->id_type->order);
	swap =
		order > 0 || (order == 0 && by_rows && owner[0]->row > owner[1]->row);
	if (swap && finding->closeness == CLOSENESS_FROM_FIRST)
		finding->closeness = CLOSENESS_FROM_SECOND;
	pair = (Pair){{id[swap], id[!swap]},
				  by_rows ? (int64) owner[swap]->row << 32 | owner[!swap]->row
						  : 0};
	findings_add(&search->findings, &pair, finding);
}

static bool
add_conflict(const Conflict *conflict, void *arg)
{
	PairSearch *search = arg;
	Finding finding = {.kind = conflict->kind,
					   .conflicts = 1,
					   .turn = search->conflicts++,
					   .location = conflict->location};

	if (conflict->kind == CONTACT_OVERLAP)
	{
		Span shared = contact_shared_span(&conflict->segment[0]->span,
										  &conflict->segment[1]->span);

		measure_length(&finding.size, &shared);
	}
	add_finding(search, conflict->id, conflict->owner, &finding);
	return true;
}

static void
add_share(const Owner *a, const Owner *b, const Sum *area, void *search)
{
	const Datum id[2] = {a->id, b->id};
	const Owner *const owner[2] = {a, b};

	add_finding(search, id, owner, &(Finding){.size = *area});
}

/* Whether the owners' nets say which rows to compare. */
static bool
has_nets(const PairSearch *search)
{
	const Collection *rows = &search->spool->rows;

	return rows->has_sides || rows->nets != NULL ||
		   search->pairing == PAIRS_OF_OTHER_ROWS;
}

/*
 * The segments that can have a conflict between lines.  With nets, that is only
 * what lies beside another net.  End the scratch store afterwards.
 */
static const Store *
sift_lines(PairSearch *search, const Store *store, Store *scratch)
{
	if (has_nets(search) && spool_has_room(search->spool))
		return sieve_near_others(scratch, store, 0);
	store_begin_scratch(scratch, store);
	return store;
}

void
pair_search_conflicts(PairSearch *search, Allow allow)
{
	Stream stream;
	const Store *store = spool_open(search->spool, &stream);

	if (allow == ALLOW_BORDERS)
		areas_visit(store, NULL, add_conflict, search);
	else if (!has_nets(search))
		lines_visit_ignoring_nets(store, allow, add_conflict, search);
	else
	{
		Store scratch;

		lines_visit(sift_lines(search, store, &scratch), allow, NULL,
					add_conflict, search);
		budget_end_scratch(&scratch.budget);
	}
	stream_end(&stream);
}

/* The lines that share a stretch or cross, even at a vertex. */
void
pair_search_crossings(PairSearch *search)
{
	Stream stream;
	const Store *store = spool_open(search->spool, &stream);
	Store scratch;

	lines_visit_crossings(sift_lines(search, store, &scratch), has_nets(search),
						  add_conflict, search);
	budget_end_scratch(&scratch.budget);
	stream_end(&stream);
}

/* The conflicts at ALLOW_BORDERS, with the area that each pair shares. */
void
pair_search_shares(PairSearch *search)
{
	Stream stream;

	areas_measure(spool_open(search->spool, &stream), add_conflict, add_share,
				  search);
	stream_end(&stream);
}

static void
add_approach(const Approach *approach, void *arg)
{
	PairSearch *search = arg;
	const Collection *rows = &search->spool->rows;
	Finding finding = {.closeness = approach->meets ? CLOSENESS_MEET
													: CLOSENESS_FROM_FIRST,
					   .location = approach->least.from,
					   .span = approach->least.to};

	if (rows->has_sides || search->pairing != PAIRS_OF_IDS ||
		ids_compare(approach->id[0], approach->id[1], &rows->id_type->order) !=
			0)
		add_finding(search, approach->id, approach->owner, &finding);
}

static void
search_near(PairSearch *search, const Store *sifted)
{
	near_visit(sifted, search->within,
			   has_nets(search) ? NULL : &search->spool->rows.id_type->order,
			   add_approach, search);
}

/* A pair may be found in several windows, which does no harm. */
static double
search_near_window(const Store *window, double reached, void *arg)
{
	PairSearch *search = arg;
	Store scratch;

	search_near(search, sieve_near_others(&scratch, window, search->within));
	budget_end_scratch(&scratch.budget);
	return reached;
}

/* Search in memory, and return true, if sifting leaves few enough segments. */
static bool
search_sifted(PairSearch *search)
{
	Spool *spool = search->spool;
	Store scratch;
	const Store *sifted;
	bool fits;

	if (!spool_can_spare(spool, spool->rows.store.count,
						 SIEVE_BYTES_PER_SEGMENT))
		return false;
	sifted = sieve_near_others(&scratch, &spool->rows.store, search->within);
	fits = spool_can_spare(spool, sifted->count, NEAR_BYTES_PER_SEGMENT);
	if (fits)
		search_near(search, sifted);
	budget_end_scratch(&scratch.budget);
	return fits;
}

/* Not for PAIRS_OF_ROWS. */
void
pair_search_near(PairSearch *search, double within)
{
	Stream stream;

	search->within = within;
	if (!search_sifted(search))
	{
		windows_visit(spool_open_stream(search->spool, &stream), within,
					  search_near_window, search);
		stream_end(&stream);
	}
}

static void
add_mismatch(const Approach *approach, void *search)
{
	add_finding(search, approach->id, approach->owner,
				&(Finding){.closeness = CLOSENESS_MISMATCH,
						   .location = approach->least.from,
						   .span = approach->least.to});
}

static void
note_polygons(PairSearch *search, const Store *store)
{
	for (uint32 i = 0; i < store->count && !search->has_polygons; i++)
	{
		CHECK_FOR_INTERRUPTS();
		search->has_polygons =
			segment_find_owner(store, store_segment(store, i))->is_polygon;
	}
}

/*
 * A segment that is missing could make an edge seem free.  So a vertex is only
 * judged once no segment that is still to come can be near it.
 */
static double
search_mismatch_window(const Store *window, double reached, void *arg)
{
	PairSearch *search = arg;
	Bracket xs = {search->judged, reached};
	Borders borders;

	if (isfinite(reached))
		xs.hi = nextafter(reached - search->within, -INFINITY);
	note_polygons(search, window);
	borders_collect(&borders, window, search->within, NULL);
	mismatches_visit(&borders, search->within, xs, add_mismatch, search);
	borders_end(&borders);
	return search->judged = xs.hi;
}

/* Search in memory, and return true, if few enough of the borders are free. */
static bool
search_all_borders(PairSearch *search)
{
	Spool *spool = search->spool;
	const Store *store = &spool->rows.store;
	uint32 free_count = 0;
	Borders borders;
	bool fits;

	if (!spool_can_spare(spool, store->count, BORDERS_BYTES_PER_SEGMENT))
		return false;
	note_polygons(search, store);
	borders_collect(&borders, store, search->within, NULL);
	for (uint32 i = 0; i < borders.count; i++)
		free_count += borders.items[i].is_free;
	fits = spool_can_spare(spool, free_count, NEAR_BYTES_PER_SEGMENT);
	if (fits)
		mismatches_visit(&borders, search->within,
						 (Bracket){-INFINITY, INFINITY}, add_mismatch, search);
	borders_end(&borders);
	return fits;
}

/* The vertices that miss another row's border.  For PAIRS_OF_OTHER_ROWS. */
void
pair_search_mismatches(PairSearch *search, double within)
{
	Stream stream;

	search->within = within;
	search->judged = -INFINITY;
	if (!search_all_borders(search))
	{
		windows_visit(spool_open_stream(search->spool, &stream), within,
					  search_mismatch_window, search);
		stream_end(&stream);
	}
}

/* Visit the pairs at fault, in order of ids, and free the findings. */
void
pair_search_finish(PairSearch *search, SummaryVisitor visitor, void *arg)
{
	pair_summaries_visit(&search->findings, &search->spool->rows.store.budget,
						 visitor, arg);
	sorter_end(&search->findings.sorter);
}
