# A table can gain a partition or a child while a check waits for its lock on
# another.  The check's snapshot then sees the new rows, so its plan must too.
# The only house in the lake is the new one.

setup
{
	CREATE TABLE houses (id int, outline polygon) PARTITION BY LIST (id);
	CREATE TABLE old_houses PARTITION OF houses FOR VALUES IN (1);
	INSERT INTO houses VALUES (1, box '(8,8),(9,9)');
	CREATE TABLE new_houses AS SELECT 2 AS id, polygon(box '(1,1),(2,2)') AS outline;
	CREATE TABLE sheds (LIKE houses);
	CREATE TABLE lakes AS SELECT 7 AS id, polygon(box '(0,0),(5,5)') AS outline;
}

teardown { DROP TABLE new_houses, houses, sheds, lakes; }

session writer
setup { BEGIN; LOCK lakes; }
step attach { ALTER TABLE houses ATTACH PARTITION new_houses FOR VALUES IN (2); }
step inherit { ALTER TABLE new_houses INHERIT sheds; }
step commit { COMMIT; }

session checker
step check_houses { SELECT ids FROM segsweep_check('no overlaps', 'houses', 'lakes'); }
step check_sheds { SELECT ids FROM segsweep_check('no overlaps', 'sheds', 'lakes'); }

permutation check_houses attach commit
permutation check_sheds inherit commit
