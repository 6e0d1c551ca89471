/*
 * meeting.h
 *		The segments of a network that meet at a junction, level by level.
 */
#ifndef SEGSWEEP_MEETING_H
#define SEGSWEEP_MEETING_H

#include "mend/cuts.h"
#include "sweep/sweep.h"

typedef struct Meeting
{
	Network *network;
	Sweep *sweep; /* of the network, or of copies of its segments */

	/* One for each segment, with its index in the network. */
	Part *parts;
	uint32 count;
	uint32 capacity;
	SortList order; /* of the parts: by level, and then as in the junction */
	bool has_end;   /* with levels: a line of the input ends here */
} Meeting;

extern void meeting_gather(Meeting *meeting);
extern void meeting_cut(const Meeting *meeting, Cuts *cuts);
extern void meeting_settle(const Meeting *meeting);

#endif
