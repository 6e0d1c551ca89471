/*
 * ewkb.c
 *		Writing EWKB, little-endian on every machine.
 */
#include "postgres.h"

#include "libpq/pqformat.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "gather/ewkb.h"
#include "input/wkb.h"

#define LITTLE_ENDIAN_MARK 1

static void
write_integer(StringInfo out, uint64 value, int size)
{
	char bytes[sizeof(uint64)];

	for (int i = 0; i < size; i++)
		bytes[i] = (char) (value >> (8 * i));
	appendBinaryStringInfo(out, bytes, size);
}

static void
write_header(StringInfo out, WkbType type, int32 srid)
{
	appendStringInfoChar(out, LITTLE_ENDIAN_MARK);
	write_integer(out, type | (srid != 0 ? EWKB_SRID : 0), sizeof(uint32));
	if (srid != 0)
		write_integer(out, srid, sizeof(int32));
}

static void
write_coordinates(StringInfo out, Vec2 p)
{
	CHECK_FOR_INTERRUPTS();
	write_integer(out, double_bits(p.x), sizeof(double));
	write_integer(out, double_bits(p.y), sizeof(double));
}

/* A linestring, or a polygon of one ring, which this closes. */
bytea *
ewkb_outline(const Point *points, int count, bool is_polygon)
{
	StringInfoData out;

	pq_begintypsend(&out);
	write_header(&out, is_polygon ? WKB_POLYGON : WKB_LINESTRING, 0);
	if (is_polygon)
		write_integer(&out, 1, sizeof(uint32));
	write_integer(&out, count + is_polygon, sizeof(uint32));
	for (int i = 0; i < count + is_polygon; i++)
		write_coordinates(&out,
						  (Vec2){points[i % count].x, points[i % count].y});
	return pq_endtypsend(&out);
}

bytea *
ewkb_point(Vec2 p, int32 srid)
{
	StringInfoData out;

	pq_begintypsend(&out);
	write_header(&out, WKB_POINT, srid);
	write_coordinates(&out, p);
	return pq_endtypsend(&out);
}

static void
write_path(StringInfo out, const Vec2 *vertices, uint32 count)
{
	CHECK_FOR_INTERRUPTS();
	write_integer(out, count, sizeof(uint32));
#ifdef WORDS_BIGENDIAN
	for (uint32 i = 0; i < count; i++)
		write_coordinates(out, vertices[i]);
#else
	appendBinaryStringInfo(out, (const char *) vertices,
						   (int) Min(count * sizeof(Vec2), MaxAllocSize));
#endif
}

bytea *
ewkb_linestring(const Vec2 *vertices, uint32 count, int32 srid)
{
	StringInfoData out;

	pq_begintypsend(&out);
	write_header(&out, WKB_LINESTRING, srid);
	write_path(&out, vertices, count);
	return pq_endtypsend(&out);
}

static void
write_paths(StringInfo out, const Figure *figure, uint32 from, uint32 to)
{
	for (uint32 i = from; i < to; i++)
	{
		uint32 start = figure_start(&figure->path_ends, i);

		write_path(out, &figure->points[start],
				   figure->path_ends.items[i] - start);
	}
}

static void
write_part(StringInfo out, const Figure *figure, uint32 part)
{
	write_header(out, WKB_POINT + figure->dimension, 0);
	if (figure->dimension == 0)
		write_coordinates(out, figure->points[part]);
	else if (figure->dimension == 1)
		write_paths(out, figure, part, part + 1);
	else
	{
		uint32 shell = figure_start(&figure->polygon_ends, part);
		uint32 end = figure->polygon_ends.items[part];

		write_integer(out, end - shell, sizeof(uint32));
		write_paths(out, figure, shell, end);
	}
}

/* A MultiPoint, MultiLineString or MultiPolygon. */
bytea *
ewkb_figure(const Figure *figure, int32 srid)
{
	const uint32 parts[] = {figure->point_count, figure->path_ends.count,
							figure->polygon_ends.count};
	StringInfoData out;

	pq_begintypsend(&out);
	write_header(&out, WKB_MULTIPOINT + figure->dimension, srid);
	write_integer(&out, parts[figure->dimension], sizeof(uint32));
	for (uint32 i = 0; i < parts[figure->dimension]; i++)
		write_part(&out, figure, i);
	return pq_endtypsend(&out);
}
