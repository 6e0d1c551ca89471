/*
 * clusters.c
 *		Counting the conflicts that lie close together on the page.
 *
 * Conflicts come in order of location.  Each joins the nearest cluster within
 * reach, or else founds one where it lies.  So there is a conflict under each
 * cluster, no cluster hides another, and a page holds only so many.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "find/conflicts.h"
#include "sql/common/describe.h"
#include "sql/picture/clusters.h"

/* In pixels.  Conflicts too many to list would bury the map in clusters. */
#define REACH 28
#define REACH_UNLISTED 48

#define MAX_NAMED 4

typedef struct Cluster
{
	Vec2 location;
	Vec2 offset; /* of that in the view */
	Tally tally;
	const Conflict *named[MAX_NAMED]; /* its first few, if they are known */
	int named_count;
} Cluster;

typedef struct Clusters
{
	Canvas *canvas;
	const View *view;
	double reach;
	Cluster *items; /* from left to right */
	uint32 count;
	uint32 capacity;
} Clusters;

/* The cluster for a location, which is not left of any before it. */
static Cluster *
cluster_for(Clusters *clusters, Vec2 location)
{
	Vec2 offset = view_offset(clusters->view, location);
	Cluster *nearest = NULL;
	double least = clusters->reach * clusters->reach;

	for (uint32 i = clusters->count; i-- > 0;)
	{
		Cluster *cluster = &clusters->items[i];
		Vec2 gap = {offset.x - cluster->offset.x, offset.y - cluster->offset.y};
		double square = gap.x * gap.x + gap.y * gap.y;

		if (gap.x >= clusters->reach)
			break;
		if (square < least)
		{
			least = square;
			nearest = cluster;
		}
	}
	if (nearest != NULL)
		return nearest;

	BUDGET_RESERVE(clusters->canvas->budget, clusters->items,
				   clusters->capacity, clusters->count, PG_UINT32_MAX);
	clusters->items[clusters->count] =
		(Cluster){.location = location, .offset = offset};
	return &clusters->items[clusters->count++];
}

static void
add_tally(Tally *total, const Tally *more)
{
	for (int kind = 0; kind < CONTACT_KINDS; kind++)
		total->of[kind] += more->of[kind];
}

static void
add_location(Vec2 location, const Tally *tally, void *clusters)
{
	add_tally(&cluster_for(clusters, location)->tally, tally);
}

static void
add_conflict(Clusters *clusters, const Conflict *conflict)
{
	Cluster *cluster = cluster_for(clusters, conflict->location);

	CHECK_FOR_INTERRUPTS();
	cluster->tally.of[conflict->kind]++;
	if (cluster->named_count < MAX_NAMED)
		cluster->named[cluster->named_count++] = conflict;
}

/* The exact counts, and the first few conflicts. */
static void
write_hover(Canvas *canvas, const Cluster *cluster, int64 count)
{
	char *location = describe_point(cluster->location);

	canvas_write(canvas, "<title>%lld conflict%s %s", (long long) count,
				 count == 1 ? " at" : "s near", location);
	for (int kind = 0; kind < CONTACT_KINDS; kind++)
		if (cluster->tally.of[kind] > 0)
			canvas_write(canvas, ", %s: %lld", contact_name((ContactKind) kind),
						 (long long) cluster->tally.of[kind]);
	for (int i = 0; i < cluster->named_count; i++)
	{
		canvas_write(canvas, "\n");
		mark_write_text(canvas, cluster->named[i]);
	}
	if (cluster->named_count > 0 && cluster->named_count < count)
		canvas_write(canvas, "\n&#x2026;");
	canvas_write(canvas, "</title>");
	pfree(location);
}

/* A count in a few characters, rounded down: 999, 1.2k, 12k, 123k, 1.2M. */
static int
abbreviate(char *label, Size size, int64 count)
{
	const char *unit = "kMGTPE";

	if (count < 1000)
		return snprintf(label, size, "%d", (int) count);
	for (; count >= 1000000; count /= 1000)
		unit++;
	if (count < 10000)
		return snprintf(label, size, "%d.%d%c", (int) count / 1000,
						(int) count / 100 % 10, *unit);
	return snprintf(label, size, "%d%c", (int) count / 1000, *unit);
}

/* A disk with the count, in the colour of the gravest kind. */
static void
write_cluster(Canvas *canvas, const View *view, const Cluster *cluster)
{
	int64 count = tally_conflicts(&cluster->tally, ALLOW_NONE);
	Vec2 at = view_place(view, cluster->location);
	int gravest = CONTACT_KINDS - 1;
	char label[sizeof("123k")];
	int length = abbreviate(label, sizeof(label), count);

	while (cluster->tally.of[gravest] == 0)
		gravest--;
	canvas_write(canvas, "<g class=\"cluster\">");
	write_hover(canvas, cluster, count);
	canvas_write(canvas,
				 "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%d\" fill=\"#fff\" "
				 "fill-opacity=\"0.75\" stroke=\"%s\" stroke-width=\"2\"/>"
				 "<text x=\"%.2f\" y=\"%.2f\" font-size=\"10\" "
				 "text-anchor=\"middle\">%s</text></g>\n",
				 at.x, at.y, 5 + 2 * length, mark_colour((ContactKind) gravest),
				 at.x, at.y + 3.5, label);
}

/* Mark or count every conflict of the store, and return their tally. */
Tally
clusters_draw(Canvas *canvas, const View *view, Allow allow, const Marks *marks)
{
	Clusters clusters = {.canvas = canvas,
						 .view = view,
						 .reach = marks->is_complete ? REACH : REACH_UNLISTED};
	Tally total = {{0}};

	if (marks->is_complete)
		for (uint32 i = 0; i < marks->count; i++)
			add_conflict(&clusters, &marks->items[i]);
	else
		conflicts_locate(canvas->store, allow, add_location, &clusters);

	for (uint32 i = 0; i < clusters.count; i++)
	{
		const Cluster *cluster = &clusters.items[i];

		add_tally(&total, &cluster->tally);
		if (cluster->named_count == 1)
			mark_draw(canvas, view, cluster->named[0], false);
		else
			write_cluster(canvas, view, cluster);
	}
	return total;
}
