/*
 * ink.c
 *		The lines of a large table, thinned to what a screen can show.
 *
 * Each segment inks the cells along it, so none is left out and their order is
 * of no account.  A long one is cut into strips of the grid.  There are only so
 * many ways to go through a strip from cell to cell, and each is inked once, so
 * a segment costs a step for each strip and not for each cell.
 */
#include "postgres.h"

#include "base/progress.h"
#include "sql/picture/ink.h"
#include "sql/picture/raster.h"

#define CELLS_PER_PIXEL 2
#define MAX_RUNS 150000

/* The width of a strip, in cells, and how many slopes there are through it. */
#define STRIP 32
#define SLOPES (2 * STRIP + 1)

/* A cell, by the axis that a line runs further along, and by the other. */
typedef struct Cell
{
	int along;
	int across;
} Cell;

typedef struct Ink
{
	Raster raster;
	int side;    /* the greater of its width and height */
	uint8 *done; /* a bit for each way through each strip */
} Ink;

static Size
way_number(const Ink *ink, bool steep, Cell from, int rise)
{
	Size strip = (Size) (from.along / STRIP) * 2 + steep;

	return (strip * SLOPES + STRIP + rise) * ink->side + from.across;
}

/* Whether this is a way through a whole strip, and was taken before. */
static bool
is_repeat(Ink *ink, bool steep, Cell from, Cell to)
{
	Size way;
	bool done;

	if (to.along - from.along < STRIP)
		return false;
	way = way_number(ink, steep, from, to.across - from.across);
	done = (ink->done[way / 8] >> (way % 8)) & 1;
	ink->done[way / 8] |= 1 << (way % 8);
	return done;
}

/* The cell of a line at a place along it. */
static Cell
cell_on(Cell from, double slope, int along)
{
	return (Cell){
		along, (int) floor(from.across + slope * (along - from.along) + 0.5)};
}

static double
slope_between(Cell from, Cell to)
{
	return (double) (to.across - from.across) / Max(to.along - from.along, 1);
}

static void
ink_piece(Ink *ink, bool steep, Cell from, Cell to)
{
	double slope = slope_between(from, to);

	for (int along = from.along; along <= to.along; along++)
	{
		int across = cell_on(from, slope, along).across;

		*raster_cell(&ink->raster, steep ? across : along,
					 steep ? along : across) = 1;
	}
}

static void
ink_line(Ink *ink, bool steep, Cell from, Cell to)
{
	double slope = slope_between(from, to);
	Cell start = from;

	do
	{
		int edge = (start.along / STRIP + 1) * STRIP;
		Cell finish = cell_on(from, slope, Min(edge, to.along));

		if (!is_repeat(ink, steep, start, finish))
			ink_piece(ink, steep, start, finish);
		start = finish;
	} while (start.along < to.along);
}

static Cell
cell_of(const Ink *ink, Vec2 p)
{
	Vec2 place = raster_place(&ink->raster, p);

	return (Cell){(int) place.x, (int) place.y};
}

/* One cell is too faint for a point. */
static void
ink_dot(Raster *raster, Cell at)
{
	for (int row = Max(at.across - 1, 0);
		 row < Min(at.across + 2, raster->height); row++)
		for (int column = Max(at.along - 1, 0);
			 column < Min(at.along + 2, raster->width); column++)
			*raster_cell(raster, column, row) = 1;
}

static void
ink_span(Ink *ink, const Span *span)
{
	Cell a = cell_of(ink, span->a);
	Cell b = cell_of(ink, span->b);
	bool steep = abs(b.across - a.across) > abs(b.along - a.along);

	if (steep)
	{
		a = (Cell){a.across, a.along};
		b = (Cell){b.across, b.along};
	}
	if (span_is_point(span))
		ink_dot(&ink->raster, a);
	else if (a.along <= b.along)
		ink_line(ink, steep, a, b);
	else
		ink_line(ink, steep, b, a);
}

/* The more of the map is inked, the paler the ink, so that marks stand out. */
static double
opacity_of(const Raster *raster)
{
	int cells = raster->width * raster->height;
	int inked = 0;

	for (int i = 0; i < cells; i++)
		inked += raster->cells[i];
	return Max(0.9 - 2.0 * inked / cells, 0.35);
}

/* The store must lie wholly in view. */
void
ink_draw(Canvas *canvas, const View *view)
{
	const Store *store = canvas->store;
	Ink ink = {.raster = raster_begin(canvas, view, CELLS_PER_PIXEL)};
	Cell past_last_strip;

	ink.side = Max(ink.raster.width, ink.raster.height);
	past_last_strip = (Cell){ink.side + STRIP, 0};
	ink.done = budget_alloc_zero(
		canvas->budget,
		way_number(&ink, false, past_last_strip, -STRIP) / 8 + 1);
	for (uint32 i = 0; i < store->count; i++)
	{
		progress_step("drawing", i, store->count);
		ink_span(&ink, &store_segment(store, i)->span);
	}
	budget_free(canvas->budget, ink.done);

	raster_coarsen(&ink.raster, 1, MAX_RUNS);
	canvas_write(canvas,
				 "<g class=\"ink\" stroke=\"#444\" stroke-opacity=\"%.2f\">\n",
				 opacity_of(&ink.raster));
	raster_write(canvas, &ink.raster, 1);
	canvas_write(canvas, "</g>\n");
	raster_end(canvas, &ink.raster);
}
