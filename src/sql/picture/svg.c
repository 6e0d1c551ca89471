/*
 * svg.c
 *		Laying out the picture, as a self-contained SVG document.
 *
 * A small table gets an element for each segment, polygon and conflict.  Past
 * the limits below, layers of bounded size take their place.
 */
#include "postgres.h"

#include "input/allow.h"
#include "sql/picture/clusters.h"
#include "sql/picture/ink.h"
#include "sql/picture/inset.h"
#include "sql/picture/polygons.h"
#include "sql/picture/shade.h"
#include "sql/picture/svg.h"

#define MAX_SEGMENTS 10000 /* past this, the map is thinned */
#define MAX_MARKS 2000     /* past either, conflicts are clustered */
#define MAX_LISTED 100000  /* past this, clusters name no ids */

#define MARGIN 40
#define MAP_SIZE 720
#define WIDE_MAP_SIZE (MAP_SIZE + MARGIN + INSET_SIZE)
#define LEGEND_HEIGHT 84
#define CLUSTER_RING_RADIUS 18

typedef struct Picture
{
	Canvas canvas;
	Allow allow;
	Marks marks;
	bool is_thinned;
	bool is_clustered; /* then there is a conflict, and an inset of it */

	/* The layout */
	View map;
	int width;
	int height;
	int inset_left;
	int inset_top;
	int legend_top;
} Picture;

static void
write_segments(Canvas *canvas, const View *map, double width)
{
	const Store *store = canvas->store;
	SortList all = {0};

	for (uint32 i = 0; i < store->count; i++)
		sort_list_add(&all, canvas->budget, store_segment(store, i)->span.a.x,
					  i);
	canvas_sort_segments(canvas, &all);
	canvas_open_lines(canvas, "lines", "#888", width);
	for (uint32 i = 0; i < all.count; i++)
		canvas_write_segment(canvas, map,
							 store_segment(store, all.items[i].index));
	canvas_write(canvas, "</g>\n");
}

static void
write_map(Picture *picture)
{
	Canvas *canvas = &picture->canvas;
	bool has_areas = picture->allow == ALLOW_BORDERS;

	if (picture->is_thinned)
	{
		if (has_areas)
			shade_draw(canvas, &picture->map);
		ink_draw(canvas, &picture->map);
	}
	else
	{
		if (has_areas)
			polygons_draw(canvas, &picture->map);
		write_segments(canvas, &picture->map, has_areas ? 0.75 : 1.5);
	}
}

/* Show every conflict on the map, and return their tally. */
static Tally
write_conflicts(Picture *picture)
{
	Canvas *canvas = &picture->canvas;
	const View *map = &picture->map;
	const Marks *marks = &picture->marks;
	Tally tally = {{0}};

	if (picture->is_clustered)
	{
		tally = clusters_draw(canvas, map, picture->allow, marks);
		mark_write_ring(canvas, view_place(map, marks->items[0].location),
						CLUSTER_RING_RADIUS);
		return tally;
	}

	/* The first goes last, so that it lies on top. */
	for (uint32 i = marks->count; i-- > 0;)
	{
		mark_draw(canvas, map, &marks->items[i], i == 0);
		tally.of[marks->items[i].kind]++;
	}
	return tally;
}

/* Each kind that is a conflict at this level, with its symbol and its count. */
static void
write_key(Canvas *canvas, int top, Allow allow, const Tally *tally)
{
	int gravest = allow == ALLOW_BORDERS ? CONTACT_INSIDE : CONTACT_CROSS;
	int x = MARGIN;

	for (int kind = (int) allow + 1; kind <= gravest; kind++)
	{
		int start;

		mark_write_symbol(canvas, (ContactKind) kind, (Vec2){x + 7, top + 10});
		canvas_open_text(canvas, x + 20, top + 15);
		start = canvas->out.len;
		canvas_write(canvas, "%s: %lld", contact_name((ContactKind) kind),
					 (long long) tally->of[kind]);
		x += 40 + 8 * (canvas->out.len - start);
		canvas_write(canvas, "</text>\n");
	}
}

