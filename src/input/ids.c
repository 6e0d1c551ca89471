/*
 * ids.c
 *		Row ids of any type that has a default order.
 */
#include "postgres.h"

#include "access/detoast.h"
#include "fmgr.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

#include "input/ids.h"

#define FIRST_BLOCK_SIZE 128
#define MAX_BLOCK_SIZE (1024 * 1024)

/* Describe a type, or raise an error if it cannot be ordered. */
IdType *
id_type_create(Oid oid, Oid collation, MemoryContext context)
{
	TypeCacheEntry *entry = lookup_type_cache(oid, TYPECACHE_LT_OPR);
	IdType *type;

	if (!OidIsValid(entry->lt_opr))
		ereport(ERROR, (errcode(ERRCODE_DATATYPE_MISMATCH),
						errmsg("id type %s has no order", format_type_be(oid)),
						errhint("Cast the id to an ordered type, such as "
								"bigint or text.")));

	type = MemoryContextAllocZero(context, sizeof(IdType));
	type->oid = oid;
	type->length = entry->typlen;
	type->by_value = entry->typbyval;
	type->align = entry->typalign;
	type->order.ssup_cxt = context;
	type->order.ssup_collation = collation;
	PrepareSortSupportFromOrderingOp(entry->lt_opr, &type->order);
	return type;
}

static char *
add_block(IdArena *arena, Size size, Budget *budget)
{
	void **block = budget_alloc(budget, MAXALIGN(sizeof(void *)) + size);

	*block = arena->blocks;
	arena->blocks = block;
	return (char *) block + MAXALIGN(sizeof(void *));
}

void
id_arena_free(IdArena *arena, Budget *budget)
{
	while (arena->blocks != NULL)
	{
		void **block = arena->blocks;

		CHECK_FOR_INTERRUPTS();
		arena->blocks = *block;
		budget_free(budget, block);
	}
	*arena = (IdArena){0};
}

static char *
arena_take(IdArena *arena, Size size, Budget *budget)
{
	char *result;

	size = MAXALIGN(size);
	if (size > arena->room)
	{
		arena->block_size = Max(arena->block_size * 2, FIRST_BLOCK_SIZE);
		arena->block_size = Min(arena->block_size, MAX_BLOCK_SIZE);
		if (size > arena->block_size / 4)
			return add_block(arena, size, budget);
		arena->room = arena->block_size - MAXALIGN(sizeof(void *));
		arena->next = add_block(arena, arena->room, budget);
	}
	result = arena->next;
	arena->next += size;
	arena->room -= size;
	return result;
}

/* A lasting, detoasted copy of a value that is passed by reference. */
Datum
id_copy(Datum id, int16 length, IdArena *arena, Budget *budget)
{
	void *plain = length == -1 ? (void *) PG_DETOAST_DATUM(id)
							   : (void *) DatumGetPointer(id);
	Size size = datumGetSize(PointerGetDatum(plain), false, length);
	char *copy = arena_take(arena, size, budget);

	memcpy(copy, plain, size);
	if (plain != DatumGetPointer(id))
		pfree(plain);
	return PointerGetDatum(copy);
}

/* The size of that copy. */
Size
id_copy_size(Datum id, int16 length)
{
	return length == -1 ? toast_raw_datum_size(id)
						: datumGetSize(id, false, length);
}

char *
id_to_cstring(const IdType *type, Datum id)
{
	Oid output;
	bool is_varlena;

	getTypeOutputInfo(type->oid, &output, &is_varlena);
	return OidOutputFunctionCall(output, id);
}
