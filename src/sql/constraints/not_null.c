/*
 * not_null.c
 *		Keeping NULLs from a constraint that would let them through unchecked.
 *
 * The procedure finds such a column NOT NULL, but that can be dropped later.
 * This check is part of the index expression, and lasts as long as it does.
 */
#include "postgres.h"

#include "fmgr.h"

PG_FUNCTION_INFO_V1(segsweep_constraint_not_null);
Datum
segsweep_constraint_not_null(PG_FUNCTION_ARGS)
{
	if (PG_ARGISNULL(0))
		ereport(ERROR,
				(errcode(ERRCODE_NOT_NULL_VIOLATION),
				 errmsg("null value in a column that a segsweep constraint "
						"needs to be NOT NULL"),
				 errdetail("The row could not be compared with the others."),
				 errhint("Give it a value in the constraint's net column, and "
						 "in each column of per that was NOT NULL.")));
	PG_RETURN_DATUM(PG_GETARG_DATUM(0));
}
