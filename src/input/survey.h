/*
 * survey.h
 *		Watching a source's rows for signs that its units are misunderstood.
 *
 * A survey only leads to warnings, so its figures may be rounded.
 */
#ifndef SEGSWEEP_SURVEY_H
#define SEGSWEEP_SURVEY_H

#include "nodes/pg_list.h"

#include "input/window.h"

/* Rows are counted by the power of two that they are below a tolerance. */
#define SURVEY_CLASSES 64

/* Maps of the world often miss 180 degrees by their last few bits. */
#define WHOLE_WORLD (360 - 1e-9)

/* A number that the caller gave.  All zeros is none. */
typedef struct Tolerance
{
	const char *name;
	double value;
} Tolerance;

/* The rows that are smaller than a tolerance, in classes from the smallest. */
typedef struct SmallRows
{
	uint64 count[SURVEY_CLASSES];
	double largest[SURVEY_CLASSES];
} SmallRows;

/* An edge that spans more than 180 in x, but not all 360. */
typedef struct WideEdge
{
	Vec2 from;
	Vec2 to;
} WideEdge;

/* What is known of the row being read. */
typedef struct SurveyedRow
{
	Bounds box;
	double area;
	double length;
	bool has_ring;
	bool has_wide_edge;
	WideEdge wide_edge; /* its first */
} SurveyedRow;

typedef struct Survey
{
	MemoryContext context;
	IdType *id_type;
	const char *declared_type; /* such as "(Polygon,4326)", or NULL */
	Tolerance min_size;        /* against each row's area, or else length */
	Tolerance distance;        /* against each row's extent */

	SurveyedRow row;

	int32 srid; /* the greatest, should there be several */
	List *srids_looked_up;
	List *srids_in_degrees;

	uint64 rows;
	uint64 sized_rows; /* those that are more than points */
	uint64 area_rows;
	SmallRows under_min_size;
	SmallRows under_distance;

	uint64 wide_rows; /* those in degrees with a wide edge */
	Datum wide_id;    /* the least of their ids */
	WideEdge wide_edge;
} Survey;

typedef enum LineRole
{
	LINE_OPEN,
	LINE_SHELL,
	LINE_HOLE
} LineRole;

extern Survey *survey_create(IdType *id_type, const char *declared_type,
							 Tolerance min_size, Tolerance distance);
extern void survey_end_row(Survey *survey, Datum id, int32 srid);
extern void surveys_warn(Survey *const *surveys, int count);

/* Note the first wide edge of a line or ring, if it has one. */
static pg_attribute_always_inline void
survey_find_wide_edge(SurveyedRow *row, const void *source, VertexReader vertex,
					  uint32 count, LineRole role)
{
	Vec2 from = vertex(source, role == LINE_OPEN ? 0 : count - 1);

	for (uint32 i = 0; i < count; i++)
	{
		Vec2 to = vertex(source, i);
		double width = fabs(to.x - from.x);

		CHECK_FOR_INTERRUPTS();
		if (unlikely(width > 180) && width < WHOLE_WORLD)
		{
			row->has_wide_edge = true;
			row->wide_edge = (WideEdge){from, to};
			return;
		}
		from = to;
	}
}

/* Add a line or ring to its row's box, and to its length or area. */
static pg_attribute_always_inline void
survey_measure(Survey *survey, const void *source, VertexReader vertex,
			   uint32 count, LineRole role)
{
	SurveyedRow *row = &survey->row;
	bool needs_length = role == LINE_OPEN && survey->min_size.value > 0;
	Vec2 first = vertex(source, 0);
	Vec2 from = first;
	Bounds box = row->box;
	double twice_area = 0;

	for (uint32 i = 0; i < count; i++)
	{
		Vec2 to = vertex(source, i);

		CHECK_FOR_INTERRUPTS();
		box = bounds_union(box, (Bounds){to, to});
		twice_area += (from.x - first.x) * (to.y - first.y) -
					  (from.y - first.y) * (to.x - first.x);
		if (needs_length)
			row->length += hypot(to.x - from.x, to.y - from.y);
		from = to;
	}
	row->box = box;
	if (role == LINE_OPEN)
		return;
	row->has_ring = true;
	row->area += fabs(twice_area) / (role == LINE_HOLE ? -2 : 2);
}

/* Note a line or ring of the current row, if the collection is surveyed. */
static pg_attribute_always_inline void
survey_line(const Collection *collection, const void *source,
			VertexReader vertex, uint32 count, LineRole role)
{
	Survey *survey = collection->survey;

	if (survey == NULL || count == 0)
		return;

	/* Coordinates with no SRID are not known to be degrees. */
	if (collection->srid != 0 && !survey->row.has_wide_edge)
		survey_find_wide_edge(&survey->row, source, vertex, count, role);
	if (survey->min_size.value > 0 || survey->distance.value > 0)
		survey_measure(survey, source, vertex, count, role);
}

#endif
