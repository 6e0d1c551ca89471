/*
 * report.c
 *		segsweep_report(): the pairs of ids at fault, in one query or two.
 */
#include "postgres.h"

#include "utils/builtins.h"

#include "gather/ewkb.h"
#include "gather/pair_search.h"
#include "input/allow.h"
#include "input/arguments.h"
#include "input/query.h"
#include "sql/common/result_set.h"

typedef enum ReportColumn
{
	REPORT_ID1,
	REPORT_ID2,
	REPORT_KIND,
	REPORT_CONFLICTS,
	REPORT_LOCATION,
	REPORT_SIZE,
	REPORT_GEOM,
	REPORT_COLUMNS
} ReportColumn;

typedef struct Report
{
	Spool spool;
	ReturnSetInfo *result;
} Report;

static Datum
id_as_text(const Report *report, const PairSummary *summary, int place)
{
	return CStringGetTextDatum(
		id_to_cstring(collection_id_type_at(&report->spool.rows, place),
					  summary->pair.id[place]));
}

static void
write_row(const PairSummary *summary, void *arg)
{
	const Report *report = arg;
	const Figure *figure = &summary->figure;
	Point location = {figure->location.x, figure->location.y};
	Datum values[REPORT_COLUMNS] = {
		[REPORT_ID1] = id_as_text(report, summary, 0),
		[REPORT_ID2] = id_as_text(report, summary, 1),
		[REPORT_KIND] = CStringGetTextDatum(summary->kind),
		[REPORT_CONFLICTS] = Int64GetDatum(summary->conflicts),
		[REPORT_LOCATION] = PointPGetDatum(&location),
		[REPORT_SIZE] = Float8GetDatum(figure->size),
		[REPORT_GEOM] =
			PointerGetDatum(ewkb_figure(figure, report->spool.rows.srid)),
	};
	bool nulls[REPORT_COLUMNS] = {false};

	tuplestore_putvalues(report->result->setResult, report->result->setDesc,
						 values, nulls);
}

PG_FUNCTION_INFO_V1(segsweep_report);
Datum
segsweep_report(PG_FUNCTION_ARGS)
{
	RowQuery queries[MAX_QUERIES] = {
		{.text = query_argument(fcinfo, 0), .takes_net = true}};
	int count = 1;
	double within = PG_ARGISNULL(3) ? 0 : checked_within(PG_GETARG_FLOAT8(3));
	Allow allow = allow_from_datum(fcinfo->args[1], NULL);
	Report report = {.result = result_set_begin(fcinfo)};
	PairSearch search;

	if (!PG_ARGISNULL(2))
		queries[count++] =
			(RowQuery){.text = query_argument(fcinfo, 2), .takes_net = true};
	spool_begin_scratch(&report.spool);
	queries_collect(&report.spool.rows, queries, count, allow);

	pair_search_begin(&search, &report.spool, PAIRS_OF_IDS);
	if (allow == ALLOW_BORDERS)
		pair_search_shares(&search);
	else
		pair_search_conflicts(&search, allow);
	if (!PG_ARGISNULL(3))
		pair_search_near(&search, within);
	pair_search_finish(&search, write_row, &report);
	spool_end_scratch(&report.spool);
	return (Datum) 0;
}
