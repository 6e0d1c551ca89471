/*
 * names.c
 *		The names that a constraint takes where the caller gives none.
 *
 * Ours are named, since some extensions that relay DDL garble an unnamed
 * EXCLUDE.  But the names must stay those that scripts have come to expect.
 */
#include "postgres.h"

#include "catalog/pg_constraint.h"
#include "catalog/pg_type.h"
#include "commands/defrem.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "input/table_columns.h"

static char *
table_name(Oid table)
{
	char *name = get_rel_name(table);

	if (name == NULL)
		ereport(ERROR, (errcode(ERRCODE_UNDEFINED_TABLE),
						errmsg("there is no table with OID %u", table)));
	return name;
}

static List *
column_names(ArrayType *array)
{
	List *names = NIL;
	Datum *items;
	int count;

	deconstruct_array(array, NAMEOID, NAMEDATALEN, false, TYPALIGN_CHAR, &items,
					  NULL, &count);
	for (int i = 0; i < count; i++)
		names = lappend(names, makeString(NameStr(*DatumGetName(items[i]))));
	return names;
}

/* An index numbers a column whose name it already has. */
static char *
unused_name(char *column, const List *used)
{
	char *name = column;

	for (int number = 1; list_member(used, makeString(name)); number++)
	{
		char *digits = psprintf("%d", number);
		int room = NAMEDATALEN - 1 - (int) strlen(digits);

		name =
			psprintf("%.*s%s", pg_mbcliplen(column, (int) strlen(column), room),
					 column, digits);
	}
	return name;
}

PG_FUNCTION_INFO_V1(segsweep_constraint_exclusion_name);
Datum
segsweep_constraint_exclusion_name(PG_FUNCTION_ARGS)
{
	Oid table = PG_GETARG_OID(0);
	List *columns = column_names(PG_GETARG_ARRAYTYPE_P(1));
	List *used = NIL;
	StringInfoData joined;

	/* What lies past the length of a name would be cut off. */
	initStringInfo(&joined);
	for (int i = 0; i < list_length(columns) && joined.len < NAMEDATALEN; i++)
	{
		char *name = unused_name(strVal(list_nth(columns, i)), used);

		used = lappend(used, makeString(name));
		appendStringInfo(&joined, "%s%s", i > 0 ? "_" : "", name);
	}
	return DirectFunctionCall1(
		namein, CStringGetDatum(
					ChooseRelationName(table_name(table), joined.data, "excl",
									   get_rel_namespace(table), true)));
}

/* A CHECK is named after its column only if it has no other. */
PG_FUNCTION_INFO_V1(segsweep_constraint_check_name);
Datum
segsweep_constraint_check_name(PG_FUNCTION_ARGS)
{
	Oid table = PG_GETARG_OID(0);
	List *columns = column_names(PG_GETARG_ARRAYTYPE_P(1));
	char *column = list_length(columns) == 1 ? strVal(linitial(columns)) : NULL;

	return DirectFunctionCall1(namein, CStringGetDatum(ChooseConstraintName(
										   table_name(table), column, "check",
										   get_rel_namespace(table), NIL)));
}

PG_FUNCTION_INFO_V1(segsweep_constraint_shape_column);
Datum
segsweep_constraint_shape_column(PG_FUNCTION_ARGS)
{
	return DirectFunctionCall1(
		namein, CStringGetDatum(table_shape_column(PG_GETARG_OID(0))));
}
