/*
 * agreement.c
 *		Comparing the sweeps with the oracle.
 */
#include "postgres.h"

#include "agreement.h"
#include "input/collection.h"
#include "oracle.h"
#include "find/conflicts.h"
#include "find/hull.h"

/* Follows a listing through the oracle's contacts. */
typedef struct Follower
{
	const Oracle *oracle;
	Allow allow;
	int position;
	int surplus[CONTACT_KINDS]; /* kinds may swap within a tie */
	bool agrees;
} Follower;

static int
compare_ids(Datum a, Datum b, SortSupport ssup)
{
	return DatumGetInt32(a) - DatumGetInt32(b);
}

static SortSupportData id_order = {.comparator = compare_ids};

/* Returns the number of segments before the line numbered split. */
static uint32
collect_lines(Collection *rows, const Scenario *scenario, int split,
			  bool backwards)
{
	uint32 before_split = 0;

	collection_begin_scratch(rows);
	for (int i = 0; i < scenario->count; i++)
	{
		const Line *line =
			&scenario->lines[backwards ? scenario->count - 1 - i : i];
		LineBuilder builder = line_begin(rows);

		if (i == split)
			before_split = rows->store.count;
		rows->row_id = Int32GetDatum(line->id);
		for (int j = 0; j < line->count; j++)
			line_add(&builder,
					 line->vertices[backwards ? line->count - 1 - j : j]);
		line_end(&builder, line->ring);
	}
	return before_split;
}

/* The oracle's next conflict, or NULL. */
static const OracleContact *
peek(Follower *follower)
{
	for (; follower->position < follower->oracle->count; follower->position++)
	{
		const OracleContact *next =
			&follower->oracle->contacts[follower->position];

		if ((int) next->kind > (int) follower->allow)
			return next;
	}
	return NULL;
}

static bool
matches(const Conflict *conflict, const OracleContact *expected)
{
	return expected != NULL &&
		   DatumGetInt32(conflict->first->id) == expected->id[0] &&
		   DatumGetInt32(conflict->second->id) == expected->id[1] &&
		   oracle_rounds_to(expected->location[0], conflict->location.x) &&
		   oracle_rounds_to(expected->location[1], conflict->location.y) &&
		   segment_contact(conflict->first, conflict->second) == conflict->kind;
}

static bool
follow(const Conflict *conflict, void *arg)
{
	static const int balanced[CONTACT_KINDS];
	Follower *follower = arg;
	const OracleContact *expected = peek(follower);
	const OracleContact *next;

	if (!matches(conflict, expected))
		return follower->agrees = false;
	follower->surplus[conflict->kind]++;
	follower->surplus[expected->kind]--;
	follower->position++;
	next = peek(follower);
	if (next == NULL || oracle_compare(expected, next) != 0)
		follower->agrees =
			memcmp(follower->surplus, balanced, sizeof(balanced)) == 0;
	return follower->agrees;
}

static const char *
check_sweeps(const Store *store, const Oracle *oracle, Allow allow)
{
	Follower follower = {.oracle = oracle, .allow = allow, .agrees = true};
	const OracleContact *least = peek(&follower);
	double horizon = conflicts_horizon(store, allow, store->count / 2);
	Tally tally = conflicts_count(store, allow);
	Conflict first;

	if (conflicts_first(store, allow, &id_order, &first)
			? !matches(&first, least)
			: least != NULL)
		return "the first conflict";
	if (horizon < DBL_MAX &&
		(least == NULL || mpq_get_d(least->location[0]) > horizon))
		return "the horizon";

	for (int i = 0; i < oracle->count; i++)
		if ((int) oracle->contacts[i].kind > (int) allow)
			tally.of[oracle->contacts[i].kind]--;
	for (int kind = 0; kind < CONTACT_KINDS; kind++)
		if (tally.of[kind] != 0)
			return "the count";

	conflicts_visit(store, allow, &id_order, follow, &follower);
	return follower.agrees && peek(&follower) == NULL ? NULL : "the list";
}

