# Of two open transactions that write a crossing pair, only one commits, at
# each isolation level.

setup
{
	CREATE TABLE roads (id int, seg lseg, EXCLUDE USING gist (seg WITH &&!));
	INSERT INTO roads VALUES (0, '[(7,7),(8,8)]');
}

teardown { DROP TABLE roads; }

session a
step a_committed { BEGIN ISOLATION LEVEL READ COMMITTED; }
step a_repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step a_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step a_insert { INSERT INTO roads VALUES (1, '[(0,0),(2,2)]'); }
step a_commit { COMMIT; }
step a_rollback { ROLLBACK; }

session b
step b_committed { BEGIN ISOLATION LEVEL READ COMMITTED; }
step b_repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step b_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step b_snapshot { SELECT count(*) FROM roads; }
step b_cross { INSERT INTO roads VALUES (2, '[(0,2),(2,0)]'); }
step b_move_across { UPDATE roads SET seg = '[(0,2),(2,0)]' WHERE id = 0; }
step b_join { INSERT INTO roads VALUES (2, '[(2,2),(2,0)]'); }
step b_commit { COMMIT; }
step rows { SELECT id, seg FROM roads ORDER BY id; }

# The second writer waits, and fails when the first commits.
permutation a_committed b_committed a_insert b_cross a_commit b_commit rows
permutation a_repeatable b_repeatable a_insert b_cross a_commit b_commit rows
permutation a_serializable b_serializable a_insert b_cross a_commit b_commit rows

# After a rollback, the waiter goes through.
permutation a_committed b_committed a_insert b_cross a_rollback b_commit rows
permutation a_repeatable b_repeatable a_insert b_cross a_rollback b_commit rows
permutation a_serializable b_serializable a_insert b_cross a_rollback b_commit rows

# A row that the writer's snapshot cannot see still counts.
permutation a_committed b_committed b_snapshot a_insert a_commit b_cross b_commit rows
permutation a_repeatable b_repeatable b_snapshot a_insert a_commit b_cross b_commit rows
permutation a_serializable b_serializable b_snapshot a_insert a_commit b_cross b_commit rows

# An update waits as an insert does.
permutation a_committed b_committed a_insert b_move_across a_commit b_commit rows

# A permitted contact does not wait.
permutation a_committed b_committed a_insert b_join b_commit a_commit rows
