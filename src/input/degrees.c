/*
 * degrees.c
 *		Whether coordinates are degrees, and roughly what that is in metres.
 *
 * This serves warnings alone.  No answer depends on what an SRID means.
 */
#include "postgres.h"

#include "executor/spi.h"

#include "input/degrees.h"

/* Along the equator, and very nearly along any meridian. */
#define METRES_PER_DEGREE 111320.0

/*
 * EWKB in a bytea needs no PostGIS, so the most used systems are known without
 * it: WGS 84, and the datums of the continents and of some large countries.
 */
static const int32 known_in_degrees[] = {4326, 4979, 4258, 4269, 4267,
										 4283, 7844, 4167, 4674, 4617,
										 4612, 6668, 4490, 4230, 4171};

/* A column of the first row that a query has returned, or "" for NULL. */
static const char *
result_text(int column)
{
	const char *text =
		SPI_getvalue(SPI_tuptable->vals[0], SPI_tuptable->tupdesc, column);

	return text != NULL ? text : "";
}

/* Whether a query has a row.  It must not depend on the search_path. */
static bool
finds_row(const char *query)
{
	if (SPI_execute(query, true, 1) != SPI_OK_SELECT)
		elog(ERROR, "SPI_execute failed: %s", query);
	return SPI_processed > 0;
}

/* Ask PostGIS, if it is there and the caller may read its table of SRIDs. */
static bool
postgis_has_degrees(int32 srid)
{
	if (!finds_row("SELECT extnamespace::pg_catalog.regnamespace "
				   "FROM pg_catalog.pg_extension, pg_catalog.pg_class c "
				   "WHERE extname OPERATOR(pg_catalog.=) 'postgis' "
				   "AND relnamespace OPERATOR(pg_catalog.=) extnamespace "
				   "AND relname OPERATOR(pg_catalog.=) 'spatial_ref_sys' "
				   "AND pg_catalog.has_schema_privilege(extnamespace, 'USAGE') "
				   "AND pg_catalog.has_table_privilege(c.oid, 'SELECT') "
				   "AND NOT pg_catalog.row_security_active(c.oid)") ||
		!finds_row(psprintf("SELECT srtext, proj4text FROM %s.spatial_ref_sys "
							"WHERE srid OPERATOR(pg_catalog.=) %d",
							result_text(1), srid)))
		return false;
	return strncmp(result_text(1), "GEOG", strlen("GEOG")) == 0 ||
		   strstr(result_text(2), "+proj=longlat") != NULL;
}

/* Whether an SRID is known to mean longitude and latitude.  0 is not. */
bool
srid_is_in_degrees(int32 srid)
{
	bool found;

	if (srid == 0)
		return false;
	for (Size i = 0; i < lengthof(known_in_degrees); i++)
		if (known_in_degrees[i] == srid)
			return true;
	if (SPI_connect() != SPI_OK_CONNECT)
		elog(ERROR, "SPI_connect failed");
	found = postgis_has_degrees(srid);
	SPI_finish();
	return found;
}

/* A length in metres, or an area in square metres, as at the equator. */
double
degrees_to_metres(double degrees, bool is_area)
{
	return degrees * METRES_PER_DEGREE * (is_area ? METRES_PER_DEGREE : 1);
}

/* The same to two digits, with a unit that suits it. */
char *
degrees_in_words(double degrees, bool is_area)
{
	double metres = degrees_to_metres(degrees, is_area);
	double per_kilometre = is_area ? 1e6 : 1e3;
	bool is_large = metres >= per_kilometre;
	char *digits = psprintf("%.1e", is_large ? metres / per_kilometre : metres);

	return psprintf("%g %s%s", strtod(digits, NULL), is_area ? "square " : "",
					is_large ? "kilometres" : "metres");
}
