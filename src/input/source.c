/*
 * source.c
 *		A source of rows: the name of a table or view, or else a query.
 *
 * A name stands for the query of its id and its shape, so rights and row
 * security apply to both alike.
 */
#include "postgres.h"

#include "access/sysattr.h"
#include "access/table.h"
#include "catalog/namespace.h"
#include "catalog/pg_constraint.h"
#include "lib/stringinfo.h"
#include "parser/scansup.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/varlena.h"

#include "input/columns.h"
#include "input/source.h"

/* The names of the columns that could make a table's query. */
typedef struct Choice
{
	const char *id;    /* NULL if there is none */
	const char *shape; /* the first, or NULL */
	int shapes;
} Choice;

static const char *
skip_spaces(const char *p)
{
	while (scanner_isspace(*p))
		p++;
	return p;
}

static bool
is_letter(char c)
{
	return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
		   IS_HIGHBIT_SET(c);
}

/* Return the end of the SQL identifier at p, or NULL if none starts there. */
static const char *
skip_identifier(const char *p)
{
	if (is_letter(*p))
	{
		while (is_letter(*p) || (*p >= '0' && *p <= '9') || *p == '$')
			p++;
		return p;
	}
	do
	{
		if (*p != '"' || (p = strchr(p + 1, '"')) == NULL)
			return NULL;
	} while (*++p == '"');
	return p;
}

/*
 * Whether a text is only identifiers and dots, which no query with a column is.
 * The server's parser of names would also take TABLE"t" for one.
 */
static bool
is_name(const char *p)
{
	while ((p = skip_identifier(skip_spaces(p))) != NULL)
	{
		p = skip_spaces(p);
		if (*p != '.')
			return *p == '\0';
		p++;
	}
	return false;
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

static Choice
choose_columns(Relation table)
{
	AttrNumber id = find_id(RelationGetRelid(table));
	Choice choice = {0};

	for (int i = 0; i < RelationGetNumberOfAttributes(table); i++)
	{
		Form_pg_attribute column = TupleDescAttr(RelationGetDescr(table), i);
		const char *name = pstrdup(NameStr(column->attname));

		if (column->attnum == id)
			choice.id = name;
		else if (!column->attisdropped && type_is_shape(column->atttypid) &&
				 choice.shapes++ == 0)
			choice.shape = name;
	}
	return choice;
}

static char *
write_query(Relation table, const char *id, const char *shape)
{
	return psprintf("SELECT %s, %s FROM %s", id, shape,
					quote_qualified_identifier(
						get_namespace_name_or_temp(RelationGetNamespace(table)),
						RelationGetRelationName(table)));
}

static char *
list_columns(Relation table)
{
	StringInfoData list;

	initStringInfo(&list);
	for (int i = 0; i < RelationGetNumberOfAttributes(table); i++)
	{
		Form_pg_attribute column = TupleDescAttr(RelationGetDescr(table), i);

		if (!column->attisdropped)
			appendStringInfo(&list, "%s%s %s", list.len > 0 ? ", " : "",
							 quote_identifier(NameStr(column->attname)),
							 format_type_be(column->atttypid));
	}
	return list.data;
}

/* For ereport(): a table has no shape column, or several. */
static int
errmsg_shapes(const char *table, int shapes)
{
	return shapes == 0 ? errmsg("\"%s\" has no shape column", table)
					   : errmsg("\"%s\" has more than one shape column", table);
}

/* Raise the error for a table that does not settle its query. */
static void
reject_choice(Relation table, Choice choice)
{
	const char *name = RelationGetRelationName(table);
	bool has_unique_ctids = RELKIND_HAS_STORAGE(table->rd_rel->relkind) &&
							!table->rd_rel->relhassubclass;
	const char *no_id = has_unique_ctids ? "ctid" : "row_number() OVER ()";
	const char *id = choice.id ? quote_identifier(choice.id) : no_id;
	const char *shape =
		choice.shape ? quote_identifier(choice.shape) : "x1, y1, x2, y2";

	ereport(ERROR,
			(errcode(ERRCODE_DATATYPE_MISMATCH),
			 choice.shapes != 1
				 ? errmsg_shapes(name, choice.shapes)
				 : errmsg("\"%s\" has neither a one-column primary key nor a "
						  "column \"id\"",
						  name),
			 errdetail("Its columns are (%s).", list_columns(table)),
			 errhint("Pass a query, such as %s.",
					 quote_literal_cstr(write_query(table, id, shape)))));
}

/*
 * Return the query that a source stands for: itself, unless it is a name.  A
 * table that it names stays locked.
 */
const char *
source_query(const char *source)
{
	List *name;
	Relation table;
	Choice choice;
	char *query;

	if (!is_name(source))
		return source;
	name = textToQualifiedNameList(cstring_to_text(source));
	table = table_openrv_extended(makeRangeVarFromNameList(name),
								  AccessShareLock, true);
	if (table == NULL)
		ereport(ERROR, (errcode(ERRCODE_UNDEFINED_TABLE),
						errmsg("relation \"%s\" does not exist",
							   NameListToString(name)),
						errhint("Pass the name of a table or view, or one "
								"SELECT that returns " QUERY_COLUMNS ".")));
	choice = choose_columns(table);
	if (choice.id == NULL || choice.shapes != 1)
		reject_choice(table, choice);
	query = write_query(table, quote_identifier(choice.id),
						quote_identifier(choice.shape));
	table_close(table, NoLock);
	return query;
}

/* The name of a table's only shape column, for a constraint; or an error. */
const char *
source_shape_column(Oid oid)
{
	Relation table = table_open(oid, AccessShareLock);
	Choice choice = choose_columns(table);

	if (choice.shapes != 1)
		ereport(ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH),
				 errmsg_shapes(RelationGetRelationName(table), choice.shapes),
				 errdetail("Its columns are (%s).", list_columns(table)),
				 errhint("Name the column to guard, with col => 'its name'.")));
	table_close(table, NoLock);
	return choice.shape;
}
