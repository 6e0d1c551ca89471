/*
 * wkb.c
 *		Reading well-known binary, in its OGC, ISO and PostGIS forms.
 *
 * The bytes are untrusted.  Nothing is allocated by a count, and each count is
 * checked against the bytes that remain.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "port/pg_bswap.h"

#include "input/line.h"
#include "input/wkb.h"

#define MAX_NESTING 200

/* A byte order, a type code and a count. */
#define LEAST_GEOMETRY_SIZE 9

typedef struct WkbReader
{
	Collection *collection;
	const char *data;
	Size size;
	Size offset;

	/* Each geometry's header sets these anew. */
	bool swap;
	Size point_size;
} WkbReader;

static void read_geometry(WkbReader *reader, WkbType expected, int nesting);

static void
reject(const WkbReader *reader, const char *problem)
{
	ereport(ERROR,
			(errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
			 errmsg("malformed WKB: %s at byte %zu", problem, reader->offset),
			 errdetail_row(reader->collection)));
}

static inline const char *
take_bytes(WkbReader *reader, Size size)
{
	if (size > reader->size - reader->offset)
		reject(reader, "the data ends too soon");
	reader->offset += size;
	return reader->data + reader->offset - size;
}

static uint32
read_uint32(WkbReader *reader)
{
	uint32 value;

	memcpy(&value, take_bytes(reader, sizeof(value)), sizeof(value));
	return reader->swap ? pg_bswap32(value) : value;
}

static uint32
read_count(WkbReader *reader, Size least_item_size)
{
	uint32 count = read_uint32(reader);

	if (count > (reader->size - reader->offset) / least_item_size)
		reject(reader, "a count is larger than the data");
	return count;
}

/* Points that lie one after another. */
typedef struct PointList
{
	const char *data;
	Size point_size;
	bool swap;
} PointList;

static PointList
take_points(WkbReader *reader, uint32 count)
{
	return (PointList){take_bytes(reader, count * reader->point_size),
					   reader->point_size, reader->swap};
}

static inline Vec2
point_at(const void *source, uint32 index)
{
	const PointList *list = source;
	uint64 bits[2];
	Vec2 p;

	memcpy(bits, list->data + index * list->point_size, sizeof(bits));
	if (list->swap)
	{
		bits[0] = pg_bswap64(bits[0]);
		bits[1] = pg_bswap64(bits[1]);
	}
	memcpy(&p, bits, sizeof(p));
	return p;
}

static void
read_line(WkbReader *reader, LineRole role)
{
	uint32 count = read_count(reader, reader->point_size);
	PointList points = take_points(reader, count);

	CHECK_FOR_INTERRUPTS();
	line_read(reader->collection, &points, point_at, count, role, true);
}

static void
read_point(WkbReader *reader)
{
	PointList point = take_points(reader, 1);
	Vec2 p = point_at(&point, 0);

	/* That is how an empty point is written. */
	if (isnan(p.x) && isnan(p.y))
		return;
	if (reader->collection->inspection != NULL)
		inspection_read_point(reader->collection->inspection, p);
	else
		collection_add_point(reader->collection, p);
}

/* Only the parts of a multipolygon must be valid together. */
static void
read_parts(WkbReader *reader, WkbType type, WkbType part_type, int nesting)
{
	Inspection *inspection = reader->collection->inspection;

	if (nesting >= MAX_NESTING)
		ereport(ERROR,
				(errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				 errmsg("WKB is nested more than %d levels deep", MAX_NESTING),
				 errdetail_row(reader->collection)));
	for (uint32 n = read_count(reader, LEAST_GEOMETRY_SIZE); n > 0; n--)
	{
		read_geometry(reader, part_type, nesting + 1);
		if (inspection != NULL && type != WKB_MULTIPOLYGON)
			inspection_end_member(inspection);
	}
}

/* Returns the type, without dimensions.  A part inherits the SRID. */
static uint32
read_header(WkbReader *reader, bool outermost)
{
	char order = *take_bytes(reader, 1);
	uint32 code;
	uint32 plain;
	bool has_z;
	bool has_m;

	if (order != 0 && order != 1)
		reject(reader, "the byte order is neither 0 nor 1");
#ifdef WORDS_BIGENDIAN
	reader->swap = order == 1;
#else
	reader->swap = order == 0;
#endif

	code = read_uint32(reader);
	plain = code & ~(EWKB_Z | EWKB_M | EWKB_SRID);
	if (plain >= 4 * ISO_STEP)
		reject(reader, "the geometry type is unknown");
	has_z = (code & EWKB_Z) || (plain / ISO_STEP) % 2 == 1;
	has_m = (code & EWKB_M) || plain / ISO_STEP >= 2;
	if ((has_z || has_m) && reader->collection->rejects_z_and_m)
		ereport(ERROR,
				(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				 errmsg("a shape has Z or M values, which would be lost"),
				 errdetail_row(reader->collection),
				 errhint("Drop them with ST_Force2D().")));
	reader->point_size = (2 + has_z + has_m) * sizeof(double);

	/* PostGIS takes any SRID below 1 to mean none. */
	if ((code & EWKB_SRID) || outermost)
	{
		int32 srid = (code & EWKB_SRID) ? (int32) read_uint32(reader) : 0;

		collection_note_srid(reader->collection, Max(srid, 0));
	}
	return plain % ISO_STEP;
}

static void
read_geometry(WkbReader *reader, WkbType expected, int nesting)
{
	uint32 type = read_header(reader, nesting == 0);

	CHECK_FOR_INTERRUPTS();
	if (type >= WKB_FIRST_CURVED && type <= WKB_LAST_CURVED)
		ereport(ERROR, (errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
						errmsg("curved geometries are not supported"),
						errdetail_row(reader->collection),
						errhint("Linearise them with ST_CurveToLine().")));
	if (expected != WKB_ANY && type != expected)
		reject(reader, "a part has the wrong type for its collection");

	switch (type)
	{
		case WKB_POINT:
			collection_begin_part(reader->collection, false);
			read_point(reader);
			break;
		case WKB_LINESTRING:
			collection_begin_part(reader->collection, false);
			read_line(reader, LINE_OPEN);
			break;
		case WKB_POLYGON:
		case WKB_TRIANGLE:
			collection_begin_part(reader->collection, true);
			for (uint32 i = 0, n = read_count(reader, sizeof(uint32)); i < n;
				 i++)
				read_line(reader, i == 0 ? LINE_SHELL : LINE_HOLE);
			break;
		case WKB_MULTIPOINT:
			read_parts(reader, type, WKB_POINT, nesting);
			break;
		case WKB_MULTILINESTRING:
			read_parts(reader, type, WKB_LINESTRING, nesting);
			break;
		case WKB_MULTIPOLYGON:
		case WKB_POLYHEDRALSURFACE:
			read_parts(reader, type, WKB_POLYGON, nesting);
			break;
		case WKB_TIN:
			read_parts(reader, type, WKB_TRIANGLE, nesting);
			break;
		case WKB_COLLECTION:
			read_parts(reader, type, WKB_ANY, nesting);
			break;
		default:
			reject(reader, "the geometry type is unknown");
	}
}

/* Add each point, linestring and ring of one geometry to the current row. */
void
wkb_read(Collection *collection, const char *data, Size size)
{
	WkbReader reader = {.collection = collection, .data = data, .size = size};

	read_geometry(&reader, WKB_ANY, 0);
	if (reader.offset != size)
		reject(&reader, "data is left over");
}
