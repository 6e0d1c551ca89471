/*
 * equality.c
 *		When equal values can differ in their bytes, or in their hashes.
 */
#include "postgres.h"

#include "access/transam.h"
#include "catalog/pg_type.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

#include "input/equality.h"

/*
 * Whether different strings can be equal under a collation, which may be none.
 */
bool
collation_is_loose(Oid collation)
{
	return OidIsValid(collation) && !get_collation_isdeterministic(collation);
}

/*
 * Whether a type has a hash that is the same for equal values, now and later.
 *
 * The hash of a row changes when its type gains or loses an attribute.  That of
 * a user's range ignores the order that the range was declared with.  Under a
 * loose collation, that of name ignores the collation, and that of text rests
 * on sort keys that change with the collation's library.
 */
bool
hash_is_reliable(Oid type, Oid collation)
{
	Oid base = getBaseType(type);
	Oid element = get_element_type(base);

	/* Asked for both, the cache gives no hash that is for another equality. */
	const TypeCacheEntry *entry =
		lookup_type_cache(base, TYPECACHE_EQ_OPR | TYPECACHE_HASH_PROC);

	if (!OidIsValid(entry->hash_proc) || collation_is_loose(collation))
		return false;
	if (OidIsValid(element))
		return hash_is_reliable(element, collation);
	if (entry->typtype == TYPTYPE_RANGE || entry->typtype == TYPTYPE_MULTIRANGE)
		return base < FirstNormalObjectId;
	return entry->typtype == TYPTYPE_BASE || entry->typtype == TYPTYPE_ENUM;
}
