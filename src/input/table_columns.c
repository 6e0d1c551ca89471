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

/* A table's columns, by what they could be.  The lists hold their entries. */
typedef struct Choice
{
	const char *id; /* NULL if there is none */
	List *shapes;   /* of types that we read */
	List *unread;   /* of other types that hold shapes, such as geography */
	List *numbers;
} Choice;

static inline const char *
name_of(const FormData_pg_attribute *column)
{
	return NameStr(column->attname);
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

/* Whether a type that we do not read could still be a row's shape. */
static bool
holds_shapes(Oid base)
{
	Oid element = get_element_type(base);
	Type type = typeidType(base);
	const char *name = typeTypeName(type);

	ReleaseSysCache(type);
	if (OidIsValid(element))
		return getBaseType(element) != BYTEAOID &&
			   (type_is_shape(element) || holds_shapes(getBaseType(element)));
	return base == BOXOID || strcmp(name, "geography") == 0 ||
		   strcmp(name, "topogeometry") == 0;
}

static Choice
sort_columns(Relation table)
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
		else if (holds_shapes(getBaseType(column->atttypid)))
			choice.unread = lappend(choice.unread, column);
		else if (TypeCategory(column->atttypid) == TYPCATEGORY_NUMERIC)
			choice.numbers = lappend(choice.numbers, column);
	}
	return choice;
}

/* Whether a column's name has a word in it, in any case. */
static bool
name_has(const FormData_pg_attribute *column, const char *word)
{
	for (const char *p = name_of(column); *p != '\0'; p++)
		if (pg_strncasecmp(p, word, strlen(word)) == 0)
			return true;
	return false;
}

/* Whether two names differ only in their axis, as start_x and start_y do. */
static bool
are_x_and_y(const char *x, const char *y)
{
	static const char *const axes[][2] = {{"x", "y"},
										  {"lon", "lat"},
										  {"lng", "lat"},
										  {"long", "lat"},
										  {"east", "north"}};

	for (int at = 0; x[at] != '\0' && pg_strncasecmp(x, y, at) == 0; at++)
		for (Size i = 0; i < lengthof(axes); i++)
		{
			Size x_size = strlen(axes[i][0]);
			Size y_size = strlen(axes[i][1]);

			if (pg_strncasecmp(x + at, axes[i][0], x_size) == 0 &&
				pg_strncasecmp(y + at, axes[i][1], y_size) == 0 &&
				pg_strcasecmp(x + at + x_size, y + at + y_size) == 0)
				return true;
		}
	return false;
}

/*
 * The number columns that are named as points, each x before its y.  The
 * corners of a bounding box, such as xmin and ymin, do not count.
 */
static List *
find_coordinates(const Choice *choice)
{
	List *coordinates = NIL;
	ListCell *x;
	ListCell *y;

	foreach (x, choice->numbers)
	{
		CHECK_FOR_INTERRUPTS();
		if (name_has(lfirst(x), "min") || name_has(lfirst(x), "max"))
			continue;
		foreach (y, choice->numbers)
			if (are_x_and_y(name_of(lfirst(x)), name_of(lfirst(y))))
				coordinates =
					lappend(lappend(coordinates, lfirst(x)), lfirst(y));
	}
	return coordinates;
}

/*
 * Whether number columns could be meant in place of the one shape column.  A
 * bytea can hold anything, so unless its name speaks for it, less will do.
 */
static bool
numbers_compete(const Choice *choice)
{
	const FormData_pg_attribute *shape = linitial(choice->shapes);
	int coordinates = list_length(find_coordinates(choice));

	if (getBaseType(shape->atttypid) != BYTEAOID || name_has(shape, "geom") ||
		name_has(shape, "wkb") || name_has(shape, "shape"))
		return coordinates >= COORDINATES;
	return coordinates > 0 || list_length(choice->numbers) >= COORDINATES;
}

/* What is wrong with a table's shape columns, or NULL if it is settled. */
static const char *
doubt_about_shape(Relation table, const Choice *choice)
{
	const char *name = RelationGetRelationName(table);

	if (choice->shapes == NIL)
		return psprintf("\"%s\" has no shape column", name);
	if (list_length(choice->shapes) > 1 || choice->unread != NIL)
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
							 quote_identifier(name_of(column)),
							 format_type_be(column->atttypid));
	}
	return errdetail("Its columns are (%s).", list.data);
}

/* The columns that a hint offers as the shape. */
static const char *
suggest_shape(const Choice *choice)
{
	List *coordinates = find_coordinates(choice);

	if (list_length(coordinates) >= COORDINATES)
		return psprintf("%s, %s, %s, %s",
						quote_identifier(name_of(linitial(coordinates))),
						quote_identifier(name_of(lsecond(coordinates))),
						quote_identifier(name_of(lthird(coordinates))),
						quote_identifier(name_of(lfourth(coordinates))));
	if (choice->shapes != NIL)
		return quote_identifier(name_of(linitial(choice->shapes)));
	return "x1, y1, x2, y2";
}

static char *
write_query(Relation table, const char *id, const char *shape)
{
	return psprintf("SELECT %s, %s FROM %s", id, shape,
					quote_qualified_identifier(
						get_namespace_name_or_temp(RelationGetNamespace(table)),
						RelationGetRelationName(table)));
}

/* What a hint offers as the id. */
static const char *
suggest_id(Relation table, const Choice *choice)
{
	bool has_unique_ctids = RELKIND_HAS_STORAGE(table->rd_rel->relkind) &&
							!table->rd_rel->relhassubclass;

	if (choice->id != NULL)
		return quote_identifier(choice->id);
	return has_unique_ctids ? "ctid" : "row_number() OVER ()";
}

/* The query of a table's id and shape, or an error if they are in doubt. */
char *
table_query(Relation table)
{
	Choice choice = sort_columns(table);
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
				 errhint("Pass a query, such as %s.",
						 quote_literal_cstr(
							 write_query(table, suggest_id(table, &choice),
										 suggest_shape(&choice))))));
	return write_query(table, quote_identifier(choice.id),
					   quote_identifier(name_of(linitial(choice.shapes))));
}

/* The name of a table's shape column, for a constraint; or an error. */
const char *
table_shape_column(Oid oid)
{
	Relation table = table_open(oid, AccessShareLock);
	Choice choice = sort_columns(table);
	const char *doubt = doubt_about_shape(table, &choice);

	if (doubt != NULL)
		ereport(ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH), errmsg("%s", doubt),
				 errdetail_columns(table),
				 errhint("Name the column to guard, with col => 'its name'.")));
	table_close(table, NoLock);
	return name_of(linitial(choice.shapes));
}
