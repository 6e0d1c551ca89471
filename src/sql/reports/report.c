/*
 * report.c
 *		segsweep_report(): the pairs of ids at fault, in one query or two.
 */
#include "postgres.h"

#include "utils/builtins.h"

#include "find/areas/areas.h"
#include "find/conflicts.h"
#include "find/near/near.h"
#include "find/near/sieve.h"
#include "find/near/windows.h"
#include "input/allow.h"
#include "input/query.h"
#include "spill/spool.h"
#include "sql/common/arguments.h"
#include "sql/reports/report_rows.h"

typedef struct Report
{
	Spool spool;
	RowQuery queries[MAX_QUERIES];
	int query_count;
	double within;
	Findings findings;
	uint64 conflicts; /* so far */
} Report;

/* File a finding under two rows, in either order.  Owners may be NULL. */
static void
add_finding(Report *report, const Datum id[2], const Owner *const owner[2],
			Finding *finding)
{
	bool swap;

	/* The sweep takes two queries for two nets, and leaves their own to us. */
	if (report->query_count > 1 && owner[0]->name != NO_NAME &&
		owner[0]->name == owner[1]->name)
		return;
	swap =
		report->query_count > 1
			? owner[0]->net > owner[1]->net
			: ids_compare(id[0], id[1], &report->queries[0].id_type->order) > 0;
	if (swap && finding->closeness == CLOSENESS_FROM_FIRST)
		finding->closeness = CLOSENESS_FROM_SECOND;
	findings_add(&report->findings, id[swap], id[!swap], finding);
}

static bool
add_conflict(const Conflict *conflict, void *arg)
{
	Report *report = arg;
	Finding finding = {.kind = conflict->kind,
					   .conflicts = 1,
					   .turn = report->conflicts++,
					   .location = conflict->location};

	if (conflict->kind == CONTACT_OVERLAP)
	{
		Span shared = contact_shared_span(&conflict->segment[0]->span,
										  &conflict->segment[1]->span);

		measure_length(&finding.size, &shared);
	}
	add_finding(report, conflict->id, conflict->owner, &finding);
	return true;
}

static void
add_share(const Owner *a, const Owner *b, const Sum *area, void *report)
{
	const Datum id[2] = {a->id, b->id};
	const Owner *const owner[2] = {a, b};

	add_finding(report, id, owner, &(Finding){.size = *area});
}

static void
add_approach(const Approach *approach, void *arg)
{
	Report *report = arg;
	Finding finding = {.closeness = approach->meets ? CLOSENESS_MEET
													: CLOSENESS_FROM_FIRST,
					   .location = approach->least.from,
					   .span = approach->least.to};

	if (report->query_count > 1 ||
		ids_compare(approach->id[0], approach->id[1],
					&report->queries[0].id_type->order) != 0)
		add_finding(report, approach->id, approach->owner, &finding);
}

static bool
has_nets(const Report *report)
{
	return report->query_count > 1 || report->spool.rows.nets != NULL;
}

static void
find_conflicts(Report *report, Allow allow)
{
	Stream stream;
	const Store *store = spool_open(&report->spool, &stream);

	if (allow == ALLOW_BORDERS)
		areas_measure(store, add_conflict, add_share, report);
	else if (has_nets(report) && spool_has_room(&report->spool))
	{
		/* Only what lies beside another net can conflict. */
		Store sifted;

		conflicts_visit(sieve_near_others(&sifted, store, 0), allow, NULL,
						add_conflict, report);
		budget_end_scratch(&sifted.budget);
	}
	else
		conflicts_visit(store, allow, NULL, add_conflict, report);
	stream_end(&stream);
}

static void
search_window(const Store *window, void *arg)
{
	Report *report = arg;

	near_visit(window, report->within,
			   has_nets(report) ? NULL : &report->queries[0].id_type->order,
			   add_approach, report);
}

/* Search in memory, and return true, if sifting leaves few enough segments. */
static bool
search_sifted(Report *report)
{
	Spool *spool = &report->spool;
	Store scratch;
	const Store *sifted;
	bool fits;

	if (!spool_can_spare(spool, spool->rows.store.count,
						 SIEVE_BYTES_PER_SEGMENT))
		return false;
	sifted = sieve_near_others(&scratch, &spool->rows.store, report->within);
	fits = spool_can_spare(spool, sifted->count, NEAR_BYTES_PER_SEGMENT);
	if (fits)
		search_window(sifted, report);
	budget_end_scratch(&scratch.budget);
	return fits;
}

static void
find_near_misses(Report *report)
{
	Spool *spool = &report->spool;
	Stream stream;

	if (!search_sifted(report))
	{
		windows_visit(spool_open_stream(spool, &stream), report->within,
					  search_window, report);
		stream_end(&stream);
	}
}

PG_FUNCTION_INFO_V1(segsweep_report);
Datum
segsweep_report(PG_FUNCTION_ARGS)
{
	Report report = {
		.queries[0] = {.text = query_argument(fcinfo), .takes_net = true},
		.query_count = 1,
		.within = PG_ARGISNULL(3) ? 0 : within_argument(fcinfo, 3)};
	Allow allow = allow_from_datum(fcinfo->args[1], NULL);
	ReturnSetInfo *result = result_set_begin(fcinfo);

	if (!PG_ARGISNULL(2))
		report.queries[report.query_count++] = (RowQuery){
			.text = text_to_cstring(PG_GETARG_TEXT_PP(2)), .takes_net = true};

	spool_begin_scratch(&report.spool);
	queries_collect(&report.spool.rows, report.queries, report.query_count,
					allow);

	findings_begin(&report.findings, report.queries[0].id_type,
				   report.queries[report.query_count - 1].id_type);
	find_conflicts(&report, allow);
	if (!PG_ARGISNULL(3))
		find_near_misses(&report);
	report_rows_write(&report.findings, report.spool.rows.srid,
					  &report.spool.rows.store.budget, result);
	findings_end(&report.findings);
	spool_end_scratch(&report.spool);
	return (Datum) 0;
}
