/*
 * change.c
 *		The areas that a row has gained and lost, from its two shapes.
 *
 * The mosaic tells what a row loses to others, but not what snapping has moved
 * before it was made.  So a snapped row is swept together with its given shape,
 * and the faces that lie in only one of the two are added up as trapezoids.
 * Their corners are rounded, as new vertices are.
 */
#include "postgres.h"

#include "find/areas/cover_sweep.h"
#include "mend/clean/change.h"
#include "mend/clean/layer.h"

/* The rows of the sweep's two owners. */
#define GIVEN 0
#define CLEANED 1

/* The face above a node, since the last point that changed it. */
typedef struct OpenFace
{
	double *total; /* that it adds to, or NULL if in both shapes or neither */
	Span lower;
	Span upper;
	double left;
} OpenFace;

typedef struct Comparison
{
	CoverSweep faces;
	Change change;
	OpenFace *open; /* by node */
	uint32 known;
	uint32 capacity;
} Comparison;

static void
store_figure(Store *store, const Figure *figure, uint32 row)
{
	for (uint32 polygon = 0; polygon < figure->polygon_ends.count; polygon++)
	{
		for (uint32 ring = figure_start(&figure->polygon_ends, polygon);
			 ring < figure->polygon_ends.items[polygon]; ring++)
			figure_store_ring(figure, ring, store, store->owner_count);
		store_add_owner(store, polygon_owner(row));
	}
}

static int
compare_nothing(Datum a, Datum b, SortSupport ssup)
{
	return 0;
}

static inline void
close_above(Comparison *comparison, NodeId node, double right)
{
	OpenFace *face = &comparison->open[node];

	if (face->total != NULL && right / 2 > face->left / 2)
	{
		double height = (span_half_y(&face->upper, face->left) -
						 span_half_y(&face->lower, face->left)) +
						(span_half_y(&face->upper, right) -
						 span_half_y(&face->lower, right));

		if (height > 0)
			*face->total += height * (right - face->left);
	}
	face->total = NULL;
}

static inline void
open_above(Comparison *comparison, NodeId node, double left)
{
	const CoverSweep *faces = &comparison->faces;
	const Tree *status = &faces->full.sweep.status;
	Cover cover = faces->sides[node].face[ABOVE];
	bool was_in = cover_holds_row(&faces->covers, cover, GIVEN);

	if (was_in != cover_holds_row(&faces->covers, cover, CLEANED))
		comparison->open[node] = (OpenFace){
			was_in ? &comparison->change.lost : &comparison->change.gained,
			tree_node(status, node)->span,
			tree_node(status, tree_above(status, node))->span, left};
}

/*
 * The x of the sweep's current point.  To round a crossing to nearest is slow,
 * so we take the middle of its interval wherever that is narrow.
 */
static inline double
current_x(const Sweep *sweep)
{
	Bracket range =
		sweep->crossing ? sweep->crossing->range[0] : (Bracket){0, INFINITY};

	if (range.hi - range.lo < 0x1p-42 * fabs(range.lo))
		return double_between(range.lo, range.hi, 0.5);
	return sweep_location(sweep).x;
}

/* Close the faces that reach the point just passed, and open the new ones. */
static void
pass_point(Comparison *comparison)
{
	Sweep *sweep = &comparison->faces.full.sweep;
	double x = current_x(sweep);

	for (; comparison->known < sweep->status.used; comparison->known++)
	{
		BUDGET_RESERVE(&sweep->budget, comparison->open, comparison->capacity,
					   comparison->known, sweep->status.limit);
		comparison->open[comparison->known].total = NULL;
	}
	close_above(comparison, sweep->below, x);
	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		close_above(comparison, sweep->junction.parts[i].line, x);
	}
	open_above(comparison, sweep->below, x);
	for (NodeId node = sweep->below; node != sweep->top;)
	{
		CHECK_FOR_INTERRUPTS();
		node = tree_above(&sweep->status, node);
		open_above(comparison, node, x);
	}
}

/* The given shape may be invalid. */
Change
measure_change(const Figure *given, const Figure *cleaned, const Budget *budget)
{
	SortSupportData no_order = {.comparator = compare_nothing};
	Comparison comparison;
	Budget scratch;
	Store store;

	if (measure_small_change(given, cleaned, &comparison.change))
		return comparison.change;
	comparison = (Comparison){0};
	budget_begin_scratch(&scratch, budget);
	store_init(&store, scratch);
	store_figure(&store, given, GIVEN);
	store_figure(&store, cleaned, CLEANED);
	cover_sweep_begin(&comparison.faces, &store, &no_order);
	comparison.faces.makes_claims = false;
	while (cover_sweep_step(&comparison.faces))
	{
		pass_point(&comparison);
		if (cover_sweep_is_untidy(&comparison.faces))
			cover_sweep_tidy(&comparison.faces);
	}
	cover_sweep_end(&comparison.faces);
	budget_end_scratch(&store.budget);
	return comparison.change;
}
