/*
 * pieces.c
 *		Splitting a scenario, and keeping what comes of it.
 */
#include "postgres.h"

#include "agreement.h"
#include "pieces.h"

/* An id also carries its line's index, which its order does not see. */
static int
compare_tagged_ids(Datum a, Datum b, SortSupport ssup)
{
	return DatumGetInt32(a) / MAX_LINES - DatumGetInt32(b) / MAX_LINES;
}

static void
keep_piece(const Piece *piece, void *arg)
{
	Pieces *pieces = arg;
	Size size = piece->count * sizeof(Vec2);
	Vec2 *vertices = malloc(size);

	pieces->items =
		realloc(pieces->items, (pieces->count + 1) * sizeof(KeptPiece));
	if (vertices == NULL || pieces->items == NULL)
		abort();
	pieces->items[pieces->count++] =
		(KeptPiece){.line = DatumGetInt32(piece->id) % MAX_LINES,
					.id = DatumGetInt32(piece->id) / MAX_LINES,
					.number = (int) piece->number,
					.is_duplicate = piece->is_duplicate,
					.count = (int) piece->count,
					.vertices = memcpy(vertices, piece->vertices, size)};
}

/* Each line is a row, whose net is its level.  backwards reverses them. */
Pieces
pieces_of(const Scenario *scenario, double within, NodingMethod first_method,
		  bool backwards)
{
	SortSupportData order = {.comparator = compare_tagged_ids};
	Pieces pieces = {0};
	Collection rows;

	collection_begin_scratch(&rows);
	rows.has_owners = true;
	for (int n = 0; n < scenario->count; n++)
	{
		int i = backwards ? scenario->count - 1 - n : n;

		collection_begin_row(
			&rows, Int32GetDatum(scenario->lines[i].id * MAX_LINES + i));
		collection_name_row(&rows, scenario->lines[i].net);
		collection_begin_part(&rows, scenario->lines[i].ring);
		collect_line(&rows, &scenario->lines[i], false);
		collection_end_row(&rows);
	}
	pieces.method =
		split_lines(&rows.store, &(SplitRequest){within, first_method, &order,
												 keep_piece, &pieces});
	collection_end_scratch(&rows);
	return pieces;
}

void
pieces_free(Pieces *pieces)
{
	for (int i = 0; i < pieces->count; i++)
		free(pieces->items[i].vertices);
	free(pieces->items);
}

/* How many ends of pieces, duplicates too, are at a point. */
int
pieces_ends_at(const Pieces *pieces, Vec2 point)
{
	int count = 0;

	for (int i = 0; i < pieces->count; i++)
		count += vec2_equal(pieces->items[i].vertices[0], point) +
				 vec2_equal(piece_finish(&pieces->items[i]), point);
	return count;
}
