/*
 * feed.h
 *		Segments that come into a store only as the sweep line nears them.
 *
 * A store with a feed is a set of slots.  The sweep takes segments in the order
 * of their left endpoints and hands back those that it has left behind, so only
 * the ones about the sweep line are in memory.  It can be swept once.
 */
#ifndef SEGSWEEP_FEED_H
#define SEGSWEEP_FEED_H

typedef struct Feed Feed;

struct Feed
{
	/* Put the next segment in a slot, and return that.  Others may move. */
	uint32 (*take)(Feed *feed);

	/* Free a slot.  Its owner retires if it has no other. */
	void (*release)(Feed *feed, uint32 slot);

	/* Free the retired owners' numbers.  Named nets may be numbered anew. */
	void (*recycle)(Feed *feed);

	uint32 total;      /* of the segments, taken or not */
	uint32 retired;    /* how many owners are */
	bool holds_owners; /* the sweep's caller says when to recycle */
};

#endif
