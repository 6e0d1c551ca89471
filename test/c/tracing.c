/*
 * tracing.c
 *		Comparing traced figures with the oracle.
 */
#include "postgres.h"

#include "agreement.h"
#include "figure_oracle.h"
#include "find/faces/gaps.h"
#include "find/faces/overlaps.h"
#include "find/faces/tracer.h"
#include "find/faces/uncovered.h"
#include "find/pair/between_overlap.h"
#include "oracle.h"
#include "slot_feed.h"
#include "tracing.h"
#include "validity.h"

#define ALL_ROWS PG_UINT32_MAX

uint64 figures_traced[3];
uint64 holes_validated;

typedef struct Entry
{
	Mark mark;
	uint32 rows;
} Entry;

/* One sweep of some of a scenario's rows, and what comes of it. */
typedef struct Run
{
	const AreaScenario *scenario;
	const Arrangement *plane;
	Job job;
	bool backwards;          /* and through a feed */
	OracleFigures *expected; /* NULL if only the hash is wanted */
	uint32 hashed_rows;
	uint64 hash; /* of the figures of those rows, in any order */
	bool has_points;
	double greatest_size;

	Budget budget;
	Entry *entries;
	uint32 count;
	uint32 capacity;
} Run;

static uint32
bit_of(const Run *run, const Owner *owner)
{
	if (owner == NULL)
		return 0;
	return 1U << (run->backwards ? run->scenario->count - 1 - owner->row
								 : owner->row);
}

static void
keep_mark(const Mark *mark, const Owner *a, const Owner *b, void *arg)
{
	Run *run = arg;

	BUDGET_RESERVE(&run->budget, run->entries, run->capacity, run->count,
				   PG_UINT32_MAX);
	run->entries[run->count++] =
		(Entry){*mark, bit_of(run, a) | bit_of(run, b)};
}

/* Marks that are of no gap get the last key.  Returns their number. */
static uint32
settle_gaps(Run *run)
{
	uint32 dropped = 0;
	PairMap joined;

	pair_map_init(&joined, &run->budget);
	for (uint32 i = run->count; i-- > 0;)
		if (!gaps_settle(&joined, &run->entries[i].mark))
		{
			run->entries[i].mark.key = PG_UINT64_MAX;
			dropped++;
		}
	Assert(joined.count == 0);
	return dropped;
}

static int
compare_figures(const Mark *a, const Mark *b)
{
	if (a->key != b->key)
		return a->key < b->key ? -1 : 1;
	return (int) Min(a->kind, MARK_OUTLINE) - (int) Min(b->kind, MARK_OUTLINE);
}

static int
compare_entries(const void *a, const void *b)
{
	const Mark *p = &((const Entry *) a)->mark;
	const Mark *q = &((const Entry *) b)->mark;
	int order = compare_figures(p, q);

	return order != 0 ? order : (p->turn > q->turn) - (p->turn < q->turn);
}

/* This is FNV-1a. */
static uint64
hash_bytes_on(uint64 hash, const void *bytes, Size size)
{
	for (Size i = 0; i < size; i++)
		hash = (hash ^ ((const uint8 *) bytes)[i]) * UINT64CONST(0x100000001B3);
	return hash;
}

static uint64
hash_figure(const Figure *figure, uint32 rows)
{
	uint64 hash =
		hash_bytes_on(rows, figure->points, figure->point_count * sizeof(Vec2));

	hash = hash_bytes_on(hash, figure->path_ends.items,
						 figure->path_ends.count * sizeof(uint32));
	hash = hash_bytes_on(hash, figure->polygon_ends.items,
						 figure->polygon_ends.count * sizeof(uint32));
	hash = hash_bytes_on(hash, &figure->size, sizeof(double));
	return hash_bytes_on(hash, &figure->location, sizeof(Vec2));
}

static OracleFigure *
find_match(const Run *run, const Figure *figure, uint32 rows)
{
	double size = figure->dimension == 0 ? figure->point_count : figure->size;

	for (int i = 0; i < run->expected->count; i++)
	{
		OracleFigure *match = &run->expected->items[i];

		if (!match->is_matched && match->rows == rows &&
			match->dimension == figure->dimension &&
			size_is_accurate(size, match->size))
			return match;
	}
	return NULL;
}

static bool
is_rounded_vertex(const Arrangement *plane, Vec2 p)
{
	for (const Spot *spot = plane->spots;
		 spot < plane->spots + plane->spot_count; spot++)
		if (oracle_rounds_to(spot->at[0], p.x) &&
			oracle_rounds_to(spot->at[1], p.y))
			return true;
	return false;
}

static const char *
check_figure(const Run *run, const Tracer *tracer, uint32 rows)
{
	const Figure *figure = &tracer->figure;
	OracleFigure *match = find_match(run, figure, rows);
	Bounds box = BOUNDS_NOWHERE;

	if (match == NULL)
		return "a figure that is not there, or not of that size";
	match->is_matched = true;
	figures_traced[figure->dimension]++;
	for (uint32 i = 0; i < figure->point_count; i++)
	{
		if (!is_rounded_vertex(run->plane, figure->points[i]))
			return "a point that is no vertex";
		box = bounds_union(box, (Bounds){figure->points[i], figure->points[i]});
	}
	if (!bounds_overlap(&box, &(Bounds){figure->location, figure->location}))
		return "a location that is elsewhere";
	if (figure->dimension < 2 || tracer->graph.crossings.count > 0)
		return NULL;
	holes_validated += figure->path_ends.count - figure->polygon_ends.count;
	return validity_problem(figure);
}

