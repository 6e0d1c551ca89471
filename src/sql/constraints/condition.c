/*
 * condition.c
 *		Reading the predicate of a constraint.
 *
 * The caller's text is never pasted into a statement.  It is parsed by itself,
 * as one expression, and the server writes that out again with qualified names.
 */
#include "postgres.h"

#include "access/relation.h"
#include "nodes/nodeFuncs.h"
#include "parser/parse_clause.h"
#include "parser/parse_collate.h"
#include "parser/parse_relation.h"
#include "parser/parser.h"
#include "utils/builtins.h"
#include "utils/guc.h"
#include "utils/rel.h"
#include "utils/ruleutils.h"

/* Make an error point into the predicate, and not into the CALL. */
static void
show_predicate(void *predicate)
{
	int position = geterrposition();

	if (position > 0)
	{
		errposition(0);
		internalerrposition(position);
		internalerrquery(predicate);
	}
	errcontext("predicate of a segsweep constraint");
}

/* The parser takes * for an expression, but only SELECT can expand it. */
static bool
is_star(Node *node)
{
	return IsA(node, ColumnRef) &&
		   IsA(linitial(((ColumnRef *) node)->fields), A_Star);
}

/* This mode of the parser takes all that can follow SELECT. */
static Node *
parse_expression(const char *text)
{
	RawStmt *raw =
		linitial_node(RawStmt, raw_parser(text, RAW_PARSE_PLPGSQL_EXPR));
	SelectStmt *select = castNode(SelectStmt, raw->stmt);
	SelectStmt *bare = makeNode(SelectStmt);
	ResTarget *target = list_length(select->targetList) == 1
							? linitial_node(ResTarget, select->targetList)
							: NULL;

	bare->targetList = select->targetList;
	bare->limitOption = select->limitOption;
	if (!equal(select, bare) || target == NULL || target->name != NULL ||
		is_star(target->val))
		ereport(ERROR, (errcode(ERRCODE_SYNTAX_ERROR),
						errmsg("predicate must be one expression"),
						errhint("Pass what would follow WHERE.")));
	return target->val;
}

static Node *
resolve(Relation table, char *predicate, const char *search_path)
{
	ErrorContextCallback context = {error_context_stack, show_predicate,
									predicate};
	ParseState *state = make_parsestate(NULL);
	int level = NewGUCNestLevel();
	Node *condition;

	set_config_option("search_path", search_path, PGC_USERSET, PGC_S_SESSION,
					  GUC_ACTION_SAVE, true, 0, false);
	error_context_stack = &context;
	state->p_sourcetext = predicate;
	addNSItemToQuery(state,
					 addRangeTableEntryForRelation(
						 state, table, AccessShareLock, NULL, false, true),
					 false, true, true);
	condition = transformWhereClause(state, parse_expression(predicate),
									 EXPR_KIND_INDEX_PREDICATE, "WHERE");
	assign_expr_collations(state, condition);
	error_context_stack = context.previous;
	AtEOXact_GUC(true, level);
	free_parsestate(state);
	return condition;
}

static bool
list_operators(Node *node, void *arg)
{
	List **operators = arg;

	if (node == NULL)
		return false;
	if (IsA(node, OpExpr) || IsA(node, DistinctExpr) || IsA(node, NullIfExpr))
		*operators = lappend_oid(*operators, ((OpExpr *) node)->opno);
	else if (IsA(node, RowCompareExpr))
		*operators = list_concat(*operators, ((RowCompareExpr *) node)->opnos);
	return expression_tree_walker(node, list_operators, operators);
}

/* A few forms have no place for the schemas of their operators. */
static void
require_same_operators(Node *meant, Node *written)
{
	List *operators[2] = {NIL, NIL};

	list_operators(meant, &operators[0]);
	list_operators(written, &operators[1]);
	if (!equal(operators[0], operators[1]))
		ereport(ERROR,
				(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				 errmsg("predicate would change its meaning in a dump"),
				 errhint("Write plain operators in place of IS DISTINCT FROM, "
						 "NULLIF, a simple CASE or a row comparison.")));
}

PG_FUNCTION_INFO_V1(segsweep_constraint_condition);
Datum
segsweep_constraint_condition(PG_FUNCTION_ARGS)
{
	Relation table = relation_open(PG_GETARG_OID(0), AccessShareLock);
	Node *condition = resolve(table, text_to_cstring(PG_GETARG_TEXT_PP(1)),
							  text_to_cstring(PG_GETARG_TEXT_PP(2)));
	char *text =
		deparse_expression(condition,
						   deparse_context_for(RelationGetRelationName(table),
											   RelationGetRelid(table)),
						   false, false);

	require_same_operators(condition,
						   resolve(table, text, "pg_catalog, pg_temp"));
	relation_close(table, AccessShareLock);
	PG_RETURN_TEXT_P(cstring_to_text(text));
}
