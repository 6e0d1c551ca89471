/*
 * survey.c
 *		Watching a source's rows for signs that its units are misunderstood.
 *
 * There are two.  A tolerance that is larger than most rows lets real faults
 * pass, and is usually metres given for degrees.  And in degrees, an edge from
 * 179 to -179 is rarely meant to run round the world, as it does in the plane.
 *
 * Neither warning depends on the order of the rows.
 */
#include "postgres.h"

#include "utils/datum.h"

#include "input/degrees.h"
#include "input/survey.h"

/* With no rows to go by, we imagine a house plot, or a street of one block. */
#define USUAL_SQUARE_METRES 1000.0
#define USUAL_METRES 100.0

/* Start a survey, in the current memory context. */
Survey *
survey_create(IdType *id_type, const char *declared_type, Tolerance min_size,
			  Tolerance distance)
{
	Survey *survey = palloc(sizeof(Survey));

	*survey = (Survey){.context = CurrentMemoryContext,
					   .id_type = id_type,
					   .declared_type = declared_type,
					   .min_size = min_size,
					   .distance = distance,
					   .row.box = BOUNDS_NOWHERE};
	return survey;
}

/*
 * Classes stand in for a sorted list of all sizes, which would take memory for
 * each row.  Sizes far below the tolerance share the first.
 */
static void
count_if_small(SmallRows *small, double size, Tolerance tolerance)
{
	int class = 0;

	/* A size that has overflowed may be NaN. */
	if (!(size < tolerance.value))
		return;
	if (size > 0)
		class =
			Max(SURVEY_CLASSES - 1 - (ilogb(tolerance.value) - ilogb(size)), 0);
	small->count[class]++;
	small->largest[class] = Max(small->largest[class], size);
}

/* Only a row with a wide edge asks, so most surveys look up nothing. */
static bool
is_in_degrees(Survey *survey, int32 srid)
{
	if (!list_member_int(survey->srids_looked_up, srid))
	{
		MemoryContext caller = MemoryContextSwitchTo(survey->context);

		survey->srids_looked_up = lappend_int(survey->srids_looked_up, srid);
		if (srid_is_in_degrees(srid))
			survey->srids_in_degrees =
				lappend_int(survey->srids_in_degrees, srid);
		MemoryContextSwitchTo(caller);
	}
	return list_member_int(survey->srids_in_degrees, srid);
}

/* Keep the wide edge of the least id; among rows of one id, the least edge. */
static void
count_wide_row(Survey *survey, Datum id)
{
	IdType *type = survey->id_type;
	const WideEdge *edge = &survey->row.wide_edge;
	MemoryContext caller;

	if (survey->wide_rows++ > 0)
	{
		int order = ApplySortComparator(id, false, survey->wide_id, false,
										&type->order);

		if (order == 0)
			order = vec2_compare(edge->from, survey->wide_edge.from);
		if (order == 0)
			order = vec2_compare(edge->to, survey->wide_edge.to);
		if (order >= 0)
			return;
		if (!type->by_value)
			pfree(DatumGetPointer(survey->wide_id));
	}
	caller = MemoryContextSwitchTo(survey->context);
	survey->wide_id = datumCopy(id, type->by_value, type->length);
	survey->wide_edge = *edge;
	MemoryContextSwitchTo(caller);
}

static void
count_sizes(Survey *survey)
{
	const SurveyedRow *row = &survey->row;
	double extent =
		Max(row->box.hi.x - row->box.lo.x, row->box.hi.y - row->box.lo.y);

	/* No tolerance hides a point, so points have no say. */
	if (extent <= 0)
		return;
	survey->sized_rows++;
	survey->area_rows += row->has_ring;
	count_if_small(&survey->under_min_size,
				   row->has_ring ? fabs(row->area) : row->length,
				   survey->min_size);
	count_if_small(&survey->under_distance, extent, survey->distance);
}

/* Count the current row, and begin the next.  The id must not be toasted. */
void
survey_end_row(Survey *survey, Datum id, int32 srid)
{
	survey->rows++;
	survey->srid = Max(survey->srid, srid);
	if (survey->row.has_wide_edge && is_in_degrees(survey, srid))
		count_wide_row(survey, id);
	count_sizes(survey);
	survey->row = (SurveyedRow){.box = BOUNDS_NOWHERE};
}

/*
 * Whether most rows are small.  If so, *size is that of a row which most do not
 * exceed, and as a rule it is less than twice the median.
 */
