/*
 * pair_summary.c
 *		The findings of one pair, summed up.
 *
 * They come in any order, and the summary must not depend on it.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include "gather/faults.h"
#include "gather/pair_summary.h"
#include "geom/distance.h"
#include "sweep/points.h"

/* The findings of one pair so far. */
typedef struct Totals
{
	Finding all;
	Vec2 *points; /* the locations of conflicts or of mismatches */
	uint32 point_count;
	uint32 capacity;
	Closeness closeness;
	Distance least;    /* if that is from the first or the second */
	Distance greatest; /* if it is a mismatch */
} Totals;

static void
add_closeness(Totals *totals, const Finding *finding)
{
	Distance distance;
	int order = -1;

	if (finding->closeness == CLOSENESS_MEET)
		totals->closeness = CLOSENESS_MEET;
	if (totals->closeness == CLOSENESS_MEET)
		return;
	distance = distance_between(finding->location, &finding->span);
	if (totals->closeness != CLOSENESS_UNKNOWN)
		order = distance_compare_strictly(&distance, &totals->least);
	if (order < 0 || (order == 0 && finding->closeness == CLOSENESS_FROM_FIRST))
	{
		totals->closeness = finding->closeness;
		totals->least = distance;
	}
}

/* Of the vertices that miss by most, the least one is kept. */
static void
add_mismatch(Totals *totals, const Finding *finding)
{
	Distance distance = distance_between(finding->location, &finding->span);
	int order = 1;

	if (totals->closeness == CLOSENESS_MISMATCH)
		order = distance_compare(&distance, &totals->greatest);
	if (order > 0 ||
		(order == 0 && vec2_less(distance.from, totals->greatest.from)))
		totals->greatest = distance;
	totals->closeness = CLOSENESS_MISMATCH;
}

static void
add_batch(Totals *totals, const Batch *batch, Budget *budget)
{
	finding_merge(&totals->all, &batch->finding);
	if (batch->finding.closeness == CLOSENESS_MISMATCH)
		add_mismatch(totals, &batch->finding);
	else if (batch->finding.closeness != CLOSENESS_UNKNOWN)
		add_closeness(totals, &batch->finding);
	for (int i = 0; i < batch->point_count; i++)
	{
		/* One junction's conflicts may come in many batches. */
		if (totals->point_count > 0 &&
			vec2_equal(totals->points[totals->point_count - 1],
					   batch->points[i]))
			continue;
		BUDGET_RESERVE(budget, totals->points, totals->capacity,
					   totals->point_count, PG_UINT32_MAX);
		totals->points[totals->point_count++] = batch->points[i];
	}
}

/* Visit a pair that has conflicts or mismatches, with all their places. */
static void
visit_places(const Pair *pair, const Totals *totals, Budget *budget,
			 SummaryVisitor visitor, void *arg)
{
	PairSummary summary = {.pair = *pair,
						   .kind = contact_name(totals->all.kind),
						   .conflicts = totals->all.conflicts,
						   .figure = {.point_count = totals->point_count,
									  .size = sum_value(&totals->all.size),
									  .location = totals->all.location}};

	if (totals->closeness == CLOSENESS_MISMATCH)
	{
		summary.kind = "mismatch";
		summary.figure.size = distance_round(&totals->greatest);
		summary.figure.location = totals->greatest.from;
	}
	summary.figure.points =
		points_distinct(budget, totals->points, &summary.figure.point_count);
	visitor(&summary, arg);
	budget_free(budget, summary.figure.points);
}

static void
visit_near_miss(const Pair *pair, const Totals *totals, SummaryVisitor visitor,
				void *arg)
{
	int from = totals->closeness == CLOSENESS_FROM_FIRST ? 0 : 1;
	Vec2 points[2];

	points[from] = totals->least.from;
	points[1 - from] = distance_nearest_point(&totals->least);
	visitor(&(PairSummary){.pair = *pair,
						   .kind = "near",
						   .figure = {.points = points,
									  .point_count = 2,
									  .size = distance_round(&totals->least),
									  .location = points[0]}},
			arg);
}

/*
 * Sort the findings, and visit each pair that is at fault, in a context that is
 * reset afterwards.
 */
void
pair_summaries_visit(Findings *findings, Budget *budget, SummaryVisitor visitor,
					 void *arg)
{
	MemoryContext row_context = AllocSetContextCreate(
		CurrentMemoryContext, "segsweep row", ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller;
	Pair pair;

	findings_sort(findings);
	caller = MemoryContextSwitchTo(row_context);
	while (findings_next_pair(findings, &pair))
	{
		Totals totals = {0};
		Batch batch;

		while (findings_next(findings, &pair, &batch))
			add_batch(&totals, &batch, budget);
		if (totals.all.conflicts > 0 || totals.closeness == CLOSENESS_MISMATCH)
			visit_places(&pair, &totals, budget, visitor, arg);
		else if (totals.closeness >= CLOSENESS_FROM_FIRST)
			visit_near_miss(&pair, &totals, visitor, arg);
		budget_free(budget, totals.points);
		MemoryContextReset(row_context);
	}
	MemoryContextSwitchTo(caller);
	MemoryContextDelete(row_context);
}

/* A visitor that adds each pair, just as it is, to some Faults. */
void
pair_summary_add_fault(const PairSummary *summary, void *faults)
{
	faults_add(faults, summary->pair.id, 2, summary->kind, &summary->figure);
}
