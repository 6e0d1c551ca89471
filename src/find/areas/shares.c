/*
 * shares.c
 *		The area that each two overlapping rows share.
 *
 * Between two points that change it, a gap is a trapezoid, whose area is owed
 * to every two rows of its cover.  To pay each pair for each trapezoid would
 * cost the square of the depth every time.  So the debt is noted against the
 * cover.  Covers share their forks, and debts are passed down through those
 * together.
 */
#include "postgres.h"

#include "find/areas/shares.h"

void
shares_init(Shares *shares, GapSweep *gaps, ShareVisitor visitor, void *arg)
{
	Budget *budget = &gaps->full.sweep.budget;

	*shares = (Shares){.gaps = gaps, .visitor = visitor, .arg = arg};
	pair_map_init(&shares->by_covers.index, budget);
	pair_map_init(&shares->by_rows.index, budget);
	heap_init(&shares->unsettled, budget, PG_UINT32_MAX);
}

/* Add to the debt under a key.  Returns true if that is a new, last one. */
static bool
ledger_add(Ledger *ledger, uint32 a, uint32 b, const Debt *debt)
{
	bool found;
	PairEntry *entry =
		pair_map_insert(&ledger->index, Min(a, b), Max(a, b), &found);

	if (found)
	{
		sum_merge(&ledger->debts[entry->value].area, &debt->area);
		return false;
	}
	BUDGET_RESERVE(ledger->index.budget, ledger->debts, ledger->capacity,
				   ledger->count, PG_UINT32_MAX);
	entry->value = ledger->count;
	ledger->debts[ledger->count++] = *debt;
	return true;
}

static void
ledger_clear(Ledger *ledger)
{
	ledger->count = 0;
	pair_map_clear(&ledger->index);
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

	return cover_least_outside(covers, a, net) != NO_OWNER ||
		   cover_least_outside(covers, b, net) != NO_OWNER;
}

/* Owe an area to the rows of two covers, which are the same or disjoint. */
static void
owe(Shares *shares, Cover a, Cover b, const Sum *area)
{
	Covers *covers = &shares->gaps->covers;
	uint32 a_rows;
	uint32 b_rows;

	if (!has_rivals(covers, a, b))
		return;
	a_rows = cover_rows(covers, a);
	b_rows = cover_rows(covers, b);
	if (turn_of(b_rows) < turn_of(a_rows))
		owe(shares, b, a, area);
	else if (!cover_has_several_rows(covers, a))
		ledger_add(
			&shares->by_rows, a_rows, b_rows,
			&(Debt){{cover_least(covers, a), cover_least(covers, b)}, *area});
	else if (ledger_add(&shares->by_covers, a_rows, b_rows,
						&(Debt){{a, b}, *area}))
		heap_push(&shares->unsettled,
				  (HeapEntry){{turn_of(a_rows), turn_of(b_rows)},
							  0,
							  shares->by_covers.count - 1});
}

/* Pass all that is owed to covers down to their rows. */
static void
settle(Shares *shares)
{
	while (shares->unsettled.count > 0)
	{
		Debt debt = shares->by_covers.debts[heap_pop(&shares->unsettled).owner];
		const Cover *half =
			cover_fork(&shares->gaps->covers, debt.party[0])->child;
		bool within_one = debt.party[0] == debt.party[1];

		CHECK_FOR_INTERRUPTS();
		for (int side = 0; side < 2; side++)
			owe(shares, half[side], within_one ? half[side] : debt.party[1],
				&debt.area);
		if (within_one)
			owe(shares, half[0], half[1], &debt.area);
	}
	ledger_clear(&shares->by_covers);
}

static inline Crossing
current_point(const Sweep *sweep)
{
	return sweep->crossing ? *sweep->crossing : crossing_at(sweep->endpoint);
}

static inline void
close_above(Shares *shares, NodeId node)
{
	Trapezoid *gap;
	Crossing end;
	Sum area = {0};

	if (node >= shares->known || shares->open[node].cover == COVER_EMPTY)
		return;
	gap = &shares->open[node];
	end = current_point(&shares->gaps->full.sweep);
	measure_trapezoid(&area, &gap->lower, &gap->upper, &gap->start, &end);
	owe(shares, gap->cover, gap->cover, &area);
	gap->cover = COVER_EMPTY;
}

static inline void
open_above(Shares *shares, NodeId node)
{
	GapSweep *gaps = shares->gaps;
	Sweep *sweep = &gaps->full.sweep;
	const Tree *status = &sweep->status;
	Cover cover = gaps->banks[node].gap[ABOVE];

	if (!cover_is_fork(cover) || !has_rivals(&gaps->covers, cover, cover))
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

/* Call after each step: close the gaps that reach the point, and open anew. */
void
shares_pass_point(Shares *shares)
{
	const Sweep *sweep = &shares->gaps->full.sweep;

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

/* Hand all that is owed so far to the visitor.  Call it at the end. */
void
shares_pay(Shares *shares)
{
	const Store *store = shares->gaps->covers.store;

	settle(shares);
	for (uint32 i = 0; i < shares->by_rows.count; i++)
	{
		const Debt *debt = &shares->by_rows.debts[i];

		CHECK_FOR_INTERRUPTS();
		shares->visitor(store_owner(store, debt->party[0]),
						store_owner(store, debt->party[1]), &debt->area,
						shares->arg);
	}
	ledger_clear(&shares->by_rows);
}

/* Call in place of gap_sweep_tidy(), which numbers covers and owners anew. */
void
shares_tidy(Shares *shares)
{
	shares_pay(shares);
	gap_sweep_tidy(shares->gaps);
	for (NodeId node = 0; node < shares->known; node++)
		if (shares->open[node].cover != COVER_EMPTY)
			shares->open[node].cover = shares->gaps->banks[node].gap[ABOVE];
}
