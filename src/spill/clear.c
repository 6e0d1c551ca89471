/*
 * clear.c
 *		Emptying a collection, even in the middle of a row.
 */
#include "postgres.h"

#include "input/net_names.h"
#include "spill/clear.h"

/* Carry the row being read over from what was cleared. */
static void
resume_row(Collection *collection, Owner owner, const NetNames *old_nets,
		   Segment head)
{
	Store *store = &collection->store;
	const IdType *type = collection->id_type;

	if (type != NULL && !type->by_value)
		collection->row_id = id_copy(collection->row_id, type->length,
									 &collection->ids, &store->budget);
	if (collection->has_owners)
	{
		owner.id = collection->row_id;
		store_add_owner(store, owner);
		if (old_nets->values != NULL && owner.name != NO_NAME)
			collection_name_row(collection,
								net_names_number(collection->nets,
												 old_nets->values[owner.name]));
	}
	if (collection->line_head != 0)
	{
		head.label = collection_label(collection);
		*store_append(store) = head;
		collection->line_head = store->count;
	}
}

/*
 * Free all that has been collected.  The row being read keeps its id and its
 * latest owner, and an unfinished line its first segment, which line_end()
 * needs.
 */
void
collection_clear(Collection *collection)
{
	Store *store = &collection->store;
	IdArena ids = collection->ids;
	NetNames nets = {0};
	Owner owner = {0};
	Segment head = {0};

	if (collection->in_row && collection->has_owners)
	{
		owner = *collection_latest_owner(collection);
		collection->row_is_split |= store->count != collection->row_start;
		collection->row_start = 0;

		/* No count equals the greatest, so a used owner stays used. */
		collection->owner_start =
			store->count == collection->owner_start ? 0 : PG_UINT32_MAX;
	}
	if (collection->line_head != 0)
		head = *store_segment(store, collection->line_head - 1);
	if (collection->nets != NULL)
		nets = net_names_take(collection->nets);
	collection->ids = (IdArena){0};
	store_clear(store);

	if (collection->in_row)
		resume_row(collection, owner, &nets, head);
	id_arena_free(&ids, &store->budget);
	if (collection->nets != NULL)
		net_names_free(&nets);
}
