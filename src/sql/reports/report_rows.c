/*
 * report_rows.c
 *		The rows of segsweep_report(): one for the findings of each pair of ids.
 *
 * A pair's findings come in any order, and the row must not depend on it.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/geo_decls.h"
#include "utils/memutils.h"

#include "geom/distance.h"
#include "sql/common/ewkb.h"
#include "sql/reports/report_rows.h"
#include "sweep/points.h"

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

/* The findings of one pair, summed up. */
typedef struct PairSummary
{
	Finding gravest; /* the first conflict of that kind */
	int64 conflicts;
	Sum size;
	Vec2 *points; /* the conflicts' locations */
	uint32 point_count;
	uint32 capacity;
	Closeness closeness;
	Distance least; /* if that is from the first or the second */
} PairSummary;

static void
add_closeness(PairSummary *summary, const Finding *finding)
{
	Distance distance;
	int order = -1;

	if (finding->closeness == CLOSENESS_MEET)
		summary->closeness = CLOSENESS_MEET;
	if (summary->closeness == CLOSENESS_MEET)
		return;
	distance = distance_between(finding->location, &finding->span);
	if (summary->closeness != CLOSENESS_UNKNOWN)
		order = distance_compare_strictly(&distance, &summary->least);
	if (order < 0 || (order == 0 && finding->closeness == CLOSENESS_FROM_FIRST))
	{
		summary->closeness = finding->closeness;
		summary->least = distance;
	}
}

static void
add_finding(PairSummary *summary, const Finding *finding, Budget *budget)
{
	sum_merge(&summary->size, &finding->size);
	if (finding->closeness != CLOSENESS_UNKNOWN)
		add_closeness(summary, finding);
	if (finding->kind == CONTACT_NONE)
		return;

	summary->conflicts += finding->conflicts;
	if (finding_outranks(finding, &summary->gravest))
		summary->gravest = *finding;
	if (summary->point_count > 0 &&
		vec2_equal(summary->points[summary->point_count - 1],
				   finding->location))
		return;
	BUDGET_RESERVE(budget, summary->points, summary->capacity,
				   summary->point_count, PG_UINT32_MAX);
	summary->points[summary->point_count++] = finding->location;
}

static bytea *
locations_geometry(const PairSummary *summary, int32 srid, Budget *budget)
{
	uint32 count = summary->point_count;
	Vec2 *distinct = points_distinct(budget, summary->points, &count);
	bytea *result = ewkb_multipoint(distinct, count, srid);

	budget_free(budget, distinct);
	return result;
}

static void
write_row(ReturnSetInfo *result, const Findings *findings, const Datum id[2],
		  const char *kind, int64 conflicts, Vec2 location, double size,
		  bytea *geom)
{
	Point point = {location.x, location.y};
	Datum values[REPORT_COLUMNS] = {
		[REPORT_ID1] =
			CStringGetTextDatum(id_to_cstring(findings->id_type[0], id[0])),
		[REPORT_ID2] =
			CStringGetTextDatum(id_to_cstring(findings->id_type[1], id[1])),
		[REPORT_KIND] = CStringGetTextDatum(kind),
		[REPORT_CONFLICTS] = Int64GetDatum(conflicts),
		[REPORT_LOCATION] = PointPGetDatum(&point),
		[REPORT_SIZE] = Float8GetDatum(size),
		[REPORT_GEOM] = PointerGetDatum(geom),
	};
	bool nulls[REPORT_COLUMNS] = {false};

	tuplestore_putvalues(result->setResult, result->setDesc, values, nulls);
}

static void
write_near_row(ReturnSetInfo *result, const Findings *findings,
			   const Datum id[2], const PairSummary *summary, int32 srid)
{
	int from = summary->closeness == CLOSENESS_FROM_FIRST ? 0 : 1;
	Vec2 points[2];

	points[from] = summary->least.from;
	points[1 - from] = distance_nearest_point(&summary->least);
	write_row(result, findings, id, "near", 0, points[0],
			  distance_round(&summary->least),
			  ewkb_multipoint(points, 2, srid));
}

/* Sort the findings, and return a row for each pair that is at fault. */
void
report_rows_write(Findings *findings, int32 srid, Budget *budget,
				  ReturnSetInfo *result)
{
	MemoryContext row_context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep row", ALLOCSET_DEFAULT_SIZES);
	Datum id[2];

	findings_sort(findings);
	while (findings_next_pair(findings, id))
	{
		MemoryContext caller = MemoryContextSwitchTo(row_context);
		PairSummary summary = {0};
		Finding finding;

		while (findings_next(findings, &finding))
			add_finding(&summary, &finding, budget);
		if (summary.conflicts > 0)
			write_row(result, findings, id, contact_name(summary.gravest.kind),
					  summary.conflicts, summary.gravest.location,
					  sum_value(&summary.size),
					  locations_geometry(&summary, srid, budget));
		else if (summary.closeness >= CLOSENESS_FROM_FIRST)
			write_near_row(result, findings, id, &summary, srid);
		budget_free(budget, summary.points);
		MemoryContextSwitchTo(caller);
		MemoryContextReset(row_context);
	}
	MemoryContextDelete(row_context);
}
