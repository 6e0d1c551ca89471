/*
 * table_columns.c
 *		Which columns of a table are its id and its shape.
 *
 * Checking the wrong column would report no conflict, and nobody would notice.
 * So a column is taken for the shape only if nothing else in the table could be
 * meant, not even what we cannot read.  Otherwise the user has to say.
 */
#include "postgres.h"

#include "access/sysattr.h"
#include "access/table.h"
#include "catalog/pg_constraint.h"
#include "catalog/pg_type.h"
#include "lib/stringinfo.h"
#include "miscadmin.h"
#include "parser/parse_coerce.h"
#include "parser/parse_type.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/syscache.h"

#include "input/shape.h"
#include "input/table_columns.h"

/* A table's columns, by what they could be.  Each list is of attributes. */
typedef struct Choice
{
	const char *id; /* NULL if there is none */
	List *shapes;   /* of types that we read */
	List *unread;   /* of other types that hold shapes, such as geography */
	List *texts;    /* named as a shape in text, such as WKT */
	List *numbers;
} Choice;

static const char *const shape_words[] = {"geom", "wkb", "shape", NULL};
static const char *const text_shape_words[] = {"wkt", "geojson", NULL};
static const char *const bounds_words[] = {"bbox", "bounds", "extent",
										   "envelope", NULL};

static inline const char *
name_of(const FormData_pg_attribute *column)
{
	return NameStr(column->attname);
}

static inline const char *
quoted(const FormData_pg_attribute *column)
{
	return quote_identifier(name_of(column));
}

/* The number of the one-column primary key, or else of "id", or else 0. */
static AttrNumber
find_id(Oid table)
{
	Oid constraint;
	int key;

	if (bms_get_singleton_member(
			get_primary_key_attnos(table, true, &constraint), &key))
		return (AttrNumber) (key + FirstLowInvalidHeapAttributeNumber);
	return get_attnum(table, "id");
}

/* Whether a column's name has one of some words in it, in any case. */
static bool
name_has(const FormData_pg_attribute *column, const char *const *words)
{
	for (; *words != NULL; words++)
		for (const char *p = name_of(column); *p != '\0'; p++)
			if (pg_strncasecmp(p, *words, strlen(*words)) == 0)
				return true;
	return false;
}

static bool
type_is_called(Oid oid, const char *name)
{
	Type type = typeidType(getBaseType(oid));
	bool matches = strcmp(typeTypeName(type), name) == 0;

	ReleaseSysCache(type);
	return matches;
}

static bool
type_casts_to_geometry(Oid type)
{
	return type_is_called(type, "geography") ||
		   type_is_called(type, "topogeometry") ||
		   type_is_called(type, "box2d");
}

/* Whether a column of a type that we do not read could be its row's shape. */
static bool
holds_shapes(const FormData_pg_attribute *column)
{
	Oid type = getBaseType(column->atttypid);
	Oid element = get_element_type(type);

	if (OidIsValid(element))
		return getBaseType(element) != BYTEAOID &&
			   (type_is_shape(element) || type_casts_to_geometry(element));
	if (type == BOXOID || type_is_called(type, "box2d"))
		return !name_has(column, bounds_words);
	return type_casts_to_geometry(type);
}

static Choice
classify_columns(Relation table)
{
	AttrNumber id = find_id(RelationGetRelid(table));
	Choice choice = {0};

	for (int i = 0; i < RelationGetNumberOfAttributes(table); i++)
	{
		Form_pg_attribute column = palloc(sizeof(*column));

		/* Looking up a type can rebuild the table's descriptor. */
		*column = *TupleDescAttr(RelationGetDescr(table), i);
		if (column->attisdropped)
			continue;
		if (column->attnum == id)
			choice.id = name_of(column);
		else if (type_is_shape(column->atttypid))
			choice.shapes = lappend(choice.shapes, column);
		else if (holds_shapes(column))
			choice.unread = lappend(choice.unread, column);
		else if (TypeCategory(column->atttypid) == TYPCATEGORY_NUMERIC)
			choice.numbers = lappend(choice.numbers, column);
		else if (name_has(column, text_shape_words))
			choice.texts = lappend(choice.texts, column);
	}
	return choice;
}

