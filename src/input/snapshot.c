/*
 * snapshot.c
 *		The snapshot of a user's query, and whether its tables can serve it.
 *
 * TRUNCATE, a rewrite by ALTER TABLE, and dropping a table for a new one all
 * leave nothing for older snapshots to see.  A SELECT then takes the table for
 * empty, which for us would read as "no conflict".  So we take as late a
 * snapshot as we may, and raise an error if that is still too early.
 *
 * The catalog, read under that snapshot, shows which tables have new storage.
 * VACUUM FULL and CLUSTER make new storage too, and only the rows that they
 * kept tell them from the others.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/sysattr.h"
#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "catalog/pg_inherits.h"
#include "miscadmin.h"
#include "nodes/pathnodes.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "input/snapshot.h"

#if PG_VERSION_NUM < 160000
#define rd_firstRelfilelocatorSubid rd_firstRelfilenodeSubid
#endif

/* What has become of a table's storage since the snapshot. */
typedef enum Storage
{
	STORAGE_SAME,
	STORAGE_REPLACED,
	STORAGE_CREATED
} Storage;

typedef enum Writer
{
	WRITER_ANY,
	WRITER_THIS_TRANSACTION,
	WRITER_OTHER
} Writer;

/*
 * Push the snapshot that a plain SELECT would get, now that its locks are held.
 * The calling statement's own changes stay unseen.
 */
void
snapshot_push_fresh(void)
{
	CommandId statement = GetActiveSnapshot()->curcid;

	PushCopiedSnapshot(GetTransactionSnapshot());
	GetActiveSnapshot()->curcid = statement;
}

/*
 * A table that has taken another name may have replaced its bearer.  The
 * snapshot sees two versions of an entry if we have updated a later one.
 */
static Storage
storage_since(Relation table, Snapshot snapshot)
{
	Relation catalog = table_open(RelationRelationId, AccessShareLock);
	Storage storage = STORAGE_CREATED;
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple tuple;

	ScanKeyInit(&key, Anum_pg_class_oid, BTEqualStrategyNumber, F_OIDEQ,
				ObjectIdGetDatum(RelationGetRelid(table)));
	scan =
		systable_beginscan(catalog, ClassOidIndexId, true, snapshot, 1, &key);
	while (storage != STORAGE_REPLACED &&
		   HeapTupleIsValid(tuple = systable_getnext(scan)))
	{
		Form_pg_class entry = (Form_pg_class) GETSTRUCT(tuple);
		bool is_same =
			entry->relfilenode == table->rd_rel->relfilenode &&
			entry->relnamespace == RelationGetNamespace(table) &&
			namestrcmp(&entry->relname, RelationGetRelationName(table)) == 0;

		storage = is_same ? STORAGE_SAME : STORAGE_REPLACED;
	}
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return storage;
}

/* The OIDs of a table's children or partitions; for NULL, the present ones. */
static List *
children_of(Relation table, Snapshot snapshot)
{
	Relation catalog = table_open(InheritsRelationId, AccessShareLock);
	List *children = NIL;
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple tuple;

	ScanKeyInit(&key, Anum_pg_inherits_inhparent, BTEqualStrategyNumber,
				F_OIDEQ, ObjectIdGetDatum(RelationGetRelid(table)));
	scan = systable_beginscan(catalog, InheritsParentIndexId, true, snapshot, 1,
							  &key);
	while (HeapTupleIsValid(tuple = systable_getnext(scan)))
	{
		Form_pg_inherits link = (Form_pg_inherits) GETSTRUCT(tuple);

		if (!link->inhdetachpending)
			children = lappend_oid(children, link->inhrelid);
	}
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return children;
}

static bool
has_lost_child(Relation table, Snapshot snapshot)
{
	List *then = children_of(table, snapshot);
	List *now = children_of(table, NULL);

	return !equal(then, now) && list_difference_oid(then, now) != NIL;
}

static Writer
writer_of(TupleTableSlot *row)
{
	bool is_null;
	Datum xmin =
		slot_getsysattr(row, MinTransactionIdAttributeNumber, &is_null);

	return TransactionIdIsCurrentTransactionId(DatumGetTransactionId(xmin))
			   ? WRITER_THIS_TRANSACTION
			   : WRITER_OTHER;
}

