/*
 * agenda.h
 *		The crossings ahead of the sweep line, least first.
 *
 * A node has at most one, with its present neighbour above, which keeps memory
 * linear.  It is a tournament like base/heap.h, but each node is its own slot,
 * and the keys are brackets, which may leave a match to exact arithmetic.
 */
#ifndef SEGSWEEP_AGENDA_H
#define SEGSWEEP_AGENDA_H

#include "geom/crossing.h"
#include "sweep/tree.h"

/* Match 1 is the final, and node n enters as number capacity + n. */
typedef struct Agenda
{
	Crossing *crossings; /* by node */
	Bracket *keys;       /* by node: around x; from infinity if it has none */
	NodeId *winners;     /* by match */
	uint32 capacity;
	uint32 count;
	const Tree *status;
} Agenda;

extern void agenda_book(Agenda *agenda, NodeId node);
extern void agenda_remove(Agenda *agenda, NodeId node);

static inline void
agenda_init(Agenda *agenda, const Tree *status)
{
	*agenda = (Agenda){.status = status};
}

static inline bool
agenda_has(const Agenda *agenda, NodeId node)
{
	return node < agenda->capacity && agenda->keys[node].lo < INFINITY;
}

static inline void
agenda_cancel(Agenda *agenda, NodeId node)
{
	if (agenda_has(agenda, node))
		agenda_remove(agenda, node);
}

static inline NodeId
agenda_first_node(const Agenda *agenda)
{
	return agenda->count > 0 ? agenda->winners[1] : NO_NODE;
}

static inline Crossing *
agenda_crossing(const Agenda *agenda, NodeId node)
{
	return &agenda->crossings[node];
}

#endif
