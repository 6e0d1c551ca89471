/*
 * scene.h
 *		Choosing what a picture shows.
 */
#ifndef SEGSWEEP_SCENE_H
#define SEGSWEEP_SCENE_H

#include "find/conflicts.h"

/* Past either, only the neighbourhood of the first conflict is drawn. */
#define SCENE_MAX_SEGMENTS 10000
#define SCENE_MAX_CONFLICTS 2000

typedef struct Scene
{
	Tally tally; /* of all conflicts, drawn or not */
	Bounds view;
	Store drawn;     /* in an order that owes nothing to the rows' */
	Conflict *marks; /* the conflicts in view, least first */
	uint32 mark_count;
} Scene;

extern void scene_begin(Scene *scene, const Store *store, Allow allow,
						SortSupport id_order);
extern void scene_end(Scene *scene);
extern bool scene_clip(const Scene *scene, const Span *span, Span *visible);

#endif