static const char *
trace_entries(Run *run)
{
	const char *problem = NULL;
	uint32 rows = 0;
	Tracer tracer;

	tracer_init(&tracer, &run->budget);
	for (uint32 i = 0; i < run->count && problem == NULL; i++)
	{
		const Entry *entry = &run->entries[i];
		const Figure *figure;

		rows |= entry->rows;
		if (entry->mark.kind != MARK_RIM)
			tracer_add(&tracer, &entry->mark);
		if (i + 1 < run->count &&
			compare_figures(&entry[0].mark, &entry[1].mark) == 0)
			continue;
		figure = tracer_finish(&tracer);
		if ((rows & ~run->hashed_rows) == 0)
		{
			run->hash += hash_figure(figure, rows);
			run->has_points |= figure->dimension == 0;
			run->greatest_size = Max(run->greatest_size, figure->size);
		}
		if (run->expected != NULL)
			problem = check_figure(run, &tracer, rows);
		rows = 0;
	}
	return problem;
}

static const char *
run_job(Run *run)
{
	void (*const markers[JOBS])(const Store *, MarkVisitor, void *) = {
		overlaps_mark, uncovered_mark, gaps_mark};
	uint32 dropped;
	Collection rows;
	const Store *store;
	const char *problem;

	budget_begin_scratch(&run->budget, NULL);
	collect_areas(&rows, run->scenario, run->backwards);
	store = run->backwards ? slot_feed_open(&rows.store) : &rows.store;
	if (run->job == JOB_UNCOVERED)
		slot_feed_keep_nets();
	markers[run->job](store, keep_mark, run);
	slot_feed_close();
	collection_end_scratch(&rows);

	dropped = run->job == JOB_GAPS ? settle_gaps(run) : 0;
	if (run->count > 0)
		qsort(run->entries, run->count, sizeof(Entry), compare_entries);
	run->count -= dropped;
	problem = trace_entries(run);
	budget_end_scratch(&run->budget);
	return problem;
}

/* Whether overlap_between() sees what a run found, up to its very size. */
static bool
pair_test_agrees(const AreaScenario *pair, const Run *run)
{
	double size = Min(run->greatest_size, DBL_MAX);
	bool is_finite = size < DBL_MAX;
	Collection rows;
	Range a = {&rows.store, 0, 0};
	Range b;
	bool agrees;

	collect_areas(&rows, pair, false);
	while (a.to < rows.store.count &&
		   segment_find_owner(a.store, store_segment(a.store, a.to))->row == 0)
		a.to++;
	b = range_from(&rows.store, a.to);
	agrees = overlap_between(a, b, 0) == (run->hash != 0) &&
			 overlap_between(b, a, size) == (run->hash != 0) &&
			 (!is_finite || overlap_between(a, b, nextafter(size, INFINITY)) ==
								run->has_points);
	collection_end_scratch(&rows);
	return agrees;
}

/* The first two rows must have the same overlap without the others. */
static const char *
check_first_pair(const AreaScenario *scenario)
{
	static AreaScenario pair;
	Run among = {.scenario = scenario, .job = JOB_OVERLAPS, .hashed_rows = 3};
	Run alone = {.scenario = &pair, .job = JOB_OVERLAPS, .hashed_rows = 3};

	pair.count = 2;
	pair.has_nets = scenario->has_nets;
	memcpy(pair.rows, scenario->rows, 2 * sizeof(Row));
	run_job(&among);
	run_job(&alone);
	if (among.hash != alone.hash)
		return "an overlap that depends on other rows";
	if (pair.has_nets && pair.rows[0].net == pair.rows[1].net)
		return NULL;
	return pair_test_agrees(&pair, &among)
			   ? NULL
			   : "an overlap that the test of two shapes misjudges";
}

static const char *
check_job(const AreaScenario *scenario, const Arrangement *plane, Job job)
{
	OracleFigures expected = figure_oracle_solve(scenario, plane, job);
	Run run = {scenario, plane, job, false, &expected, .hashed_rows = ALL_ROWS};
	Run again = {scenario, plane, job, true, NULL, .hashed_rows = ALL_ROWS};
	const char *problem = run_job(&run);

	for (int i = 0; i < expected.count && problem == NULL; i++)
		if (!expected.items[i].is_matched)
			problem = "a figure that is missed";
	run_job(&again);
	if (problem == NULL && run.hash != again.hash)
		problem = "a figure that depends on the order of the rows";
	if (problem != NULL)
		printf("# in job %d\n", job);
	figure_oracle_free(&expected);
	return problem;
}

const char *
disagreement_on_figures(AreaScenario *scenario)
{
	Arrangement plane = arrangement_build(scenario);
	const char *problem = check_job(scenario, &plane, JOB_OVERLAPS);

	if (problem == NULL)
		problem = check_first_pair(scenario);
	if (problem == NULL)
		problem = check_job(scenario, &plane, JOB_GAPS);
	if (problem == NULL)
	{
		scenario->has_nets = true;
		for (int i = 0; i < scenario->count; i++)
			scenario->rows[i].net = scenario->rows[i].id % 2;
		problem = check_job(scenario, &plane, JOB_UNCOVERED);
	}
	arrangement_free(&plane);
	return problem;
}