static bool
oracle_between(const Oracle *oracle, int split, Allow allow)
{
	for (int i = 0; i < oracle->count; i++)
	{
		const OracleContact *contact = &oracle->contacts[i];

		if ((int) contact->kind > (int) allow && contact->line[0] < split &&
			contact->line[1] >= split)
			return true;
	}
	return false;
}

const char *
disagreement_on_lines(const Scenario *scenario)
{
	Oracle oracle = oracle_solve(scenario);
	int split = scenario->count / 2;
	const char *problem = NULL;
	Collection forwards;
	Collection backwards;
	uint32 before_split = collect_lines(&forwards, scenario, split, false);

	collect_lines(&backwards, scenario, split, true);
	if (split > 0 && oracle_between(&oracle, split, ALLOW_NONE) &&
		hulls_are_apart(&forwards.store, before_split))
		problem = "the separation of two sets";
	for (int level = 0; level < ALLOW_LEVELS && problem == NULL; level++)
	{
		Allow allow = (Allow) level;
		bool between = oracle_between(&oracle, split, allow);
		bool swept = !between;

		if (!conflicts_sweep_between(&forwards.store, before_split, allow,
									 PG_UINT64_MAX, &swept) ||
			swept != between ||
			conflicts_between(&forwards.store, before_split, allow) != between)
			problem = "the conflict between two sets";
		if (problem == NULL)
			problem = check_sweeps(&forwards.store, &oracle, allow);
		if (problem == NULL)
			problem = check_sweeps(&backwards.store, &oracle, allow);
	}
	collection_end_scratch(&forwards);
	collection_end_scratch(&backwards);
	oracle_free(&oracle);
	return problem;
}

/* A line stands for a disk about its first vertex. */
static Disk
disk_of(const Line *line)
{
	Vec2 center = line->vertices[0];
	Vec2 last = line->vertices[line->count - 1];

	return (Disk){center, fabs(last.y / 2 - center.y / 2)};
}

static bool
disks_conflict(Disk a, Disk b, Allow allow)
{
	return (int) oracle_disk_contact(a.center, a.radius, b.center, b.radius) >
		   (int) allow;
}

/* Returns the ids of the pair found as one number; -1 for none, -2 if false. */
static int
sweep_disks(const Scenario *scenario, Allow allow, bool backwards)
{
	Collection rows;
	Conflict found;
	int result = -1;

	collection_begin_scratch(&rows);
	for (int i = 0; i < scenario->count; i++)
	{
		const Line *line =
			&scenario->lines[backwards ? scenario->count - 1 - i : i];

		rows.row_id = Int32GetDatum(line->id);
		collection_add_disk(&rows, disk_of(line));
	}
	if (conflicts_first(&rows.store, allow, &id_order, &found))
	{
		int id1 = DatumGetInt32(found.first->id);
		int id2 = DatumGetInt32(found.second->id);
		bool is_true = found.first != found.second && id1 <= id2 &&
					   disks_conflict(segment_disk(found.first),
									  segment_disk(found.second), allow);

		result = is_true ? id1 << 8 | id2 : -2;
	}
	collection_end_scratch(&rows);
	return result;
}

const char *
disagreement_on_disks(const Scenario *scenario)
{
	const Allow levels[] = {ALLOW_NONE, ALLOW_TOUCHES};

	for (Size level = 0; level < lengthof(levels); level++)
	{
		Allow allow = levels[level];
		int found = sweep_disks(scenario, allow, false);
		bool exists = false;

		for (int i = 0; i < scenario->count && !exists; i++)
			for (int j = 0; j < i && !exists; j++)
				exists = disks_conflict(disk_of(&scenario->lines[i]),
										disk_of(&scenario->lines[j]), allow);
		if (exists ? found < 0 : found != -1)
			return "the conflict among disks";
		if (found != sweep_disks(scenario, allow, true))
			return "the disks' pair in another row order";
	}
	return NULL;
}
