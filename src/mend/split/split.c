/*
 * split.c
 *		Cutting lines into pieces that have no conflict at 'ends'.
 *
 * With within, the steps are fixed: weld at the ends of lines, node, drop
 * overshoots, join undershoots, node, and drop overshoots.  An end that has
 * been shortened or joined is no longer loose, so within is spent only once.
 *
 * All other movement is a weld, a rounded join and two nodings.  By the bounds
 * in noding.c, that is under 2^-45 of the largest coordinate.  Among
 * subnormals, two nodings and a join make under four steps between doubles.
 */
#include "postgres.h"

#include "mend/split/lines.h"
#include "mend/split/overshoots.h"
#include "mend/split/split.h"
#include "mend/split/undershoots.h"
#include "mend/weld.h"

typedef struct Walk
{
	Network *network;
	Vec2 *vertices;
	uint32 count;
	uint32 capacity;
	uint32 segments_done;
} Walk;

static inline void
add_vertex(Walk *walk, Vec2 vertex)
{
	BUDGET_RESERVE(walk->network->budget, walk->vertices, walk->capacity,
				   walk->count, PG_UINT32_MAX);
	walk->vertices[walk->count++] = vertex;
}

/* The first line to run along a span keeps it. */
static inline void
claim(Link *links, uint32 segment)
{
	if (links[segment].is_duplicate)
		return;
	for (uint32 i = links[segment].twin; i != segment; i = links[i].twin)
	{
		CHECK_FOR_INTERRUPTS();
		links[i].is_duplicate = true;
	}
}

/* Gather the piece that starts with a segment, and return the next segment. */
static uint32
walk_piece(Walk *walk, uint32 segment)
{
	const Network *network = walk->network;

	walk->count = 0;
	add_vertex(walk, segment_start(network_segment(network, segment)));
	for (;; segment = network->links[segment].next)
	{
		progress_step("returning", walk->segments_done++,
					  network->store->count);
		claim(network->links, segment);
		add_vertex(walk, segment_finish(network_segment(network, segment)));
		if (network_ends_piece(network, segment))
			return network->links[segment].next;
	}
}

static void
visit_pieces(Network *network, const SplitRequest *request)
{
	Walk walk = {.network = network};
	Piece piece = {0};

	for (uint32 i = 0; i < network->chain_count; i++)
	{
		const Chain *chain = &network->chains[i];

		if (i > 0 && chain->rank != network->chains[i - 1].rank)
			piece.number = 0;
		piece.id = chain->id;
		for (uint32 segment = chain->first; segment != NO_SEGMENT;)
		{
			piece.number++;
			piece.is_duplicate = network->links[segment].is_duplicate;
			segment = walk_piece(&walk, segment);
			piece.vertices = walk.vertices;
			piece.count = walk.count;
			request->visitor(&piece, request->arg);
		}
	}
}

/*
 * Visit the pieces of a store's lines.  The store must have owners, and is then
 * fit only to be freed.  Returns the last resort that was needed.
 */
NodingMethod
split_lines(Store *store, const SplitRequest *request)
{
	double within = request->within;
	Network network;
	NodingMethod method;

	lines_link(&network, store, request->id_order);
	if (within > 0)
		weld_ends(&network, within);
	method = node_network(&network, request->first_method);

	/* Overshoots go first, so that nothing is joined to one. */
	if (within > 0)
		overshoots_drop(&network, within);
	if (within > 0 && undershoots_join(&network, within))
	{
		NodingMethod again = node_network(&network, request->first_method);

		/* A join that lands just short of a loose end makes an overshoot. */
		overshoots_drop(&network, within);
		method = Max(method, again);
	}
	visit_pieces(&network, request);
	return method;
}
