/*
 * agenda.c
 *		The crossings ahead of the sweep line, as a binary heap of nodes.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "sweep/agenda.h"

static inline bool
earlier(const Agenda *agenda, const Booking *a, const Booking *b)
{
	if (likely(Max(a->x.lo, b->x.lo) > Min(a->x.hi, b->x.hi)))
		return a->x.lo < b->x.lo;
	return crossing_compare(agenda_crossing(agenda, a->node),
							agenda_crossing(agenda, b->node)) < 0;
}

static inline void
place(Agenda *agenda, uint32 position, const Booking *booking)
{
	agenda->by_node[booking->node].position = position;
	agenda->heap[position] = *booking;
}

static inline void
sift_up(Agenda *agenda, uint32 hole, const Booking *booking)
{
	for (; hole > 1 && earlier(agenda, booking, &agenda->heap[hole / 2]);
		 hole /= 2)
		place(agenda, hole, &agenda->heap[hole / 2]);
	place(agenda, hole, booking);
}

/* The node must have no crossing yet. */
void
agenda_add(Agenda *agenda, NodeId node, const Crossing *crossing)
{
	const Tree *status = agenda->status;

	for (; agenda->known <= node; agenda->known++)
	{
		CHECK_FOR_INTERRUPTS();
		BUDGET_RESERVE(status->budget, agenda->by_node, agenda->capacity,
					   agenda->known, status->limit);
		agenda->by_node[agenda->known].position = 0;
	}
	Assert(agenda->by_node[node].position == 0);
	agenda->by_node[node].crossing = *crossing;

	agenda->count++;
	BUDGET_RESERVE(status->budget, agenda->heap, agenda->heap_capacity,
				   agenda->count, status->limit);
	sift_up(agenda, agenda->count, &(Booking){crossing->range[0], node});
}

/* The node must have a crossing. */
void
agenda_remove(Agenda *agenda, NodeId node)
{
	uint32 hole = agenda->by_node[node].position;
	Booking last = agenda->heap[agenda->count--];

	agenda->by_node[node].position = 0;
	if (last.node == node)
		return;
	for (uint32 child = 2 * hole; child <= agenda->count; child = 2 * hole)
	{
		if (child < agenda->count)
			child +=
				earlier(agenda, &agenda->heap[child + 1], &agenda->heap[child]);
		place(agenda, hole, &agenda->heap[child]);
		hole = child;
	}
	sift_up(agenda, hole, &last);
}
