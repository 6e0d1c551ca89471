/*
 * junction.c
 *		Counting the contacts located at one point.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "base/sort.h"
#include "sweep/junction.h"

static inline ContactKind
parts_contact(const Store *store, const Part *a, const Part *b)
{
	return role_contact(part_role(store, a), part_role(store, b),
						a->line == b->line);
}

/* Add sign times the contacts among a crowd, given as its size by role. */
static void
tally_crowd(const int64 crowd[ROLES], bool same_line, int sign, Tally *tally)
{
	for (Role a = 0; a < ROLES; a++)
	{
		if (crowd[a] == 0)
			continue;
		tally->of[role_contact(a, a, same_line)] +=
			sign * (crowd[a] * (crowd[a] - 1) / 2);
		for (Role b = a + 1; b < ROLES; b++)
			tally->of[role_contact(a, b, same_line)] +=
				sign * crowd[a] * crowd[b];
	}
}

/* Recount the pairs within each line, which were counted as if apart. */
static void
recount_within_lines(const Junction *junction, Tally *tally)
{
	SortList lines = {0};

	for (uint32 i = 0; i < junction->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		sort_list_add(&lines, junction->budget, junction->parts[i].line, i);
	}
	sort_items(junction->budget, lines.items, lines.count, NULL, NULL);

	for (uint32 i = 0; i < lines.count;)
	{
		int64 crowd[ROLES] = {0};

		for (uint32 end = sort_run_end(lines.items, i, lines.count); i < end;
			 i++)
		{
			const Part *part = &junction->parts[lines.items[i].index];

			CHECK_FOR_INTERRUPTS();
			crowd[part_role(junction->store, part)] += part->weight;
		}
		tally_crowd(crowd, false, -1, tally);
		tally_crowd(crowd, true, 1, tally);
	}
	budget_free(junction->budget, lines.items);
}

/* Add the contacts of all pairs here, as if no two were neighbours. */
void
junction_tally_pairs(const Junction *junction, Tally *tally)
{
	int64 crowd[ROLES] = {0};

	for (uint32 i = 0; i < junction->count; i++)
	{
		const Part *part = &junction->parts[i];

		CHECK_FOR_INTERRUPTS();
		crowd[part_role(junction->store, part)] += part->weight;
	}
	tally_crowd(crowd, false, 1, tally);
	if (junction->bundled)
		recount_within_lines(junction, tally);
}

/* Take back the contacts of neighbours at their joints. */
static void
excuse_neighbours(const Junction *junction, Tally *tally)
{
	const Store *store = junction->store;
	SortList joints = {0};

	for (uint32 i = 0; i < junction->count; i++)
	{
		Tip tip = part_tip(store, &junction->parts[i]);

		CHECK_FOR_INTERRUPTS();
		if (tip.joint != 0)
			sort_list_add(&joints, junction->budget, tip.joint, i);
	}
	sort_items(junction->budget, joints.items, joints.count, NULL, NULL);

	for (uint32 i = 1; i < joints.count; i++)
	{
		const Part *a = &junction->parts[joints.items[i - 1].index];
		const Part *b = &junction->parts[joints.items[i].index];
		ContactKind kind = parts_contact(store, a, b);

		CHECK_FOR_INTERRUPTS();
		if (tips_excuse_contact(part_tip(store, a), part_tip(store, b), kind))
			tally->of[kind]--;
	}
	budget_free(junction->budget, joints.items);
}

/* Count the conflicts of a few parts, by trying each pair. */
static inline int64
judge_each_pair(const Junction *junction, Allow allow, Tally *total)
{
	const Store *store = junction->store;
	const Part *end = junction->parts + junction->count;
	int64 conflicts = 0;

	for (const Part *a = junction->parts; a + 1 < end; a++)
		for (const Part *b = a + 1; b < end; b++)
		{
			ContactKind kind = parts_contact(store, a, b);
			int64 pairs = (int64) a->weight * b->weight;

			if (!contact_is_conflict(kind, allow) ||
				tips_excuse_contact(part_tip(store, a), part_tip(store, b),
									kind))
				continue;
			conflicts += pairs;
			if (total != NULL)
				total->of[kind] += pairs;
		}
	return conflicts;
}

/* The same for any number, by role. */
static pg_noinline int64
judge_by_role(const Junction *junction, Allow allow, Tally *total)
{
	Tally tally = {{0}};

	junction_tally_pairs(junction, &tally);
	if (contact_is_conflict(CONTACT_VERTEX, allow))
		excuse_neighbours(junction, &tally);
	for (int kind = (int) allow + 1; total && kind < CONTACT_KINDS; kind++)
		total->of[kind] += tally.of[kind];
	return tally_conflicts(&tally, allow);
}

/* The slow path of junction_count_conflicts(). */
int64
junction_judge(const Junction *junction, Allow allow, Tally *total)
{
	if (junction->count <= JUNCTION_FEW_PARTS)
		return judge_each_pair(junction, allow, total);
	return judge_by_role(junction, allow, total);
}
