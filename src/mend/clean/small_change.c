/*
 * small_change.c
 *		What a row has gained and lost, if it has only a few edges.
 *
 * Most rows do, and to sweep each would take longer than all the snapping.  So
 * the two shapes are cut into slabs at every vertex.  Each edge in a slab goes
 * from side to side, and the slab is cut again wherever two of them cross:
 *
 *        |`-._     :         |     The given edge is level, and the cleaned one
 *        | lost`-._:         |     falls.  The row lies above them.  So it has
 *        |---------+---------|     lost the face on the left of the crossing,
 *        |         :`-.gained|     and gained the one on the right.
 *        |         :   `-._  |
 *
 * This takes cubic time at worst, which is of no account for so few.
 */
#include "postgres.h"

#include "mend/clean/change.h"

/* Of both shapes together.  Each given polygon also needs a bit of its own. */
#define MAX_POINTS 48
#define CLEANED_BIT (UINT64CONST(1) << MAX_POINTS)

typedef struct SlabEdge
{
	Span span;
	uint64 polygon; /* as a bit */
	double left;    /* half its y at each side of the slab */
	double right;
} SlabEdge;

typedef struct SlabEdges
{
	SlabEdge items[MAX_POINTS];
	int count;
} SlabEdges;

/* Add the edges that are not vertical, so that the leftmost comes last. */
static void
add_edges(SlabEdges *edges, const Figure *figure, bool is_cleaned)
{
	for (uint32 ring = 0, polygon = 0; ring < figure->path_ends.count; ring++)
	{
		while (ring >= figure->polygon_ends.items[polygon])
			polygon++;
		for (uint32 i = figure_start(&figure->path_ends, ring) + 1;
			 i < figure->path_ends.items[ring]; i++)
		{
			Vec2 p = figure->points[i - 1];
			Vec2 q = figure->points[i];
			Span span = p.x < q.x ? (Span){p, q} : (Span){q, p};
			int place = edges->count;

			if (p.x / 2 == q.x / 2)
				continue;
			for (; place > 0 && edges->items[place - 1].span.a.x < span.a.x;
				 place--)
				edges->items[place] = edges->items[place - 1];
			edges->items[place] = (SlabEdge){
				.span = span,
				.polygon = is_cleaned ? CLEANED_BIT : UINT64CONST(1) << polygon,
				.left = span.a.y / 2};
			edges->count++;
		}
	}
}

/* Put an edge among those of a slab, by its left y and then its right. */
static inline void
insert_edge(SlabEdge *items, int count, SlabEdge edge)
{
	for (; count > 0 && (items[count - 1].left != edge.left
							 ? items[count - 1].left > edge.left
							 : items[count - 1].right > edge.right);
		 count--)
		items[count] = items[count - 1];
	items[count] = edge;
}

/* Add the faces between two shares of a slab's width, where no edges cross. */
static inline void
add_faces(const SlabEdges *slab, double half_width, double from, double to,
		  Change *change)
{
	double middle = (from + to) / 2;
	uint64 cover = 0;

	for (const SlabEdge *edge = slab->items;
		 edge + 1 < slab->items + slab->count; edge++)
	{
		bool was_in;
		double height;

		cover ^= edge->polygon;
		was_in = (cover & ~CLEANED_BIT) != 0;
		if (was_in == ((cover & CLEANED_BIT) != 0))
			continue;
		height = (edge[1].left - edge->left) * (1 - middle) +
				 (edge[1].right - edge->right) * middle;
		if (height > 0)
			*(was_in ? &change->lost : &change->gained) +=
				4 * (height * (half_width * (to - from)));
	}
}

/* Go across a slab, and leave its edges in the order of their right y. */
static inline void
cross_slab(SlabEdges *slab, double half_width, Change *change)
{
	for (double from = 0;;)
	{
		SlabEdge *first = NULL;
		double to = 1;
		SlabEdge lower;

		for (SlabEdge *edge = slab->items; edge + 1 < slab->items + slab->count;
			 edge++)
			if (edge->right > edge[1].right)
			{
				double apart = Max(edge[1].left - edge->left, 0) / 2;
				double past = (edge->right - edge[1].right) / 2;
				double share = apart > 0 ? apart / (apart + past) : 0;

				if (share <= to)
				{
					first = edge;
					to = share;
				}
			}
		to = Max(to, from);
		add_faces(slab, half_width, from, to, change);
		if (first == NULL)
			return;
		lower = first[0];
		first[0] = first[1];
		first[1] = lower;
		from = to;
	}
}

bool
measure_small_change(const Figure *given, const Figure *cleaned, Change *change)
{
	SlabEdges waiting;
	SlabEdges slab;
	double left = 0;

	if (given->point_count + (uint64) cleaned->point_count > MAX_POINTS ||
		given->polygon_ends.count > MAX_POINTS)
		return false;
	*change = (Change){0};
	waiting.count = slab.count = 0;
	add_edges(&waiting, given, false);
	add_edges(&waiting, cleaned, true);
	while (waiting.count + slab.count > 0)
	{
		double right = DBL_MAX;
		int kept = 0;

		if (slab.count == 0)
			left = waiting.items[waiting.count - 1].span.a.x;
		while (waiting.count > 0 &&
			   waiting.items[waiting.count - 1].span.a.x == left)
			slab.items[slab.count++] = waiting.items[--waiting.count];
		if (waiting.count > 0)
			right = waiting.items[waiting.count - 1].span.a.x;
		for (int i = 0; i < slab.count; i++)
			right = Min(right, slab.items[i].span.b.x);

		for (int i = 0; i < slab.count; i++)
		{
			slab.items[i].right = span_half_y(&slab.items[i].span, right);
			insert_edge(slab.items, i, slab.items[i]);
		}
		cross_slab(&slab, right / 2 - left / 2, change);

		for (int i = 0; i < slab.count; i++)
			if (slab.items[i].span.b.x > right)
			{
				slab.items[kept] = slab.items[i];
				slab.items[kept++].left = slab.items[i].right;
			}
		slab.count = kept;
		left = right;
	}
	return true;
}
