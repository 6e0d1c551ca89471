# Of two open transactions that write overlapping parcels, only one commits.
# Neighbours never wait for each other.

setup
{
	SET client_min_messages = warning;
	CREATE TABLE parcels (id int PRIMARY KEY, late boolean, outline polygon);
	CALL segsweep_add_constraint('parcels', 'outline', 'borders', predicate => 'NOT late');
	CALL segsweep_add_constraint('parcels', 'outline', 'borders', predicate => 'late',
								 deferred => true);
	CREATE PROCEDURE claim(id int, corners box) AS $$
		INSERT INTO parcels VALUES (id, current_setting('test.late')::boolean, corners)
	$$ LANGUAGE sql;
	RESET client_min_messages;
}

teardown { DROP TABLE parcels; DROP PROCEDURE claim; }

session a
step a_immediate { BEGIN; SET LOCAL test.late = false; CALL claim(1, '(0,0),(4,4)'); }
step a_deferred { BEGIN; SET LOCAL test.late = true; CALL claim(1, '(0,0),(4,4)'); }
step a_commit { COMMIT; }
step a_rollback { ROLLBACK; }

session b
step b_immediate { BEGIN; SET LOCAL test.late = false; }
step b_deferred { BEGIN; SET LOCAL test.late = true; }
step b_serializable { SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; }
step b_overlap { CALL claim(2, '(2,0),(6,4)'); }
step b_inside { CALL claim(2, '(1,1),(2,2)'); }
step b_around { CALL claim(2, '(-1,-1),(5,5)'); }
step b_beside { CALL claim(2, '(4,0),(8,4)'); }
step b_give_way { UPDATE parcels SET outline = box '(4,0),(6,4)' WHERE id = 2; }
step b_commit { COMMIT; }
step rows { SELECT id FROM parcels ORDER BY id; }

# Immediate: the second writer waits at its write.
permutation a_immediate b_immediate b_overlap a_commit b_commit rows
permutation a_immediate b_immediate b_inside a_commit b_commit rows
permutation a_immediate b_immediate b_serializable b_around a_commit b_commit rows
permutation a_immediate b_immediate b_overlap a_rollback b_commit rows
permutation a_immediate b_immediate b_beside b_commit a_commit rows

# Deferred: it waits at its commit, and can mend its parcel until then.
permutation a_deferred b_deferred b_overlap b_commit a_commit rows
permutation a_deferred b_deferred b_inside b_commit a_commit rows
permutation a_deferred b_deferred b_serializable b_around a_commit b_commit rows
permutation a_deferred b_deferred b_overlap b_commit a_rollback rows
permutation a_deferred b_deferred b_beside b_commit a_commit rows
permutation a_deferred b_deferred b_overlap b_give_way b_commit a_commit rows