/* Whether a name is just min or max, but for its axis and any underscores. */
static bool
is_bound(const char *name, int axis_start, int axis_end)
{
	char rest[NAMEDATALEN];
	int length = 0;

	for (int i = 0; name[i] != '\0'; i++)
		if ((i < axis_start || i >= axis_end) && name[i] != '_')
			rest[length++] = name[i];
	rest[length] = '\0';
	return pg_strcasecmp(rest, "min") == 0 || pg_strcasecmp(rest, "max") == 0;
}

/*
 * Whether two names differ only in their axis, as start_x and start_y do.  The
 * corners of a bounding box, such as xmin and ymin, do not count.
 */
static bool
name_a_point(const char *x, const char *y)
{
	static const char *const axes[][2] = {{"x", "y"},
										  {"lon", "lat"},
										  {"lng", "lat"},
										  {"long", "lat"},
										  {"east", "north"}};

	for (int at = 0; x[at] != '\0' && pg_strncasecmp(x, y, at) == 0; at++)
		for (Size i = 0; i < lengthof(axes); i++)
		{
			int x_size = (int) strlen(axes[i][0]);
			int y_size = (int) strlen(axes[i][1]);

			if (pg_strncasecmp(x + at, axes[i][0], x_size) == 0 &&
				pg_strncasecmp(y + at, axes[i][1], y_size) == 0 &&
				pg_strcasecmp(x + at + x_size, y + at + y_size) == 0)
				return !is_bound(x, at, at + x_size);
		}
	return false;
}

/* The number columns that are named as points, each x before its y. */
static List *
find_coordinates(const Choice *choice)
{
	List *coordinates = NIL;
	ListCell *x;
	ListCell *y;

	foreach (x, choice->numbers)
	{
		CHECK_FOR_INTERRUPTS();
		foreach (y, choice->numbers)
			if (name_a_point(name_of(lfirst(x)), name_of(lfirst(y))))
				coordinates =
					lappend(lappend(coordinates, lfirst(x)), lfirst(y));
	}
	return coordinates;
}

/* Whether number columns could be meant in place of the one shape column. */
static bool
numbers_compete(const Choice *choice)
{
	const FormData_pg_attribute *shape = linitial(choice->shapes);
	const char *modifier = shape_type_modifier(shape);
	int coordinates = list_length(find_coordinates(choice));

	/* Beside a line, they are its ends, as in a table for routing. */
	if (modifier != NULL && strstr(modifier, "LineString") != NULL)
		return false;

	/* A bytea can hold anything, so it is doubted sooner, unless named well. */
	if (getBaseType(shape->atttypid) == BYTEAOID &&
		!name_has(shape, shape_words))
		return coordinates > 0 || list_length(choice->numbers) >= COORDINATES;
	return coordinates >= COORDINATES;
}

/* What is wrong with a table's shape columns, or NULL if it is settled. */
static const char *
doubt_about_shape(Relation table, const Choice *choice)
{
	const char *name = RelationGetRelationName(table);

	if (choice->shapes == NIL)
		return psprintf("\"%s\" has no shape column", name);
	if (list_length(choice->shapes) > 1 || choice->unread != NIL ||
		(choice->texts != NIL &&
		 !name_has(linitial(choice->shapes), shape_words)))
		return psprintf("\"%s\" has more than one shape column", name);
	if (numbers_compete(choice))
		return psprintf("the shape of \"%s\" could be column \"%s\", or "
						"coordinates in other columns",
						name, name_of(linitial(choice->shapes)));
	return NULL;
}

