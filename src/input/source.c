/*
 * source.c
 *		A source of rows: the name of a table or view, or else a query.
 *
 * A name stands for the query of its id and its shape, so rights and row
 * security apply to both alike.
 */
#include "postgres.h"

#include "access/table.h"
#include "catalog/namespace.h"
#include "parser/scansup.h"
#include "utils/builtins.h"
#include "utils/varlena.h"

#include "input/columns.h"
#include "input/source.h"
#include "input/table_columns.h"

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

/*
 * Return the query that a source stands for: itself, unless it is a name.  A
 * table that it names stays locked.
 */
const char *
source_query(const char *source)
{
	List *name;
	Relation table;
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
	query = table_query(table);
	table_close(table, NoLock);
	return query;
}
