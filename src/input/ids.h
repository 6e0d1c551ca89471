/*
 * ids.h
 *		Row ids of any type that has a default order.
 */
#ifndef SEGSWEEP_IDS_H
#define SEGSWEEP_IDS_H

#include "utils/sortsupport.h"

#include "base/budget.h"

typedef struct IdType
{
	Oid oid;
	int16 length;
	bool by_value;
	char align;
	SortSupportData order;
} IdType;

/* Packs the copies of ids that are passed by reference.  Starts as zeros. */
typedef struct IdArena
{
	void *blocks; /* each starts with the address of the next */
	char *next;
	uint32 room;
	uint32 block_size;
} IdArena;

extern IdType *id_type_create(Oid oid, Oid collation, MemoryContext context);
extern Datum id_copy(Datum id, int16 length, IdArena *arena, Budget *budget);
extern Size id_copy_size(Datum id, int16 length);
extern void id_arena_free(IdArena *arena, Budget *budget);
extern char *id_to_cstring(const IdType *type, Datum id);

#endif
