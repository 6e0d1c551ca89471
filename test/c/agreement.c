/*
 * agreement.c
 *		Comparing the sweeps with the oracle.
 */
#include "postgres.h"

#include "agreement.h"
#include "area_oracle.h"
#include "find/areas/areas.h"
#include "find/pair/between.h"
#include "find/pair/between_areas.h"
#include "find/conflicts.h"
#include "find/lines/first.h"
#include "find/pair/hull.h"
#include "input/collection.h"
#include "oracle.h"
#include "slot_feed.h"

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

SortSupportData id_order = {.comparator = compare_ids};

void
collect_line(Collection *rows, const Line *line, bool backwards)
{
	LineBuilder builder = line_begin(rows);

	for (int i = 0; i < line->count; i++)
		line_add(&builder, line->vertices[backwards ? line->count - 1 - i : i]);
	line_end(&builder, line->ring);
}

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

		if (i == split)
			before_split = rows->store.count;
		rows->row_id = Int32GetDatum(line->id);
		collect_line(rows, line, backwards);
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
		   DatumGetInt32(conflict->id[0]) == expected->id[0] &&
		   DatumGetInt32(conflict->id[1]) == expected->id[1] &&
		   oracle_rounds_to(expected->location[0], conflict->location.x) &&
		   oracle_rounds_to(expected->location[1], conflict->location.y) &&
		   conflict->kind == (expected->kind == CONTACT_INSIDE
								  ? CONTACT_INSIDE
								  : segment_contact(conflict->segment[0],
													conflict->segment[1]));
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

static double
horizon_of(const Store *store, Allow allow)
{
	Sweep sweep;
	double horizon;

	sweep_begin(&sweep, store);
	horizon = lines_horizon(&sweep, allow, store->count / 2);
	sweep_end(&sweep);
	return horizon;
}

/* Gives the store to sweep, once, for the segments of another. */
typedef const Store *(*Opener)(const Store *store);

static const Store *
as_it_is(const Store *store)
{
	return store;
}

static const char *
check_opened(const Store *store, Opener open, const Oracle *oracle, Allow allow)
{
	Follower follower = {.oracle = oracle, .allow = allow, .agrees = true};
	const OracleContact *least = peek(&follower);
	double horizon = store->owners != NULL ? DBL_MAX : horizon_of(store, allow);
	Tally tally = conflicts_count(open(store), allow);
	Conflict first;

	if (conflicts_first(open(store), allow, &id_order, &first)
			? !matches(&first, least)
			: least != NULL)
		return "the first conflict";
	if (conflicts_exist(open(store), allow) != (least != NULL))
		return "whether there is a conflict";
	if (horizon < DBL_MAX &&
		(least == NULL || mpq_get_d(least->location[0]) > horizon))
		return "the horizon";

	for (int i = 0; i < oracle->count; i++)
		if ((int) oracle->contacts[i].kind > (int) allow)
			tally.of[oracle->contacts[i].kind]--;
	for (int kind = 0; kind < CONTACT_KINDS; kind++)
		if (tally.of[kind] != 0)
			return "the count";

	conflicts_visit(open(store), allow, &id_order, follow, &follower);
	return follower.agrees && peek(&follower) == NULL ? NULL : "the list";
}

