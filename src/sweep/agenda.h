/*
 * agenda.h
 *		The crossings ahead of the sweep line, least first.
 *
 * A node has at most one, with its present neighbour above, which keeps memory
 * linear.  That takes removal from the middle, which the server's binaryheap
 * lacks before version 17.  base/heap.h could do it, but counting crossings
 * then takes about a tenth longer.
 */
#ifndef SEGSWEEP_AGENDA_H
#define SEGSWEEP_AGENDA_H

#include "geom/crossing.h"
#include "sweep/tree.h"

typedef struct Appointment
{
	Crossing crossing;
	uint32 position; /* in the heap, or 0 if the node has no crossing */
} Appointment;

/* A node in the heap, with enough of its crossing for most comparisons. */
typedef struct Booking
{
	Bracket x;
	NodeId node;
} Booking;

typedef struct Agenda
{
	Appointment *by_node;
	uint32 known; /* entries of by_node that are set up */
	uint32 capacity;
	Booking *heap; /* from heap[1] to heap[count] */
	uint32 count;
	uint32 heap_capacity;
	const Tree *status;
} Agenda;

extern void agenda_add(Agenda *agenda, NodeId node, const Crossing *crossing);
extern void agenda_remove(Agenda *agenda, NodeId node);

static inline void
agenda_init(Agenda *agenda, const Tree *status)
{
	*agenda = (Agenda){.status = status};
}

static inline bool
agenda_has(const Agenda *agenda, NodeId node)
{
	return node < agenda->known && agenda->by_node[node].position != 0;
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
	return agenda->count > 0 ? agenda->heap[1].node : NO_NODE;
}

static inline Crossing *
agenda_crossing(const Agenda *agenda, NodeId node)
{
	return &agenda->by_node[node].crossing;
}

#endif
