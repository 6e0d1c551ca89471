/*
 * failing_allocator.c
 *		Makes the extension's n-th allocation fail, as if memory had run out.
 *
 * A test build links this in, with ld's --wrap for each WRAP line below: the
 * server's allocators, and the server functions that allocate on our behalf.
 */
#include "postgres.h"

#include "fmgr.h"

static int countdown;

/* Arm the failure; 0 disarms it.  Returns what was left of the last count. */
PG_FUNCTION_INFO_V1(fail_allocation);
Datum
fail_allocation(PG_FUNCTION_ARGS)
{
	int left = countdown;

	countdown = PG_GETARG_INT32(0);
	PG_RETURN_INT32(left);
}

static void
count_allocation(void)
{
	if (countdown > 0 && --countdown == 0)
		ereport(ERROR,
				(errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory")));
}

/* Each takes at most six integers or pointers, which travel in registers. */
typedef Datum Allocator(Datum, Datum, Datum, Datum, Datum, Datum);

#define WRAP(name)                                                             \
	extern Allocator real_##name __asm__("__real_" #name);                     \
	extern Allocator wrap_##name __asm__("__wrap_" #name);                     \
	Datum wrap_##name(Datum a, Datum b, Datum c, Datum d, Datum e, Datum f)    \
	{                                                                          \
		count_allocation();                                                    \
		return real_##name(a, b, c, d, e, f);                                  \
	}                                                                          \
	extern int no_such_variable

WRAP(palloc);
WRAP(palloc0);
WRAP(repalloc_huge);
WRAP(MemoryContextAlloc);
WRAP(MemoryContextAllocHuge);
WRAP(MemoryContextAllocZero);
#if PG_VERSION_NUM < 170000
WRAP(MemoryContextAllocZeroAligned);
#endif
WRAP(AllocSetContextCreateInternal);
WRAP(CreateTupleDescCopy);
WRAP(OidOutputFunctionCall);
WRAP(SendFunctionCall);
WRAP(construct_array);
WRAP(cstring_to_text);
WRAP(cstring_to_text_with_len);
WRAP(datumCopy);
WRAP(initStringInfo);
WRAP(pg_detoast_datum);
WRAP(text_to_cstring);
WRAP(tuplestore_begin_heap);
WRAP(tuplestore_putvalues);
