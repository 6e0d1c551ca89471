/*
 * raster.c
 *		A grid of cells over a view, drawn as runs.
 *
 * A run is a stretch of one row whose cells all reach some level.  Runs are
 * written as a path, so the document needs no embedded image.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "sql/picture/raster.h"

/* All cells start at 0.  Each point in view falls in one. */
Raster
raster_begin(Canvas *canvas, const View *view, double scale)
{
	Raster raster = {view, scale, (int) (view->size.x * scale) + 1,
					 (int) (view->size.y * scale) + 1, NULL};

	raster.cells =
		budget_alloc_zero(canvas->budget, (Size) raster.width * raster.height);
	return raster;
}

void
raster_end(Canvas *canvas, Raster *raster)
{
	budget_free(canvas->budget, raster->cells);
}

/* Find the next run from *end on, as columns [*start, *end); false if none. */
static bool
next_run(const Raster *raster, uint8 level, int row, int *start, int *end)
{
	const uint8 *cells = raster_cell(raster, 0, row);
	int column = *end;

	CHECK_FOR_INTERRUPTS();
	while (column < raster->width && cells[column] < level)
		column++;
	*start = column;
	while (column < raster->width && cells[column] >= level)
		column++;
	*end = column;
	return *start < *end;
}

static int
count_runs(const Raster *raster, uint8 level)
{
	int runs = 0;

	for (int row = 0; row < raster->height; row++)
		for (int start, end = 0; next_run(raster, level, row, &start, &end);)
			runs++;
	return runs;
}

/* Merge the cells in fours, in place, keeping the greatest of each. */
static void
halve(Raster *raster)
{
	Raster fine = *raster;

	raster->scale /= 2;
	raster->width = (fine.width + 1) / 2;
	raster->height = (fine.height + 1) / 2;
	for (int row = 0; row < fine.height; row++)
	{
		CHECK_FOR_INTERRUPTS();
		for (int column = 0; column < fine.width; column++)
		{
			uint8 value = *raster_cell(&fine, column, row);
			uint8 *merged = raster_cell(raster, column / 2, row / 2);

			/* What is left of the fine grid must not show through. */
			*raster_cell(&fine, column, row) = 0;
			*merged = Max(*merged, value);
		}
	}
}

/* Lower the resolution until a level has no more than so many runs. */
void
raster_coarsen(Raster *raster, uint8 level, int max_runs)
{
	while (count_runs(raster, level) > max_runs)
		halve(raster);
}

/* Draw the runs of a level, in the stroke of the enclosing element. */
void
raster_write(Canvas *canvas, const Raster *raster, uint8 level)
{
	canvas_write(
		canvas, "<path transform=\"translate(%.2f %.2f) scale(%g)\" d=\"",
		raster->view->corner.x, raster->view->corner.y, 1 / raster->scale);
	for (int row = 0; row < raster->height; row++)
		for (int start, end = 0, pen = 0;
			 next_run(raster, level, row, &start, &end); pen = end)
		{
			if (pen == 0)
				canvas_write(canvas, "\nM%d %d.5h%d", start, row, end - start);
			else
				canvas_write(canvas, "m%d 0h%d", start - pen, end - start);
		}
	canvas_write(canvas, "\"/>\n");
}
