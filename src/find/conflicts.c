/*
 * conflicts.c
 *		Choosing the sweep that answers a question.
 */
#include "postgres.h"

#include "find/lines/all.h"
#include "find/areas/areas.h"
#include "find/conflicts.h"
#include "find/disks.h"
#include "find/lines/first.h"

/* Whether there is a conflict.  The least goes in *conflict, unless NULL. */
bool
conflicts_first(const Store *store, Allow allow, SortSupport id_order,
				Conflict *conflict)
{
	Conflict first = {.kind = CONTACT_NONE};

	if (store_total(store) < 2)
		return false;
	if (store->disks)
		return disks_find_conflict(store, allow, id_order, conflict);
	if (store->owners == NULL)
		return lines_first(store, allow, id_order, conflict);

	/* Some crossings are no conflicts, so this takes the full sweep. */
	conflicts_visit(store, allow, id_order, conflict_keep_first, &first);
	if (conflict != NULL)
		*conflict = first;
	return first.kind != CONTACT_NONE;
}

static bool
count_one(const Conflict *conflict, void *tally)
{
	((Tally *) tally)->of[conflict->kind]++;
	return true;
}

/* Count the conflicts by kind. */
Tally
conflicts_count(const Store *store, Allow allow)
{
	Tally tally = {{0}};

	if (allow != ALLOW_BORDERS)
		return lines_count(store, allow);
	areas_visit(store, NULL, count_one, &tally);
	return tally;
}

typedef struct Locator
{
	TallyVisitor visitor;
	void *arg;
} Locator;

static bool
locate_one(const Conflict *conflict, void *arg)
{
	const Locator *locator = arg;
	Tally one = {{0}};

	one.of[conflict->kind] = 1;
	locator->visitor(conflict->location, &one, locator->arg);
	return true;
}

/*
 * Count the conflicts by location, in order, as cheaply as conflicts_count().
 * One location may come several times running.
 */
void
conflicts_locate(const Store *store, Allow allow, TallyVisitor visitor,
				 void *arg)
{
	Locator locator = {visitor, arg};

	if (allow == ALLOW_BORDERS)
		areas_visit(store, NULL, locate_one, &locator);
	else
		lines_locate(store, allow, visitor, arg);
}

/* Visit the conflicts in order, until the visitor returns false. */
void
conflicts_visit(const Store *store, Allow allow, SortSupport id_order,
				ConflictVisitor visitor, void *arg)
{
	if (allow == ALLOW_BORDERS)
		areas_visit(store, id_order, visitor, arg);
	else
		lines_visit(store, allow, id_order, visitor, arg);
}
