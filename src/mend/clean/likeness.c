/*
 * likeness.c
 *		Whether a row that has been traced is the row that was given.
 *
 * An area can be written as valid polygons in just one way, but for the order
 * of its rings, where they start, their direction, and vertices at which they
 * go straight on.  So if the traced rings are the given ones, the row was valid
 * and has kept its area.  No other test of validity is needed.
 *
 * Noding adds a vertex where, say, a hole touches the middle of an edge of its
 * shell.  The row can do without that, unless another row has it too.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "mend/clean/likeness.h"
#include "sweep/points.h"

#define NONE PG_UINT32_MAX
#define SEVERAL (PG_UINT32_MAX - 1)

/* A ring, read from its least vertex and along the lower of its edges there. */
struct Loop
{
	const Vec2 *points;
	uint32 count; /* without the last, which is the first again */
	uint32 least;
	uint32 step;
	bool is_hole;
	Span lead;       /* that edge */
	Span shell_lead; /* that of its polygon's first ring */
};

/* The gaps must have been filled, and the borders listed. */
void
likeness_init(Likeness *likeness, const Mosaic *mosaic)
{
	Size size = mosaic->vertex_count * sizeof(Region);
	Region *rows_at = memset(budget_alloc(mosaic->budget, size), 0xFF, size);

	*likeness = (Likeness){.mosaic = mosaic, .rows_at = rows_at};
	for (uint32 i = 0; i < mosaic->seam_count; i++)
	{
		const Seam *seam = &mosaic->seams[i];

		CHECK_FOR_INTERRUPTS();
		for (int corner = 0; corner < 4; corner++)
		{
			Region row = seam->region[corner / 2];
			Region *known = &rows_at[seam->vertex[corner % 2]];

			if (row < mosaic->outside && row != *known)
				*known = *known == NONE ? row : SEVERAL;
		}
	}
}

static bool
is_shared(const Likeness *likeness, Vec2 vertex)
{
	const Mosaic *mosaic = likeness->mosaic;
	const Vec2 *found =
		points_find(mosaic->vertices, mosaic->vertex_count, vertex);

	return likeness->rows_at[found - mosaic->vertices] == SEVERAL;
}

/* Move from one vertex of a loop to the next that differs, and return that. */
static inline Vec2
advance(const Loop *loop, uint32 *at, uint32 step)
{
	Vec2 from = loop->points[*at];

	do
	{
		CHECK_FOR_INTERRUPTS();
		*at = ((uint64) *at + step) % loop->count;
	} while (vec2_equal(loop->points[*at], from) && *at != loop->least);
	return loop->points[*at];
}

/* A loop's lead is a point if its ring is. */
static Loop
loop_of(const Vec2 *points, uint32 count)
{
	Loop loop = {.points = points, .count = Max(count - 1, 1), .step = 1};
	uint32 at[2];
	Vec2 other;

	for (uint32 i = 1; i < loop.count; i++)
		if (vec2_less(points[i], points[loop.least]))
			loop.least = i;
	at[0] = at[1] = loop.least;
	loop.lead = (Span){points[loop.least], advance(&loop, &at[0], 1)};
	other = advance(&loop, &at[1], loop.count - 1);
	if (orient(&loop.lead.a, &loop.lead.b, &other) < 0)
	{
		loop.lead.b = other;
		loop.step = loop.count - 1;
	}
	return loop;
}

static int
compare_leads(const Span *a, const Span *b)
{
	int order = vec2_compare(a->a, b->a);

	return order != 0 ? order : orient_slopes(a, b);
}

static int
compare_loops(uint32 i, uint32 j, const void *loops)
{
	const Loop *a = (const Loop *) loops + i;
	const Loop *b = (const Loop *) loops + j;
	int order = compare_leads(&a->shell_lead, &b->shell_lead);

	if (order == 0)
		order = (int) a->is_hole - (int) b->is_hole;
	return order != 0 ? order : compare_leads(&a->lead, &b->lead);
}

/*
 * List a figure's rings that are not empty.  Returns false if one is a point,
 * or a hole has no shell.
 */
static bool
list_loops(Loops *loops, Budget *budget, const Figure *figure)
{
	SortList *order = &loops->order;

	order->count = 0;
	for (uint32 i = 0; i < figure->polygon_ends.count; i++)
	{
		uint32 shell = figure_start(&figure->polygon_ends, i);
		uint32 first = order->count;

		for (uint32 ring = shell; ring < figure->polygon_ends.items[i]; ring++)
		{
			uint32 start = figure_start(&figure->path_ends, ring);
			uint32 count = figure->path_ends.items[ring] - start;
			Loop *loop;

			CHECK_FOR_INTERRUPTS();
			if (count == 0)
				continue;
			BUDGET_RESERVE(budget, loops->items, loops->capacity, order->count,
						   PG_UINT32_MAX);
			loop = &loops->items[order->count];
			*loop = loop_of(&figure->points[start], count);
			loop->is_hole = ring != shell;
			loop->shell_lead = loops->items[first].lead;
			if (span_is_point(&loop->lead) || loops->items[first].is_hole)
				return false;
			sort_list_add(order, budget, loop->shell_lead.a.x, order->count);
		}
	}
	sort_items(budget, order->items, order->count, compare_loops, loops->items);
	return true;
}

/* Walk around both at once.  The traced one has no vertex twice. */
static bool
loops_match(const Likeness *likeness, const Loop *given, const Loop *traced)
{
	uint32 at = given->least;
	uint32 traced_at = traced->least;
	Vec2 from = given->lead.a;

	if (given->is_hole != traced->is_hole || !vec2_equal(from, traced->lead.a))
		return false;
	do
	{
		Vec2 to = advance(given, &at, given->step);
		Vec2 p;

		while (!vec2_equal(p = advance(traced, &traced_at, traced->step), to))
			if (traced_at == traced->least || orient(&from, &to, &p) != 0 ||
				is_shared(likeness, p))
				return false;
		from = to;
	} while (traced_at != traced->least);

	/* The given one is back at its first point, and must go no further. */
	for (; at != given->least; at = ((uint64) at + given->step) % given->count)
		if (!vec2_equal(given->points[at], from))
			return false;
	return true;
}

/* Whether the polygons that were given will do for those that were traced. */
bool
likeness_holds(Likeness *likeness, const Figure *given, const Figure *traced)
{
	Budget *budget = likeness->mosaic->budget;
	Loops *a = &likeness->given;
	Loops *b = &likeness->traced;

	if (!list_loops(a, budget, given) || !list_loops(b, budget, traced) ||
		a->order.count != b->order.count)
		return false;
	for (uint32 i = 0; i < a->order.count; i++)
		if (!loops_match(likeness, &a->items[a->order.items[i].index],
						 &b->items[b->order.items[i].index]))
			return false;
	return true;
}
