/*
 * collection.c
 *		Turning the lines of rows into checked segments.
 */
#include "postgres.h"

#include "common/shortest_dec.h"

#include "input/collection.h"
#include "base/progress.h"

/* Start a collection without ids that lasts for one function call. */
void
collection_begin_scratch(Collection *collection)
{
	*collection = (Collection){0};
	store_begin_scratch(&collection->store, NULL);
}

void
collection_end_scratch(Collection *collection)
{
	budget_end_scratch(&collection->store.budget);
}

/* For ereport(): name the row being read, if it has an id. */
int
errdetail_row(const Collection *collection)
{
	if (collection->id_type == NULL)
		return 0;
	return errdetail("The row's id is %s.",
					 id_to_cstring(collection->id_type, collection->row_id));
}

static void
reject_number(const Collection *collection, const char *name, double value,
			  const char *rule)
{
	char text[DOUBLE_SHORTEST_DECIMAL_LEN];

	double_to_shortest_decimal_buf(value, text);
	if (collection == NULL || collection->id_type == NULL)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("%s is %s", name, text), errhint("%s", rule)));
	ereport(ERROR,
			(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			 errmsg("%s is %s in the row with id %s", name, text,
					id_to_cstring(collection->id_type, collection->row_id)),
			 errhint("%s", rule)));
}

/* Raise the error for a point that is not finite.  collection may be NULL. */
void
reject_coordinates(const Collection *collection, Vec2 p, const char *suffix)
{
	char name[sizeof("coordinate x1")];

	snprintf(name, sizeof(name), "coordinate %c%s", isfinite(p.x) ? 'y' : 'x',
			 suffix);
	reject_number(collection, name, isfinite(p.x) ? p.y : p.x,
				  "Coordinates must be finite.");
}

/* All shapes of a collection must have one SRID; 0 stands for none. */
void
collection_note_srid(Collection *collection, int32 srid)
{
	if (collection->has_srid && collection->srid != srid)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("shapes have mixed SRIDs, %d and %d",
							   Min(collection->srid, srid),
							   Max(collection->srid, srid)),
						errhint("Bring them to one with ST_Transform() or "
								"ST_SetSRID().")));
	collection->srid = srid;
	collection->has_srid = true;
}

void
collection_add_disk(Collection *collection, Disk disk)
{
	disk.center = checked_point(collection, disk.center, "");
	if (!isfinite(disk.radius) || disk.radius < 0)
		reject_number(collection, "radius", disk.radius,
					  "A radius must be finite and not negative.");
	collection->store.disks = true;
	*store_append(&collection->store) =
		segment_from_disk(collection->row_id, disk);
}

/* Add a vertex, unless it repeats the one before. */
void
line_add(LineBuilder *line, Vec2 p)
{
	Store *store = &line->collection->store;

	progress_step("collecting", store->count, 0);
	p = checked_point(line->collection, p, "");
	if (!line->started)
	{
		line->started = true;
		line->first = p;
	}
	else if (!vec2_equal(p, line->last))
	{
		Tip tip = {.joint = store_take_joints(store, 1) + 1};

		segment_set(store_append(store), line->collection->row_id, line->last,
					line->last_tip, p, tip);
		line->last_tip = tip;
	}
	line->last = p;
}

/* Finish a line.  A ring is closed if it is not yet, and has no ends. */
void
line_end(LineBuilder *line, bool ring)
{
	Store *store = &line->collection->store;
	Segment *head;
	Segment *tail;
	Tip tip;

	if (!line->started)
		return;
	if (store->count == line->first_segment)
	{
		collection_add_point(line->collection, line->first);
		return;
	}
	if (ring)
		line_add(line, line->first);

	/* Where the line returns to its start, last and first are neighbours. */
	tip = vec2_equal(line->first, line->last) ? line->last_tip : (Tip){0};
	tip.is_end = !ring;
	tail = store_segment(store, store->count - 1);
	tail->tip[tail->tip[0].is_start] = tip;
	tip.is_start = true;
	head = store_segment(store, line->first_segment);
	head->tip[head->tip[1].is_start] = tip;
}
