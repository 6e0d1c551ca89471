# TRUNCATE and a table rewrite leave nothing for older snapshots to see.  A
# report that waits for one must see the new rows, as a plain SELECT does.

setup
{
	CREATE TABLE roads (id int, seg lseg) PARTITION BY RANGE (id);
	CREATE TABLE all_roads PARTITION OF roads DEFAULT;
	CREATE VIEW crossing AS
	VALUES (1, lseg '[(0,0),(2,2)]'), (2, '[(0,2),(2,0)]');
	INSERT INTO roads TABLE crossing;
}

teardown { DROP TABLE roads; DROP VIEW crossing; }

session loader
setup { BEGIN; }
step reload { TRUNCATE all_roads; INSERT INTO all_roads TABLE crossing; }
step rewrite { ALTER TABLE roads ALTER seg TYPE lseg USING seg::text::lseg; }
step commit { COMMIT; }

session checker
step assert { SELECT segsweep_assert('TABLE all_roads'); }
step pairs { SELECT id1, id2 FROM segsweep_pairs('TABLE all_roads'); }
# A partition is not locked until the query is planned.
step pairs_of_parent { SELECT id1, id2 FROM segsweep_pairs('TABLE roads'); }

permutation reload assert commit
permutation reload pairs commit
permutation reload pairs_of_parent commit
permutation rewrite assert commit
permutation rewrite pairs commit
