# TRUNCATE and a table rewrite leave nothing for older snapshots to see.  A
# report that waits for one must see the new rows, as a plain SELECT does.  One
# that is bound to its snapshot must fail, unless the old rows were kept.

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
step truncate { TRUNCATE roads; }
step commit { COMMIT; }
step vacuum { VACUUM FULL roads; }

session checker
step snapshot { BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT FROM crossing LIMIT 0; }
step hold
{
	BEGIN;
	DECLARE held CURSOR WITH HOLD FOR SELECT * FROM segsweep_report('TABLE roads');
}
step own_write { INSERT INTO roads VALUES (3, '[(5,5),(6,6)]'); GRANT SELECT ON all_roads TO PUBLIC; }
step own_reload { TRUNCATE roads; INSERT INTO roads TABLE crossing; }
step own_rewrite { ALTER TABLE roads ALTER seg TYPE lseg USING seg::text::lseg; }
step assert { SELECT segsweep_assert('TABLE all_roads'); }
step pairs { SELECT id1, id2 FROM segsweep_pairs('TABLE all_roads'); }
# A partition is not locked until the query is planned.
step pairs_of_parent { SELECT id1, id2 FROM segsweep_pairs('TABLE roads'); }
step retry
{
	DO $$ BEGIN PERFORM segsweep_assert('roads');
	EXCEPTION WHEN serialization_failure THEN RAISE NOTICE 'worth a retry'; END $$;
}
step end { COMMIT; }

permutation reload assert commit
permutation reload pairs commit
permutation reload pairs_of_parent commit
permutation rewrite assert commit
permutation rewrite pairs commit

permutation commit hold own_rewrite end
permutation snapshot reload pairs_of_parent commit end
permutation snapshot truncate commit retry end
permutation snapshot rewrite commit own_write pairs end

# These lose nothing.
permutation snapshot commit vacuum pairs end
permutation snapshot reload commit own_reload pairs end
