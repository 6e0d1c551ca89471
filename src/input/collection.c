/*
 * collection.c
 *		Turning the lines of rows into checked segments.
 */
#include "postgres.h"

#include "common/shortest_dec.h"

#include "input/collection.h"
#include "mend/clean/layer.h"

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
	if (collection->has_srid && collection->srid != srid &&
		!collection->takes_mixed_srids)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("shapes have mixed SRIDs, %d and %d",
							   Min(collection->srid, srid),
							   Max(collection->srid, srid)),
						errhint("Bring them to one with ST_Transform() or "
								"ST_SetSRID().")));
	collection->srid = srid;
	collection->has_srid = true;
}

/* Reserve row numbers, and return the first of them. */
uint32
collection_take_rows(Collection *collection, uint32 count)
{
	store_require_countable((uint64) collection->row_count + count);
	collection->row_count += count;
	return collection->row_count - count;
}

/* Give a new row its first owner, which has no named net. */
void
collection_own_row(Collection *collection)
{
	Owner owner = {.id = collection->row_id,
				   .row = collection_take_rows(collection, 1),
				   .net = collection->side,
				   .name = NO_NAME,
				   .reach = PG_UINT32_MAX};

	collection_settle_net(collection, &owner);
	store_add_owner(&collection->store, owner);
	collection->row_start = collection->owner_start = collection->store.count;
	collection->row_is_split = false;
	if (collection->layer != NULL)
		layer_begin_row(collection->layer, collection->row_id);
}

/* Put a row that has just begun in the net with this number. */
void
collection_name_row(Collection *collection, uint32 name)
{
	Owner *owner = collection_latest_owner(collection);

	owner->name = name;
	collection_settle_net(collection, owner);
}

/* A polygon shares its owner with no other part of the row. */
void
collection_own_part(Collection *collection, bool is_polygon)
{
	Store *store = &collection->store;

	if (store->count != collection->owner_start &&
		(is_polygon || collection_latest_owner(collection)->is_polygon))
	{
		collection_make_room(collection, 0);
		store_add_owner(store, *collection_latest_owner(collection));
		collection->owner_start = store->count;
	}
	collection_latest_owner(collection)->is_polygon = is_polygon;
	if (collection->layer != NULL && is_polygon)
		layer_begin_polygon(collection->layer);
}

/*
 * Tell the owners of the row just read how far it goes, if all of it is here.
 */
void
collection_note_reach(Collection *collection)
{
	Store *store = &collection->store;
	uint32 row = collection_latest_owner(collection)->row;
	double x = -DBL_MAX;

	if (collection->row_is_split)
		return;
	for (uint32 i = collection->row_start; i < store->count; i++)
		x = Max(x, store_segment(store, i)->span.b.x);
	for (uint32 i = store->owner_count;
		 i > 0 && store->owners[i - 1].row == row; i--)
		store->owners[i - 1].reach = reach_of(x);
}

void
collection_add_disk(Collection *collection, Disk disk)
{
	Segment *segment;

	disk.center = checked_point(collection, disk.center, "");
	if (!isfinite(disk.radius) || disk.radius < 0)
		reject_number(collection, "radius", disk.radius,
					  "A radius must be finite and not negative.");
	collection->store.disks = true;
	segment = collection_append(collection);
	*segment = segment_from_disk(collection_label(collection), disk);
}

/* Finish a line.  A ring is closed if it is not yet, and has no ends. */
void
line_end(LineBuilder *line, bool ring)
{
	Store *store = &line->collection->store;
	Tip tip;

	if (!line->started)
		return;
	line->collection->has_polygons |= ring;
	if (line->collection->line_head == 0)
	{
		collection_add_point(line->collection, line->first);
		return;
	}
	if (ring)
		line_add(line, line->first);

	/* Where the line returns to its start, last and first are neighbours. */
	tip = vec2_equal(line->first, line->last) ? line->last_tip : (Tip){0};
	tip.is_end = !ring;
	*segment_finish_tip(store_segment(store, store->count - 1)) = tip;
	tip.is_start = true;
	*segment_start_tip(store_segment(store, line->collection->line_head - 1)) =
		tip;
	line->collection->line_head = 0;
}
