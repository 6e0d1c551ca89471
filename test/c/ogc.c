/*
 * ogc.c
 *		Whether any MultiPolygon is valid by the OGC's rules, by brute force.
 */
#include "postgres.h"

#include "ogc.h"
#include "overlay.h"

enum
{
	SHELL,
	HOLES
};

static const char *
contact_problem(const Figure *figure)
{
	Outline rings = {0};
	const char *problem = NULL;

	for (uint32 ring = 0; ring < figure->path_ends.count; ring++)
	{
		int first = rings.count;

		outline_add_part(&rings, 0, figure, ring, ring + 1);
		if (rings.count == first && figure->path_ends.items[ring] >
										figure_start(&figure->path_ends, ring))
			problem = "a ring that is a point";
		for (int i = first; i < rings.count; i++)
			for (int j = 0; j < i; j++)
			{
				ContactKind kind =
					sides_contact(&rings.sides[i], &rings.sides[j]);
				bool follows =
					j + 1 == i || (j == first && i + 1 == rings.count);

				if (kind > CONTACT_TOUCH)
					problem = "sides that cross or overlap";
				else if (j >= first && kind != CONTACT_NONE && !follows)
					problem = "a ring that touches itself";
			}
	}
	free(rings.sides);
	return problem;
}

static const char *
polygon_problem(const Figure *figure, uint32 shell, uint32 ring_end)
{
	Outline rings = {0};
	Overlay overlay;
	const char *problem = NULL;
	int interiors = 0;

	for (uint32 ring = shell; ring < ring_end; ring++)
		outline_add_part(&rings, ring == shell ? SHELL : HOLES, figure, ring,
						 ring + 1);
	overlay = overlay_build(&rings);
	overlay_join(&overlay, 1U << SHELL | 1U << HOLES);
	for (int i = 0; i < overlay.count; i++)
	{
		const Trapezoid *cell = &overlay.cells[i];

		if (cell->depth[HOLES] > cell->depth[SHELL])
			problem = "a hole outside its shell, or in another hole";
		interiors += cell->sets == 1U << SHELL && cell->region == i;
	}
	overlay_free(&overlay);
	free(rings.sides);
	return interiors > 1 ? "a polygon that is not connected" : problem;
}

const char *
ogc_problem(const Figure *figure)
{
	const char *problem = contact_problem(figure);
	Outline polygons = {0};

	for (uint32 i = 0; problem == NULL && i < figure->polygon_ends.count; i++)
	{
		uint32 shell = figure_start(&figure->polygon_ends, i);
		uint32 ring_end = figure->polygon_ends.items[i];

		if (ring_end > shell + 1)
			problem = polygon_problem(figure, shell, ring_end);
		outline_add_part(&polygons, 0, figure, shell, ring_end);
	}
	if (problem == NULL && polygons.part_count > 1)
	{
		Overlay overlay = overlay_build(&polygons);

		for (int i = 0; i < overlay.count; i++)
			if (overlay.cells[i].depth[0] > 1)
				problem = "polygons of one row that overlap";
		overlay_free(&overlay);
	}
	free(polygons.sides);
	return problem;
}