static const char *
check_sweeps(const Store *store, const Oracle *oracle, Allow allow,
			 bool fed_too)
{
	static char fed_problem[64];
	const char *problem = check_opened(store, as_it_is, oracle, allow);

	if (problem != NULL || !fed_too)
		return problem;
	problem = check_opened(store, slot_feed_open, oracle, allow);
	slot_feed_close();
	if (problem == NULL)
		return NULL;
	snprintf(fed_problem, sizeof(fed_problem), "with a feed, %s", problem);
	return fed_problem;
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
	Range a = {&forwards.store, 0, before_split};
	Range b = range_from(&forwards.store, before_split);

	collect_lines(&backwards, scenario, split, true);
	if (split > 0 && oracle_between(&oracle, split, ALLOW_NONE) &&
		hulls_are_apart(a, b))
		problem = "the separation of two sets";
	for (int level = 0; level < ALLOW_BORDERS && problem == NULL; level++)
	{
		Allow allow = (Allow) level;
		bool between = oracle_between(&oracle, split, allow);

		if ((split > 0 && lines_sweep_between(a, b, allow) != between) ||
			lines_between(a, b, allow) != between)
			problem = "the conflict between two sets";
		if (problem == NULL)
			problem = check_sweeps(&forwards.store, &oracle, allow, false);
		if (problem == NULL)
			problem = check_sweeps(&backwards.store, &oracle, allow, true);
	}
	collection_end_scratch(&forwards);
	collection_end_scratch(&backwards);
	oracle_free(&oracle);
	return problem;
}

static void
collect_nets(Collection *rows, const Scenario *scenario, bool backwards)
{
	collection_begin_scratch(rows);
	rows->has_owners = true;
	for (int i = 0; i < scenario->count; i++)
	{
		const Line *line =
			&scenario->lines[backwards ? scenario->count - 1 - i : i];

		collection_begin_row(rows, Int32GetDatum(line->id));
		store_owner(&rows->store, i)->net = line->net;
		collect_line(rows, line, backwards);
	}
}