/* For ereport(). */
static int
errdetail_columns(Relation table)
{
	TupleDesc columns = CreateTupleDescCopy(RelationGetDescr(table));
	StringInfoData list;

	initStringInfo(&list);
	for (int i = 0; i < columns->natts; i++)
	{
		Form_pg_attribute column = TupleDescAttr(columns, i);

		if (!column->attisdropped)
			appendStringInfo(&list, "%s%s %s", list.len > 0 ? ", " : "",
							 quoted(column), format_type_be(column->atttypid));
	}
	return errdetail("Its columns are (%s).", list.data);
}

/* Each way to select a shape from a table, as far as we can tell how. */
static List *
list_candidates(const Choice *choice)
{
	List *coordinates = find_coordinates(choice);
	List *candidates = NIL;
	ListCell *cell;

	foreach (cell, choice->unread)
	{
		const FormData_pg_attribute *column = lfirst(cell);

		if (getBaseType(column->atttypid) == BOXOID)
			candidates =
				lappend(candidates, psprintf("%s::polygon", quoted(column)));
		else if (type_casts_to_geometry(column->atttypid))
			candidates =
				lappend(candidates, psprintf("%s::geometry", quoted(column)));
	}
	if (list_length(coordinates) >= COORDINATES)
		candidates = lappend(
			candidates,
			psprintf("%s, %s, %s, %s", quoted(linitial(coordinates)),
					 quoted(lsecond(coordinates)), quoted(lthird(coordinates)),
					 quoted(lfourth(coordinates))));
	foreach (cell, choice->shapes)
		candidates = lappend(candidates, pstrdup(quoted(lfirst(cell))));
	return candidates;
}

static char *
write_query(Relation table, const char *id, const char *shape)
{
	return psprintf("SELECT %s, %s FROM %s", id, shape,
					quote_qualified_identifier(
						get_namespace_name_or_temp(RelationGetNamespace(table)),
						RelationGetRelationName(table)));
}

/*
 * For ereport().  Where the shape is in doubt, the hint must not settle it: a
 * query that is copied from there would bring back the wrong column.
 */
static int
errhint_queries(Relation table, const Choice *choice, bool is_in_doubt)
{
	bool has_unique_ctids = RELKIND_HAS_STORAGE(table->rd_rel->relkind) &&
							!table->rd_rel->relhassubclass;
	const char *no_id = has_unique_ctids ? "ctid" : "row_number() OVER ()";
	const char *id = choice->id ? quote_identifier(choice->id) : no_id;
	List *candidates = list_candidates(choice);
	StringInfoData queries;
	ListCell *cell;

	if (candidates == NIL ||
		(is_in_doubt && choice->shapes != NIL && list_length(candidates) == 1))
		candidates = lcons("x1, y1, x2, y2", candidates);
	initStringInfo(&queries);
	foreach (cell, candidates)
		appendStringInfo(
			&queries, "%s%s", queries.len > 0 ? " or " : "",
			quote_literal_cstr(write_query(table, id, lfirst(cell))));
	return errhint("Pass a query, such as %s.", queries.data);
}

/* The query of a table's id and shape, or an error if they are in doubt. */
char *
table_query(Relation table)
{
	Choice choice = classify_columns(table);
	const char *doubt = doubt_about_shape(table, &choice);

	if (doubt != NULL || choice.id == NULL)
		ereport(ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH),
				 doubt != NULL
					 ? errmsg("%s", doubt)
					 : errmsg("\"%s\" has neither a one-column primary key nor "
							  "a column \"id\"",
							  RelationGetRelationName(table)),
				 errdetail_columns(table),
				 errhint_queries(table, &choice, doubt != NULL)));
	return write_query(table, quote_identifier(choice.id),
					   quoted(linitial(choice.shapes)));
}

/* The name of a table's shape column, for a constraint; or an error. */
const char *
table_shape_column(Oid oid)
{
	Relation table = table_open(oid, AccessShareLock);
	Choice choice = classify_columns(table);
	const char *doubt = doubt_about_shape(table, &choice);

	if (doubt != NULL)
		ereport(ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH), errmsg("%s", doubt),
				 errdetail_columns(table),
				 errhint("Name the column to guard, with col => 'its name'.")));
	table_close(table, NoLock);
	return name_of(linitial(choice.shapes));
}
