/*
 * shares.c
 *		The area that each two overlapping rows share.
 *
 * Between two points that change it, a face is a trapezoid, whose area every
 * two rows of its cover share.  To add it to each pair would cost the square of
 * the depth every time.  So it is added to a sum for the cover.  Covers have
 * forks in common, and the sums are passed down through those together.
 */
#include "postgres.h"

#include "find/areas/shares.h"

void
shares_init(Shares *shares, CoverSweep *faces, ShareVisitor visitor, void *arg)
{
	Budget *budget = &faces->full.sweep.budget;

	*shares = (Shares){.faces = faces, .visitor = visitor, .arg = arg};
	pair_map_init(&shares->by_covers.index, budget);
	pair_map_init(&shares->by_rows.index, budget);
	heap_init(&shares->pending, budget, PG_UINT32_MAX);
}

/* Add to the share under a key.  Returns true if that is a new, last one. */
static bool
table_add(ShareTable *table, uint32 a, uint32 b, const SharedArea *share)
{
	bool found;
	PairEntry *entry =
		pair_map_insert(&table->index, Min(a, b), Max(a, b), &found);

	if (found)
	{
		sum_merge(&table->items[entry->value].area, &share->area);
		return false;
	}
	BUDGET_RESERVE(table->index.budget, table->items, table->capacity,
				   table->count, PG_UINT32_MAX);
	entry->value = table->count;
	table->items[table->count++] = *share;
	return true;
}

static void
table_clear(ShareTable *table)
{
	table->count = 0;
	pair_map_clear(&table->index);
}

/* For a cover_rows(): less than for its parts, and greatest for one row. */
static inline uint32
turn_of(uint32 rows)
{
	return PG_UINT32_MAX - (rows % 2 == 0 ? rows : 0);
}

/* Whether two covers, not empty, hold two different nets between them. */
static inline bool
has_rivals(const Covers *covers, Cover a, Cover b)
{
	uint32 net = store_owner(covers->store, cover_least(covers, a))->net;

	return cover_has_rival(covers, a, net) || cover_has_rival(covers, b, net);
}

/* Add to what the rows of two covers share.  They are equal or disjoint. */
static void
add_share(Shares *shares, Cover a, Cover b, const Sum *area)
{
	Covers *covers = &shares->faces->covers;
	uint32 a_rows;
	uint32 b_rows;

	if (!has_rivals(covers, a, b))
		return;
	a_rows = cover_rows(covers, a);
	b_rows = cover_rows(covers, b);
	if (turn_of(b_rows) < turn_of(a_rows))
		add_share(shares, b, a, area);
	else if (!cover_has_several_rows(covers, a))
		table_add(&shares->by_rows, a_rows, b_rows,
				  &(SharedArea){
					  {cover_least(covers, a), cover_least(covers, b)}, *area});
	else if (table_add(&shares->by_covers, a_rows, b_rows,
					   &(SharedArea){{a, b}, *area}))
		heap_push(&shares->pending,
				  (HeapEntry){{turn_of(a_rows), turn_of(b_rows)},
							  0,
							  shares->by_covers.count - 1});
}

/* Pass the sums of covers down to their rows. */
static void
pass_down(Shares *shares)
{
	while (shares->pending.count > 0)
	{
		SharedArea share =
			shares->by_covers.items[heap_pop(&shares->pending).owner];
		const Cover *half =
			cover_fork(&shares->faces->covers, share.sharer[0])->child;
		bool within_one = share.sharer[0] == share.sharer[1];

		CHECK_FOR_INTERRUPTS();
		for (int side = 0; side < 2; side++)
			add_share(shares, half[side],
					  within_one ? half[side] : share.sharer[1], &share.area);
		if (within_one)
			add_share(shares, half[0], half[1], &share.area);
	}
	table_clear(&shares->by_covers);
}

static inline Crossing
current_point(const Sweep *sweep)
{
	return sweep->crossing ? *sweep->crossing : crossing_at(sweep->endpoint);
}

static inline void
close_above(Shares *shares, NodeId node)
{
	Trapezoid *face;
	Crossing end;
	Sum area = {0};

	if (node >= shares->known || shares->open[node].cover == COVER_EMPTY)
		return;
	face = &shares->open[node];
	end = current_point(&shares->faces->full.sweep);
	measure_trapezoid(&area, &face->lower, &face->upper, &face->start, &end);
	add_share(shares, face->cover, face->cover, &area);
	face->cover = COVER_EMPTY;
}

static inline void
open_above(Shares *shares, NodeId node)
{
	CoverSweep *faces = shares->faces;
	Sweep *sweep = &faces->full.sweep;
	const Tree *status = &sweep->status;
	Cover cover = faces->sides[node].face[ABOVE];

	if (!cover_is_fork(cover) || !has_rivals(&faces->covers, cover, cover))
		return;
	for (; shares->known <= node; shares->known++)
	{
		CHECK_FOR_INTERRUPTS();
		BUDGET_RESERVE(&sweep->budget, shares->open, shares->capacity,
					   shares->known, status->limit);
		shares->open[shares->known].cover = COVER_EMPTY;
	}
	shares->open[node] =
		(Trapezoid){cover, tree_node(status, node)->span,
					tree_node(status, tree_above(status, node))->span,
					current_point(sweep)};
}

/* Call after each step: close the faces that reach the point, and open anew. */
void
shares_pass_point(Shares *shares)
{
	const Sweep *sweep = &shares->faces->full.sweep;

	close_above(shares, sweep->below);
	for (uint32 i = 0; i < sweep->junction.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		close_above(shares, sweep->junction.parts[i].line);
	}
	open_above(shares, sweep->below);
	for (NodeId node = sweep->below; node != sweep->top;)
	{
		CHECK_FOR_INTERRUPTS();
		node = tree_above(&sweep->status, node);
		open_above(shares, node);
	}
}

/* Hand the sums so far to the visitor.  Call it at the end. */
void
shares_flush(Shares *shares)
{
	const Store *store = shares->faces->covers.store;

	pass_down(shares);
	for (uint32 i = 0; i < shares->by_rows.count; i++)
	{
		const SharedArea *share = &shares->by_rows.items[i];

		CHECK_FOR_INTERRUPTS();
		shares->visitor(store_owner(store, share->sharer[0]),
						store_owner(store, share->sharer[1]), &share->area,
						shares->arg);
	}
	table_clear(&shares->by_rows);
}

/* Call in place of cover_sweep_tidy(), which numbers covers and owners anew. */
void
shares_tidy(Shares *shares)
{
	shares_flush(shares);
	cover_sweep_tidy(shares->faces);
	for (NodeId node = 0; node < shares->known; node++)
		if (shares->open[node].cover != COVER_EMPTY)
			shares->open[node].cover = shares->faces->sides[node].face[ABOVE];
}
