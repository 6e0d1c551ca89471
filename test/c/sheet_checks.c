/*
 * sheet_checks.c
 *		Brute force on rows before and after a cleaning with any options.
 */
#include "postgres.h"

#include "arrangement.h"
#include "ogc.h"
#include "sheet_checks.h"

/* The bound on rounding that the docs give. */
long double
rounding_of(const Outline *outline)
{
	double largest = 0;

	for (int i = 0; i < outline->count; i++)
		for (const Vec2 *p = outline->sides[i].end;
			 p < outline->sides[i].end + 2; p++)
			largest = fmax(largest, fmax(fabs(p->x), fabs(p->y)));
	return fmaxl(largest * 0x1p-45L, 4 * 0x1p-1074L);
}

void
add_sheet(Outline *outline, const Sheet *sheet, int first_set)
{
	for (int row = 0; row < sheet->count; row++)
	{
		const IndexList *ends = &sheet->rows[row].shape.polygon_ends;

		for (uint32 i = 0; i < ends->count; i++)
			outline_add_part(outline, first_set + row, &sheet->rows[row].shape,
							 figure_start(ends, i), ends->items[i]);
	}
}

Overlay
overlay_sheets(const Sheet *before, const Sheet *after)
{
	Outline outline = {0};
	Overlay overlay;

	add_sheet(&outline, before, 0);
	add_sheet(&outline, after, CLEAN_ROWS);
	overlay = overlay_build(&outline);
	free(outline.sides);
	return overlay;
}

long double
side_distance(const Side *side, long double x, long double y)
{
	long double dx = (long double) side->end[1].x - side->end[0].x;
	long double dy = (long double) side->end[1].y - side->end[0].y;
	long double share;

	x -= side->end[0].x;
	y -= side->end[0].y;
	share = fminl(fmaxl((x * dx + y * dy) / (dx * dx + dy * dy), 0), 1);
	return hypotl(x - share * dx, y - share * dy);
}

/* Whether a vertex of t lies inside s. */
static bool
cuts(const Side *t, const Side *s)
{
	for (const Vec2 *p = t->end; p < t->end + 2; p++)
		if (vec2_less(s->end[0], *p) && vec2_less(*p, s->end[1]) &&
			sides_contact(s, &(Side){.end = {*p, *p}}) != CONTACT_NONE)
			return true;
	return false;
}

/* The rows of which a side holds a vertex of another, in a second outline. */
uint32
rows_cut(const Outline *outline, const Outline *by)
{
	uint32 rows = 0;

	for (int i = 0; i < outline->count; i++)
		for (int j = 0; j < by->count; j++)
			if (outline->sides[i].set != by->sides[j].set &&
				cuts(&by->sides[j], &outline->sides[i]))
				rows |= 1U << outline->sides[i].set;
	return rows;
}

bool
has_several(uint32 rows)
{
	return (rows & (rows - 1)) != 0;
}

/* Any size beyond the largest double is as good as another. */
bool
is_about(double size, long double exact, long double slack)
{
	return size >= 0 && fabsl(fminl(size, DBL_MAX) - fminl(exact, DBL_MAX)) <=
							slack + ROUNDING * exact + (exact > 0) * 0x1p-1068L;
}

/* Rings are closed, shells run counterclockwise, and holes the other way. */
static bool
is_well_formed(const Figure *shape)
{
	bool is_right = true;
	uint32 polygon = 0;
	mpq_t twice;

	mpq_init(twice);
	for (uint32 ring = 0; is_right && ring < shape->path_ends.count; ring++)
	{
		uint32 start = figure_start(&shape->path_ends, ring);
		uint32 end = shape->path_ends.items[ring];
		bool is_shell = polygon < shape->polygon_ends.count &&
						ring == figure_start(&shape->polygon_ends, polygon);

		polygon += is_shell;
		mpq_set_ui(twice, 0, 1);
		for (uint32 i = start + 1; i < end; i++)
		{
			Spot from = spot_at(shape->points[i - 1]);
			Spot to = spot_at(shape->points[i]);

			spots_add_cross(twice, &from, &to);
			spot_free(&from);
			spot_free(&to);
		}
		is_right = mpq_sgn(twice) == (is_shell ? 1 : -1) &&
				   vec2_equal(shape->points[start], shape->points[end - 1]);
	}
	mpq_clear(twice);
	return is_right && polygon == shape->polygon_ends.count;
}

/* What holds of each row, whatever area it should have. */
const char *
check_shapes(const Sheet *given, const Sheet *result)
{
	Outline outline = {0};
	uint32 cut;

	if (result->count != given->count)
		return "rows are missing";
	for (int i = 0; i < given->count; i++)
	{
		const Parcel *row = &result->rows[i];
		const char *problem;

		if (row->id != given->rows[i].id)
			return "rows are not in order of id";
		if (row->is_changed ==
			shapes_are_identical(&row->shape, &given->rows[i].shape))
			return "changed does not say whether the vertices differ";
		if (row->is_changed ? !is_well_formed(&row->shape)
							: row->gained != 0 || row->lost != 0)
			return "a changed ring is ill formed, or an unchanged row has sizes";
		problem = ogc_problem(&row->shape);
		if (problem != NULL)
			return problem;
	}
	add_sheet(&outline, result, 0);
	cut = rows_cut(&outline, &outline);
	free(outline.sides);
	return cut != 0 ? "a vertex lies inside a side of another row" : NULL;
}

/* The first guarantee: there is no overlap, and no gap that is too small. */
const char *
check_faults(const Sheet *result, double min_size)
{
	Overlay overlay = overlay_sheets(result, &(Sheet){0});
	long double *areas = calloc(overlay.count, sizeof(long double));
	const char *problem = NULL;

	overlay_join(&overlay, FIRST_SHEET);
	for (int i = 0; i < overlay.count; i++)
		areas[overlay.cells[i].region] += overlay.cells[i].area;
	for (int i = 0; i < overlay.count; i++)
	{
		const Trapezoid *cell = &overlay.cells[i];

		if (has_several(cell->sets))
			problem = "rows overlap";
		if (cell->sets == 0 && cell->region == i && i != OUTSIDE &&
			areas[i] * (1 + ROUNDING) + 0x1p-1075L < min_size)
			problem = "a small gap is left";
	}
	free(areas);
	overlay_free(&overlay);
	return problem;
}

/* The result is cleaned again with min_size alone, and from rows in reverse. */
const char *
check_repeats(const Sheet *given, const Sheet *result, CleanRequest options)
{
	Sheet reversed = sheet_clean(given, options, true);
	Sheet again =
		sheet_clean(result,
					(CleanRequest){.min_size = options.min_size,
								   .first_method = options.first_method},
					false);

	for (int i = 0; i < given->count; i++)
	{
		const Parcel *row = &result->rows[i];
		const Parcel *other = &reversed.rows[i];

		if (again.rows[i].is_changed ||
			!shapes_are_identical(&again.rows[i].shape, &row->shape))
			return "cleaning again changes a row";
		if (other->is_changed != row->is_changed || other->lost != row->lost ||
			other->gained != row->gained ||
			other->is_erased != row->is_erased ||
			!shapes_are_identical(&other->shape, &row->shape))
			return "the order of rows matters";
	}
	return NULL;
}
