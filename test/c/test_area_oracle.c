/*
 * test_area_oracle.c
 *		The brute force for areas, and the sweep, against worked answers.
 */
#include "postgres.h"

#include "agreement.h"
#include "area_oracle.h"
#include "tap.h"

typedef struct Answer
{
	int id[2];
	Vec2 location;
	double size;
} Answer;

/* In a row, P starts a polygon, R its next ring, and L a line or a point. */
typedef struct Example
{
	const char *name;
	const char *rows[6]; /* with ids from 1; then NULL */
	int count;
	Answer answers[3];
} Example;

static const Example examples[] = {
	{"neighbours share a border",
	 {"P 0 0,4 0,4 4,0 4", "P 4 1,8 1,8 3,4 3"},
	 0,
	 {{{0}, {0, 0}, 0}}},
	{"one inside another",
	 {"P 0 0,9 0,9 9,0 9", "P 2 3,4 3,4 5,2 5"},
	 1,
	 {{{1, 2}, {2.0, 3.0}, 4.0}}},
	{"slid along a shared edge, so no segments cross",
	 {"P 0 0,4 0,4 2,0 2", "P 2 0,6 0,6 2,2 2"},
	 1,
	 {{{1, 2}, {2.0, 0.0}, 4.0}}},
	{"outlines pass through each other at vertices only",
	 {"P 0 0,4 0,4 4,0 4", "P 4 0,6 2,4 4,2 2"},
	 1,
	 {{{1, 2}, {2.0, 2.0}, 4.0}}},
	{"an island fills a hole",
	 {"P 0 0,6 0,6 6,0 6 R 2 2,4 2,4 4,2 4", "P 2 2,4 2,4 4,2 4"},
	 0,
	 {{{0}, {0, 0}, 0}}},
	{"an island too big for its hole",
	 {"P 0 0,6 0,6 6,0 6 R 2 2,4 2,4 4,2 4", "P 2 2,5 2,5 4,2 4"},
	 1,
	 {{{1, 2}, {4.0, 2.0}, 2.0}}},
	{"a bow tie has an area, and its notch is free",
	 {"P 0 0,4 4,4 0,0 4", "P 0 0,2 2,4 0", "P 3 1.5,5 1.5,5 2.5,3 2.5"},
	 1,
	 {{{1, 3}, {3.0, 1.5}, 1.0}}},
	{"three in a pile",
	 {"P 0 0,3 0,3 3,0 3", "P 1 1,4 1,4 4,1 4", "P 2 -1,5 -1,5 2.5,2 2.5"},
	 3,
	 {{{1, 2}, {1.0, 1.0}, 4.0},
	  {{1, 3}, {2.0, 0.0}, 2.5},
	  {{2, 3}, {2.0, 1.0}, 3.0}}},
	{"a road along a wall, a road through it, a point on it, a point within",
	 {"P 0 0,4 0,4 4,0 4", "L -1 0,5 0", "L -1 1,5 3", "L 4 2", "L 3 1"},
	 2,
	 {{{1, 3}, {0.0, 1.3333333333333333}, 0.0}, {{1, 5}, {3.0, 1.0}, 0.0}}},
	{"a row's own parts may overlap",
	 {"P 0 0,9 0,9 9,0 9 P 5 5,7 5,7 7,5 7", "P 6 6,8 6,8 8,6 8"},
	 1,
	 {{{1, 2}, {6.0, 6.0}, 4.0}}},
	{"a T-junction in decimals leaves a sliver",
	 {"P 0 0,1 0,0 2", "P 1 0,2 2,0 2,0.7 0.6"},
	 1,
	 {{{1, 2}, {0.0, 2.0}, 5.551115123125783e-17}}},
	{"a slit and a ring of one point are no area",
	 {"P 0 0,4 0,4 4,0 4 R 1 1,1 3 R 2 2,3 3 R 3 1", "L 1 1,1 3", "L 2 2,3 3",
	  "L 3 1", "L 1 2,1 3.5"},
	 1,
	 {{{1, 5}, {1, 3}, 0}}},
	{"the seam of two polygons is no area",
	 {"P 0 0,2 0,2 2 P 0 0,2 2,0 2", "L 0 0,2 2", "L 1 1"},
	 0,
	 {{{0}, {0, 0}, 0}}},
};

static void
parse_row(Row *row, const char *text)
{
	while (*text != '\0')
	{
		Line *line = &row->lines[row->count];
		char *end;

		row->continues[row->count++] = *text == 'R';
		line->ring = *text != 'L';
		do
		{
			Vec2 *vertex = &line->vertices[line->count++];

			vertex->x = strtod(text + 1, &end);
			vertex->y = strtod(end, &end);
			text = end;
		} while (*text == ',');
		text += *text == ' ';
	}
}

static bool
is_answer(const AreaScenario *scenario, const OracleContact *contact,
		  const Answer *answer)
{
	mpq_t size;
	bool same;

	mpq_init(size);
	area_oracle_size(&scenario->rows[contact->line[0]],
					 &scenario->rows[contact->line[1]], size);
	same = contact->id[0] == answer->id[0] && contact->id[1] == answer->id[1] &&
		   oracle_rounds_to(contact->location[0], answer->location.x) &&
		   oracle_rounds_to(contact->location[1], answer->location.y) &&
		   oracle_rounds_to(size, answer->size);
	mpq_clear(size);
	return same;
}

static bool
example_holds(const Example *example)
{
	static AreaScenario scenario;
	Oracle oracle;
	bool holds;

	memset(&scenario, 0, sizeof(scenario));
	for (int i = 0; example->rows[i] != NULL; i++)
	{
		scenario.rows[scenario.count++] = (Row){.id = i + 1, .net = i};
		parse_row(&scenario.rows[i], example->rows[i]);
	}
	oracle = area_oracle_solve(&scenario);
	holds = oracle.count == example->count;
	for (int i = 0; i < oracle.count && holds; i++)
		holds = is_answer(&scenario, &oracle.contacts[i], &example->answers[i]);
	oracle_free(&oracle);
	return holds && disagreement_on_areas(&scenario) == NULL;
}

int
main(void)
{
	for (Size i = 0; i < lengthof(examples); i++)
		tap_ok(example_holds(&examples[i]), examples[i].name);
	return tap_finish();
}
