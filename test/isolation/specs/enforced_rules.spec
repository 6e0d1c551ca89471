# Of two open transactions whose rows break a rule together, only one commits, at
# each isolation level. What the rule's number lets pass never waits.

setup
{
	SET client_min_messages = error;
	CREATE TABLE parcels (id int PRIMARY KEY, outline polygon);
	CREATE TABLE masts (id int PRIMARY KEY, spot point);
	CALL segsweep_enforce('no overlaps', 'parcels', min_size => 1, deferred => true);
	CALL segsweep_enforce('apart', 'masts', within => 5);
	RESET client_min_messages;
}

teardown { DROP TABLE parcels, masts; }

session a
step a_committed { BEGIN ISOLATION LEVEL READ COMMITTED; }
step a_repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step a_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step a_mast { INSERT INTO masts VALUES (1, '(0,0)'); }
step a_parcel { INSERT INTO parcels VALUES (1, box '(0,0),(4,4)'); }
step a_commit { COMMIT; }
step a_rollback { ROLLBACK; }

session b
step b_committed { BEGIN ISOLATION LEVEL READ COMMITTED; }
step b_repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step b_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step b_snapshot { SELECT FROM masts, parcels; }
step b_near { INSERT INTO masts VALUES (2, '(3,4)'); }
step b_clear { INSERT INTO masts VALUES (2, '(4,4)'); }
step b_overlap { INSERT INTO parcels VALUES (2, box '(3,3),(8,8)'); }
step b_sliver { UPDATE parcels SET outline = box '(3.5,3),(8,8)' WHERE id = 2; }
step b_commit { COMMIT; }
step rows { SELECT array(SELECT id FROM masts UNION ALL SELECT id FROM parcels ORDER BY 1); }

# Immediate: the second writer waits at its write.
permutation a_committed b_committed a_mast b_near a_commit b_commit rows
permutation a_repeatable b_repeatable a_mast b_near a_commit b_commit rows
permutation a_serializable b_serializable a_mast b_near a_commit b_commit rows
permutation a_serializable b_serializable a_mast b_near a_rollback b_commit rows
permutation a_committed b_committed a_mast b_clear b_commit a_commit rows

# Deferred: it waits at its commit, and can give way until then.
permutation a_committed b_committed a_parcel b_overlap b_commit a_commit rows
permutation a_repeatable b_repeatable a_parcel b_overlap b_commit a_commit rows
permutation a_serializable b_serializable a_parcel b_overlap b_commit a_commit rows
permutation a_serializable b_serializable a_parcel b_overlap b_commit a_rollback rows
permutation a_committed b_committed a_parcel b_overlap b_sliver b_commit a_commit rows

# A row that the writer's snapshot cannot see still counts.
permutation a_committed b_committed b_snapshot a_mast a_commit b_near b_commit rows
permutation a_committed b_repeatable b_snapshot a_mast a_commit b_near b_commit rows
permutation a_committed b_serializable b_snapshot a_mast a_commit b_near b_commit rows
permutation a_committed b_committed b_snapshot a_parcel a_commit b_overlap b_commit rows
permutation a_committed b_repeatable b_snapshot a_parcel a_commit b_overlap b_commit rows
permutation a_committed b_serializable b_snapshot a_parcel a_commit b_overlap b_commit rows
