/*
 * net_names.h
 *		Numbering nets, which are values of any type with equality.
 */
#ifndef SEGSWEEP_NET_NAMES_H
#define SEGSWEEP_NET_NAMES_H

#include "utils/typcache.h"

#include "base/pair_map.h"
#include "input/equality.h"
#include "input/ids.h"
#include "sweep/store.h"
#include "sweep/tree.h"

typedef struct NetType
{
	TypeCacheEntry *entry;
	Oid collation;
	bool is_hashed; /* or else sorted */
} NetType;

/* The distinct values so far, found by hash or, failing that, by order. */
typedef struct NetNames
{
	NetType type;
	Datum *values; /* by number */
	uint32 count;
	uint32 capacity;
	IdArena arena;
	PairMap by_hash;
	Tree by_order;
} NetNames;

extern NetType net_type_of(Oid oid, Oid collation);
extern NetNames *net_names_create(NetType type, Budget *budget);
extern NetNames net_names_take(NetNames *names);
extern void net_names_free(NetNames *names);
extern uint32 net_names_number(NetNames *names, Datum value);
extern void net_names_rank_owners(const NetNames *names, Store *store);

#endif
