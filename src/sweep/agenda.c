/*
 * agenda.c
 *		The crossings ahead of the sweep line, as a tournament of nodes.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "sweep/agenda.h"

/* Loses every match, and as it is empty, overlaps no key. */
#define NO_KEY ((Bracket){INFINITY, DBL_MAX})

/* Whether a node has a crossing, and another has none as early. */
static pg_noinline bool
beats(const Agenda *agenda, NodeId a, NodeId b)
{
	return agenda_has(agenda, a) &&
		   (!agenda_has(agenda, b) ||
			crossing_compare(agenda_crossing(agenda, a),
							 agenda_crossing(agenda, b)) < 0);
}

/*
 * Give a node a key, and replay its matches.  The lesser of two values lies
 * between the lesser of their bounds, so the key that goes on to the next match
 * need not wait for the outcome of this one.
 */
static inline void
set_key(Agenda *agenda, NodeId node, Bracket key)
{
	Bracket *keys = agenda->keys;
	NodeId *winners = agenda->winners;

	keys[node] = key;
	for (Size match = (Size) agenda->capacity + node; match > 1; match /= 2)
	{
		NodeId rival = winners[match ^ 1];
		Bracket other = keys[rival];

		if (unlikely(Max(other.lo, key.lo) <= Min(other.hi, key.hi)))
		{
			if (beats(agenda, rival, node))
			{
				/* If it had won before, the later matches stand. */
				if (winners[match / 2] == rival)
					return;
				node = rival;
			}
		}
		else
			node ^= (node ^ rival) & -(NodeId) (other.lo < key.lo);
		key = (Bracket){Min(key.lo, other.lo), Min(key.hi, other.hi)};
		winners[match / 2] = node;
	}
}

/* Make room for more nodes, and play all matches anew. */
static pg_noinline void
grow(Agenda *agenda)
{
	Budget *budget = agenda->status->budget;
	Size known = agenda->capacity;
	Size capacity;
	NodeId *winners;

	agenda->crossings = budget_grow(budget, agenda->crossings, sizeof(Crossing),
									&agenda->capacity, agenda->status->limit);
	capacity = agenda->capacity;
	agenda->keys = budget_resize(budget, agenda->keys, known * sizeof(Bracket),
								 capacity * sizeof(Bracket));
	winners = agenda->winners = budget_resize(budget, agenda->winners, 0,
											  2 * capacity * sizeof(NodeId));
	for (NodeId node = 0; node < capacity; node++)
	{
		CHECK_FOR_INTERRUPTS();
		winners[capacity + node] = node;
		if (node >= known)
			agenda->keys[node] = NO_KEY;
	}
	for (Size match = capacity - 1; match > 0; match--)
	{
		const NodeId *pair = &winners[2 * match];

		CHECK_FOR_INTERRUPTS();
		winners[match] = pair[beats(agenda, pair[1], pair[0])];
	}
}

/* Book the crossing of a node with the one above it, in place of any other. */
void
agenda_book(Agenda *agenda, NodeId node)
{
	const Tree *status = agenda->status;
	Crossing *crossing;

	while (unlikely(node >= agenda->capacity))
		grow(agenda);
	crossing = agenda_crossing(agenda, node);
	crossing_init(crossing, &tree_node(status, node)->span,
				  &tree_node(status, tree_above(status, node))->span);
	agenda->count += !agenda_has(agenda, node);
	set_key(agenda, node, crossing->range[0]);
}

/* The node must have a crossing. */
void
agenda_remove(Agenda *agenda, NodeId node)
{
	agenda->count--;
	set_key(agenda, node, NO_KEY);
}
