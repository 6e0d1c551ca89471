/*
 * signposts.c
 *		Fitting the bands of the signposts to the status.
 */
#include "postgres.h"

#include "sweep/signposts.h"

#define BANDS_PER_SEGMENT 8
#define MAX_BANDS 32768

/* Signposts that fail stay down for this many times as long as their trial. */
#define REST_PER_TRIAL 64

/*
 * Call when patience has run out, with how many segments the status holds.
 * Starts afresh, with bands that span the status as it now is.
 */
void
signposts_survey(Signposts *posts, const Tree *status, uint32 size)
{
	uint32 bands =
		TYPEALIGN(BANDS_PER_WORD,
				  Min(size, MAX_BANDS / BANDS_PER_SEGMENT) * BANDS_PER_SEGMENT);
	Size bytes = (1 + bands / BANDS_PER_WORD) * sizeof(uint64);
	uint32 trial = bands / BANDS_PER_SEGMENT;
	bool failed = posts->up && posts->hits < trial / 2;

	posts->hits = 0;
	posts->patience = failed ? trial * REST_PER_TRIAL : trial;
	posts->up =
		!failed &&
		bucket_map_init(
			&posts->bands,
			tree_node(status, tree_above(status, NO_NODE))->span.a.y,
			tree_node(status, tree_below(status, NO_NODE))->span.a.y, bands);
	if (!posts->up)
		return;
	if (bands > posts->capacity)
	{
		posts->posted = budget_resize(status->budget, posts->posted, bytes);
		posts->nodes =
			budget_resize(status->budget, posts->nodes, bands * sizeof(NodeId));
		posts->capacity = bands;
	}
	memset(posts->posted, 0, bytes);
}
