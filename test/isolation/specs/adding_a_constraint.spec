# Each procedure locks the table before it looks at the rows, so no
# crossing slips in between the check and the constraint.

setup
{
	CREATE TABLE roads (id int PRIMARY KEY, seg lseg);
	INSERT INTO roads VALUES (1, '[(0,0),(2,2)]');
}

teardown { DROP TABLE roads; }

session writer
setup { BEGIN; }
step cross { INSERT INTO roads VALUES (2, '[(0,2),(2,0)]'); }
step writer_commit { COMMIT; }
step writer_rollback { ROLLBACK; }

session owner
setup { BEGIN; SET LOCAL client_min_messages = warning; }
step constrain { CALL segsweep_add_constraint('roads', 'seg'); }
step enforce { CALL segsweep_enforce('apart', 'roads'); }
step owner_commit { COMMIT; }

permutation cross constrain writer_commit owner_commit
permutation cross constrain writer_rollback owner_commit
permutation constrain cross owner_commit writer_commit

permutation cross enforce writer_commit owner_commit
permutation cross enforce writer_rollback owner_commit
permutation enforce cross owner_commit writer_commit