static void
write_legend(Picture *picture, const Tally *tally)
{
	Canvas *canvas = &picture->canvas;
	int top = picture->legend_top;
	uint32 segments = canvas->store->count;

	canvas_write(canvas, "<g class=\"legend\">\n");
	write_key(canvas, top, picture->allow, tally);

	canvas_open_text(canvas, MARGIN, top + 40);
	if (picture->marks.count > 0)
	{
		canvas_write(canvas, "First (ringed): ");
		mark_write_text(canvas, &picture->marks.items[0]);
	}
	else
		canvas_write(canvas, "No conflicts");
	canvas_write(canvas, "</text>\n");

	canvas_open_text(canvas, MARGIN, top + 62);
	canvas_write(canvas, "%u segment%s", segments, segments == 1 ? "" : "s");
	if (picture->is_thinned)
		canvas_write(canvas, ", thinned to the screen");
	if (segments > 0)
		canvas_write(canvas, ", allow '%s'", allow_name(picture->allow));
	if (picture->is_clustered)
		canvas_write(canvas, ". A number counts the conflicts around it.");
	canvas_write(canvas, "</text>\n</g>\n");
}

/* Find the first conflicts, and decide how to draw. */
static void
plan_picture(Picture *picture)
{
	uint32 segments = picture->canvas.store->count;
	Marks *marks = &picture->marks;

	/* A list no longer than the table does not set the cost. */
	if (segments > 0)
		*marks = marks_list(&picture->canvas, picture->allow,
							Max(MAX_MARKS + 1, Min(segments, MAX_LISTED)));
	picture->is_thinned = segments > MAX_SEGMENTS;
	picture->is_clustered =
		marks->count > (picture->is_thinned ? 0 : MAX_MARKS);
}

/* The inset goes beside the map, or else below a wide one and its legend. */
static void
lay_out(Picture *picture)
{
	const Store *store = picture->canvas.store;
	Bounds all = {{0, 0}, {0, 0}};
	bool is_wide;

	if (store->count > 0)
		all = store_bounds(store, 0, store->count);
	picture->map = view_fit(all, MARGIN, MARGIN, MAP_SIZE);
	is_wide = (picture->is_thinned || picture->is_clustered) &&
			  picture->map.size.y < 0.6 * MAP_SIZE;
	if (is_wide)
		picture->map = view_fit(all, MARGIN, MARGIN, WIDE_MAP_SIZE);

	picture->legend_top = 2 * MARGIN + (int) ceil(picture->map.size.y);
	picture->width =
		2 * MARGIN +
		(is_wide || picture->is_clustered ? WIDE_MAP_SIZE : MAP_SIZE);
	picture->height = picture->legend_top + LEGEND_HEIGHT;
	picture->inset_left = is_wide ? MARGIN : MAP_SIZE + 2 * MARGIN;
	picture->inset_top = is_wide ? picture->height + MARGIN / 2 : MARGIN;
	if (picture->is_clustered)
		picture->height = Max(picture->height, picture->inset_top + INSET_SIZE +
												   INSET_CAPTION_HEIGHT);
}

/* The store must hold lines.  id_type may be NULL if it is empty. */
text *
svg_draw(const Store *store, IdType *id_type, Allow allow)
{
	Picture picture = {.allow = allow};
	Canvas *canvas = &picture.canvas;
	Tally tally;

	canvas_begin(canvas, store, id_type);
	plan_picture(&picture);
	lay_out(&picture);

	canvas_write(
		canvas,
		"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
		"viewBox=\"0 0 %d %d\" font-size=\"13\" font-family=\"sans-serif\" "
		"fill=\"#222\">\n"
		"<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
		picture.width, picture.height, picture.width, picture.height);
	write_map(&picture);
	tally = write_conflicts(&picture);
	if (picture.is_clustered)
		inset_draw(canvas, &picture.map, picture.inset_left, picture.inset_top,
				   &picture.marks);
	write_legend(&picture, &tally);
	canvas_write(canvas, "</svg>\n");
	return canvas_end(canvas);
}