/* Only a heap knows the writers of its rows. */
static bool
has_row(Relation table, Snapshot snapshot, Writer writer)
{
	TupleTableSlot *row = table_slot_create(table, NULL);
	TableScanDesc scan =
		table_beginscan_strat(table, snapshot, 0, NULL, true, false);
	bool found = false;

	while (!found && table_scan_getnextslot(scan, ForwardScanDirection, row))
	{
		CHECK_FOR_INTERRUPTS();
		found = writer == WRITER_ANY || writer_of(row) == writer;
	}
	ExecDropSingleTupleTableSlot(row);
	table_endscan(scan);
	return found;
}

/* Whether a table's new storage has the snapshot's rows, or else all it has. */
static bool
new_storage_serves(Relation table, Snapshot snapshot)
{
	if (table->rd_tableam != GetHeapamTableAmRoutine())
		return false;

	/* These were copied as they were, or are frozen, as REFRESH leaves them. */
	if (has_row(table, snapshot, WRITER_OTHER))
		return true;

	/* We may have written these since, so they prove nothing about others. */
	if (has_row(table, snapshot, WRITER_THIS_TRANSACTION))
		return !has_row(table, SnapshotSelf, WRITER_OTHER);

	/* VACUUM FULL and CLUSTER count the rows; TRUNCATE forgets the count. */
	return table->rd_rel->reltuples >= 0 &&
		   !has_row(table, SnapshotSelf, WRITER_ANY);
}

/*
 * Storage that this transaction made is truncated in place, and the catalog has
 * no trace of that.  It looks the same as a table that was empty.
 */
static bool
seems_refilled(Relation table, Snapshot snapshot)
{
	return (table->rd_createSubid != InvalidSubTransactionId ||
			table->rd_firstRelfilelocatorSubid != InvalidSubTransactionId) &&
		   snapshot->curcid < GetCurrentCommandId(false) &&
		   !has_row(table, snapshot, WRITER_ANY) &&
		   has_row(table, SnapshotSelf, WRITER_ANY);
}

/* Whether the active snapshot can read a table, apart from its children. */
static bool
table_serves(Relation table, bool is_parent, bool is_child)
{
	Snapshot snapshot = GetActiveSnapshot();
	Storage storage = storage_since(table, snapshot);

	/* A new child replaces nothing, or else its parent has lost one. */
	if (storage == STORAGE_CREATED && is_child)
		return true;
	if (is_parent && has_lost_child(table, snapshot))
		return false;
	if (!RELKIND_HAS_STORAGE(table->rd_rel->relkind))
		return storage == STORAGE_SAME;
	return storage == STORAGE_SAME ? !seems_refilled(table, snapshot)
								   : new_storage_serves(table, snapshot);
}

static void
reject_table(Relation table, bool is_parent, bool is_child)
{
	bool is_own_doing;

	PushCopiedSnapshot(GetActiveSnapshot());
	UpdateActiveSnapshotCommandId();
	is_own_doing = table_serves(table, is_parent, is_child);
	PopActiveSnapshot();

	ereport(
		ERROR,
		(errcode(is_own_doing ? ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE
							  : ERRCODE_T_R_SERIALIZATION_FAILURE),
		 errmsg("table \"%s\" has been truncated, rewritten or replaced since "
				"the query's snapshot",
				RelationGetRelationName(table)),
		 errdetail("The query could miss its rows."),
		 is_own_doing
			 ? errhint("Change the table before the statement or cursor "
					   "begins, or after its rows are fetched.")
			 : errhint(
				   "Retry the transaction, and begin it with LOCK TABLE.")));
}

/* Raise an error unless the active snapshot can read all a plan's tables. */
void
snapshot_check_tables(const PlannedStmt *plan)
{
	Bitmapset *children = NULL;
	ListCell *cell;

	foreach (cell, plan->appendRelations)
	{
		const AppendRelInfo *link = lfirst(cell);

		if (OidIsValid(link->parent_reloid))
			children = bms_add_member(children, (int) link->child_relid);
	}
	foreach (cell, plan->rtable)
	{
		const RangeTblEntry *entry = lfirst(cell);
		bool is_child =
			bms_is_member(foreach_current_index(cell) + 1, children);
		Relation table;

		CHECK_FOR_INTERRUPTS();
		if (entry->rtekind != RTE_RELATION ||
			(entry->relkind != RELKIND_RELATION &&
			 entry->relkind != RELKIND_PARTITIONED_TABLE &&
			 entry->relkind != RELKIND_MATVIEW))
			continue;
		table = table_open(entry->relid, AccessShareLock);
		if (!table_serves(table, entry->inh, is_child))
			reject_table(table, entry->inh, is_child);
		table_close(table, NoLock);
	}
}
