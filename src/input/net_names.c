/*
 * net_names.c
 *		Numbering nets, which are values of any type with equality.
 *
 * Equality is that of the type's default operator class, as in GROUP BY.  Some
 * types can only be hashed, and some only sorted.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/builtins.h"

#include "base/sort.h"
#include "input/net_names.h"

/* Describe a type, or raise an error if it has no equality. */
NetType
net_type_of(Oid oid, Oid collation)
{
	TypeCacheEntry *entry = lookup_type_cache(
		oid, TYPECACHE_EQ_OPR_FINFO | TYPECACHE_HASH_PROC_FINFO |
				 TYPECACHE_CMP_PROC_FINFO);

	if (!OidIsValid(entry->eq_opr) ||
		(!OidIsValid(entry->hash_proc) && !OidIsValid(entry->cmp_proc)))
		ereport(ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH),
				 errmsg("net type %s has no equality", format_type_be(oid)),
				 errhint("Cast the net to a type that GROUP BY takes, such as "
						 "bigint or text.")));
	return (NetType){entry, collation,
					 hash_is_reliable(oid, collation) ||
						 !OidIsValid(entry->cmp_proc)};
}

/*
 * Until it has a value it takes nothing from the budget, as there may be many.
 */
NetNames *
net_names_create(NetType type, Budget *budget)
{
	NetNames *names = MemoryContextAllocZero(budget->context, sizeof(NetNames));

	names->type = type;
	pair_map_init(&names->by_hash, budget);
	return names;
}

/* Leave the names empty, and return what they were, for net_names_free(). */
NetNames
net_names_take(NetNames *names)
{
	NetNames old = *names;

	*names = (NetNames){.type = old.type};
	pair_map_init(&names->by_hash, old.by_hash.budget);
	return old;
}

void
net_names_free(NetNames *names)
{
	Budget *budget = names->by_hash.budget;

	budget_free(budget, names->values);
	budget_free(budget, names->by_order.block);
	id_arena_free(&names->arena, budget);
	pair_map_clear(&names->by_hash);
}

static uint32
add_value(NetNames *names, Datum value)
{
	const TypeCacheEntry *type = names->type.entry;
	Budget *budget = names->by_hash.budget;

	if (!type->typbyval)
		value = id_copy(value, type->typlen, &names->arena, budget);
	BUDGET_RESERVE(budget, names->values, names->capacity, names->count,
				   STORE_MAX_SEGMENTS);
	names->values[names->count] = value;
	return names->count++;
}

/* Values with one hash are keyed by their turn among those. */
static uint32
number_by_hash(NetNames *names, Datum value)
{
	TypeCacheEntry *type = names->type.entry;
	Oid collation = names->type.collation;
	uint32 hash = DatumGetUInt32(
		FunctionCall1Coll(&type->hash_proc_finfo, collation, value));

	for (uint32 turn = 0;; turn++)
	{
		bool found;
		PairEntry *entry = pair_map_insert(&names->by_hash, turn, hash, &found);

		if (!found)
			return entry->value = add_value(names, value);
		if (DatumGetBool(FunctionCall2Coll(&type->eq_opr_finfo, collation,
										   value, names->values[entry->value])))
			return entry->value;
		CHECK_FOR_INTERRUPTS();
	}
}

static int
compare_values(const NetNames *names, Datum a, Datum b)
{
	return DatumGetInt32(FunctionCall2Coll(&names->type.entry->cmp_proc_finfo,
										   names->type.collation, a, b));
}

/* No node is ever deleted, so node n + 1 is that of value n. */
static uint32
number_by_order(NetNames *names, Datum value)
{
	Tree *tree = &names->by_order;
	NodeId below = NO_NODE;

	if (tree->nodes == NULL)
		tree_init(tree, names->by_hash.budget, STORE_MAX_SEGMENTS);
	for (NodeId node = tree->root; node != NO_NODE;)
	{
		int order = compare_values(names, value, names->values[node - 1]);

		if (order == 0)
			return node - 1;
		below = order > 0 ? node : below;
		node = tree_node(tree, node)->child[order > 0];
	}
	tree_insert(tree, below);
	return add_value(names, value);
}

/* The number of a value, which is the next one if the value is new. */
uint32
net_names_number(NetNames *names, Datum value)
{
	return names->type.is_hashed ? number_by_hash(names, value)
								 : number_by_order(names, value);
}

static int
compare_numbered(uint32 a, uint32 b, const void *arg)
{
	const NetNames *names = arg;

	return compare_values(names, names->values[a], names->values[b]);
}

/* Renumber the names of owners by their values, which must have an order. */
void
net_names_rank_owners(const NetNames *names, Store *store)
{
	Budget *budget = &store->budget;
	SortList order = {0};
	uint32 *ranks = budget_alloc(budget, names->count * sizeof(uint32));

	for (uint32 i = 0; i < names->count; i++)
		sort_list_add(&order, budget, 0, i);
	sort_items(budget, order.items, order.count, compare_numbered, names);
	for (uint32 i = 0; i < order.count; i++)
		ranks[order.items[i].index] = i;
	for (uint32 i = 0; i < store->owner_count; i++)
	{
		Owner *owner = store_owner(store, i);

		CHECK_FOR_INTERRUPTS();
		if (owner->name != NO_NAME)
			owner->name = ranks[owner->name];
	}
	budget_free(budget, order.items);
	budget_free(budget, ranks);
}