static bool
most_are_small(const Survey *survey, const SmallRows *small, double *size)
{
	uint64 count = 0;

	for (int class = 0; class < SURVEY_CLASSES; class ++)
	{
		count += small->count[class];
		*size = small->largest[class];
		if (count > survey->sized_rows / 2)
			return true;
	}
	return false;
}

static int
errhint_units(Tolerance tolerance, bool is_area, bool has_degrees)
{
	if (!has_degrees)
		return errhint("It is in the units of the coordinates%s.",
					   is_area ? ", squared" : "");
	return errhint(
		"The coordinates are degrees, so %g is about %s at the equator.  "
		"For one %s, write %.0e.",
		tolerance.value, degrees_in_words(tolerance.value, is_area),
		is_area ? "square metre" : "metre", 1 / degrees_to_metres(1, is_area));
}

/* Warn of a tolerance that is larger than most rows, and return whether so. */
static bool
warn_of_rows(const Survey *survey, bool is_min_size, bool is_against)
{
	Tolerance tolerance = is_min_size ? survey->min_size : survey->distance;
	bool is_area = is_min_size && survey->area_rows > survey->sized_rows / 2;
	const char *measure = is_area ? "an area" : "a length";
	bool has_degrees;
	double size;

	if (!most_are_small(survey,
						is_min_size ? &survey->under_min_size
									: &survey->under_distance,
						&size))
		return false;
	has_degrees = srid_is_in_degrees(survey->srid);
	ereport(
		WARNING,
		(errmsg("%s is larger than most rows%s", tolerance.name,
				is_against ? " of against" : ""),
		 errdetail("It is %g, and most rows have %s of %g or less.",
				   tolerance.value, is_min_size ? measure : "an extent", size),
		 errhint_units(tolerance, is_area, has_degrees)));
	return true;
}

/* The same where there are no rows yet, but their column is in degrees. */
static bool
warn_of_column(const Survey *survey, bool is_min_size)
{
	Tolerance tolerance = is_min_size ? survey->min_size : survey->distance;
	const char *type = survey->declared_type;
	const char *srid = type != NULL ? strchr(type, ',') : NULL;
	bool is_area;
	double usual;

	if (srid == NULL || strstr(type, "Point") != NULL)
		return false;
	is_area = is_min_size && strstr(type, "LineString") == NULL;
	usual = (is_area ? USUAL_SQUARE_METRES : USUAL_METRES) /
			degrees_to_metres(1, is_area);
	if (tolerance.value <= usual ||
		!srid_is_in_degrees((int32) strtol(srid + 1, NULL, 10)))
		return false;
	ereport(
		WARNING,
		(errmsg("%s is likely to be larger than most rows", tolerance.name),
		 errdetail(
			 "It is %g.  There are no rows yet, but one of %s would measure %.2g.",
			 tolerance.value, degrees_in_words(usual, is_area), usual),
		 errhint_units(tolerance, is_area, true)));
	return true;
}

static bool
warn_of_tolerance(const Survey *survey, bool is_against)
{
	if (survey->rows == 0)
		return !is_against &&
			   (warn_of_column(survey, true) || warn_of_column(survey, false));
	return warn_of_rows(survey, true, is_against) ||
		   warn_of_rows(survey, false, is_against);
}

static bool
warn_of_antimeridian(const Survey *survey, bool is_against)
{
	if (survey->wide_rows == 0)
		return false;
	ereport(
		WARNING,
		(errmsg("row %s%s has an edge across the antimeridian",
				id_to_cstring(survey->id_type, survey->wide_id),
				is_against ? " of against" : ""),
		 errdetail_plural(
			 "The edge from longitude %g to %g is taken the long way round.  "
			 "%llu row has such an edge.",
			 "The edge from longitude %g to %g is taken the long way round.  "
			 "%llu rows have such an edge.",
			 survey->wide_rows, survey->wide_edge.from.x,
			 survey->wide_edge.to.x, (unsigned long long) survey->wide_rows),
		 errhint("Move the seam away from the shapes with ST_ShiftLongitude(), "
				 "or project them with ST_Transform().")));
	return true;
}

/*
 * Give each warning at most once, for the surveys of a source and perhaps of
 * against.  Any of them may be NULL.
 */
void
surveys_warn(Survey *const *surveys, int count)
{
	for (int i = 0; i < count; i++)
		if (surveys[i] != NULL && warn_of_tolerance(surveys[i], i > 0))
			break;
	for (int i = 0; i < count; i++)
		if (surveys[i] != NULL && warn_of_antimeridian(surveys[i], i > 0))
			break;
}