const char *
disagreement_on_nets(const Scenario *scenario)
{
	Oracle oracle = oracle_solve(scenario);
	const char *problem = NULL;

	/* No level counts a contact of no kind. */
	for (int i = 0; i < oracle.count; i++)
	{
		const int *line = oracle.contacts[i].line;

		if (scenario->lines[line[0]].net == scenario->lines[line[1]].net)
			oracle.contacts[i].kind = CONTACT_NONE;
	}
	for (int backwards = 0; backwards < 2 && problem == NULL; backwards++)
	{
		Collection rows;

		collect_nets(&rows, scenario, backwards);
		for (int level = 0; level < ALLOW_BORDERS && problem == NULL; level++)
			problem =
				check_sweeps(&rows.store, &oracle, (Allow) level, backwards);
		collection_end_scratch(&rows);
	}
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
		int id1 = DatumGetInt32(found.id[0]);
		int id2 = DatumGetInt32(found.id[1]);
		bool is_true = found.segment[0] != found.segment[1] && id1 <= id2 &&
					   disks_conflict(segment_disk(found.segment[0]),
									  segment_disk(found.segment[1]), allow);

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

/* Backwards reverses the rows, and the lines and vertices of each. */
void
collect_areas(Collection *rows, const AreaScenario *scenario, bool backwards)
{
	collection_begin_scratch(rows);
	rows->has_owners = true;
	for (int i = 0; i < scenario->count; i++)
	{
		const Row *row =
			&scenario->rows[backwards ? scenario->count - 1 - i : i];
		uint32 owner = rows->store.owner_count;

		collection_begin_row(rows, Int32GetDatum(row->id));
		for (int j = 0; j < row->count; j++)
		{
			int index = backwards ? row->count - 1 - j : j;

			if (j == 0 || !row->continues[index + backwards])
				collection_begin_part(rows, row->lines[index].ring);
			collect_line(rows, &row->lines[index], backwards);
		}
		for (; scenario->has_nets && owner < rows->store.owner_count; owner++)
			store_owner(&rows->store, owner)->net = row->net;
		collection_end_row(rows);
	}
}

/* The areas that rows share, by their indexes in the scenario, in order. */
typedef struct Survey
{
	const AreaScenario *scenario;
	bool backwards;
	int conflicts;
	Sum sizes[MAX_ROWS][MAX_ROWS];
} Survey;

static bool
count_conflict(const Conflict *conflict, void *survey)
{
	((Survey *) survey)->conflicts++;
	return true;
}

static void
note_share(const Owner *a, const Owner *b, const Sum *area, void *arg)
{
	Survey *survey = arg;
	uint32 last = survey->scenario->count - 1;
	uint32 i = survey->backwards ? last - a->row : a->row;
	uint32 j = survey->backwards ? last - b->row : b->row;

	sum_merge(&survey->sizes[Min(i, j)][Max(i, j)], area);
}

/* Whether a size is right to twelve digits, or to the least of the doubles. */
bool
size_is_accurate(double size, const mpq_t exact)
{
	double expected = mpq_get_d(exact); /* rounded down */

	if (mpq_sgn(exact) == 0)
		return size == 0;
	expected = Min(expected, DBL_MAX);
	return fabs(Min(size, DBL_MAX) - expected) <= 1e-12 * expected + 0x1p-1074;
}

static const char *
check_sizes(const Survey *survey, const Survey *reversed, const Oracle *oracle)
{
	const Row *rows = survey->scenario->rows;
	bool accurate = true;
	bool same = true;
	mpq_t exact;

	if (survey->conflicts != oracle->count)
		return "the count of measured conflicts";
	mpq_init(exact);
	for (int i = 0; i < survey->scenario->count; i++)
		for (int j = i; j < survey->scenario->count; j++)
		{
			mpq_set_ui(exact, 0, 1);
			if (rows[i].net != rows[j].net)
				area_oracle_size(&rows[i], &rows[j], exact);
			accurate &=
				size_is_accurate(sum_value(&survey->sizes[i][j]), exact);
			same &= sum_value(&survey->sizes[i][j]) ==
					sum_value(&reversed->sizes[i][j]);
		}
	mpq_clear(exact);
	if (!accurate)
		return "a shared area";
	return same ? NULL : "a shared area in another row order, with a feed";
}

/* The segments of one row. */
static Range
row_range(const Store *store, int row)
{
	Range range = {store, 0, 0};

	for (uint32 i = 0; i < store->count; i++)
	{
		int own = segment_find_owner(store, store_segment(store, i))->row;

		range.from += own < row;
		range.to += own <= row;
	}
	return range;
}

/* Ask about each pair of rows by itself. */
static const char *
check_pairs_of_rows(const AreaScenario *scenario, const Store *store,
					const Oracle *oracle)
{
	bool expected[MAX_ROWS][MAX_ROWS] = {{false}};

	for (int i = 0; i < oracle->count; i++)
	{
		const int *rows = oracle->contacts[i].line;

		expected[Max(rows[0], rows[1])][Min(rows[0], rows[1])] = true;
	}
	for (int i = 0; i < scenario->count; i++)
		for (int j = 0; j < i; j++)
		{
			Range a = row_range(store, i);
			Range b = row_range(store, j);

			if (scenario->rows[i].net == scenario->rows[j].net)
				continue;
			if (areas_between(a, b) != expected[i][j])
				return "the conflict between two shapes";
			if (range_size(a) > 0 && range_size(b) > 0 &&
				areas_between_tangles(a, b) != expected[i][j])
				return "the conflict between two tangles";
		}
	return NULL;
}

const char *
disagreement_on_areas(const AreaScenario *scenario)
{
	Oracle oracle = area_oracle_solve(scenario);
	Survey surveys[2] = {{.scenario = scenario},
						 {.scenario = scenario, .backwards = true}};
	const char *problem = NULL;

	for (int backwards = 0; backwards < 2 && problem == NULL; backwards++)
	{
		Collection rows;

		collect_areas(&rows, scenario, backwards);
		problem = check_sweeps(&rows.store, &oracle, ALLOW_BORDERS, true);
		areas_measure(backwards ? slot_feed_open(&rows.store) : &rows.store,
					  count_conflict, note_share, &surveys[backwards]);
		slot_feed_close();
		if (problem == NULL && !backwards)
			problem = check_pairs_of_rows(scenario, &rows.store, &oracle);
		collection_end_scratch(&rows);
	}
	if (problem == NULL)
		problem = check_sizes(&surveys[0], &surveys[1], &oracle);
	oracle_free(&oracle);
	return problem;
}
