# Both queries of a report see one snapshot, taken once the tables of both are
# locked.  The writer moves a road and a river together, so they always cross,
# and only a mix of two snapshots finds nothing.

setup
{
	CREATE TABLE roads AS SELECT 1 AS id, lseg '[(0,0),(2,2)]' AS seg;
	CREATE TABLE rivers AS SELECT 1 AS id, lseg '[(0,2),(2,0)]' AS seg;
}

teardown { DROP TABLE roads, rivers; }

session writer
setup { BEGIN; }
step move_road { UPDATE roads SET id = 2, seg = '[(10,0),(12,2)]'; }
step move_river { UPDATE rivers SET id = 2, seg = '[(10,2),(12,0)]'; }
step empty_rivers { TRUNCATE rivers; }
step add_river { INSERT INTO rivers VALUES (2, '[(10,2),(12,0)]'); }
step hold_gate { SELECT FROM pg_advisory_xact_lock(1); }
step commit { COMMIT; }

session checker
step report
{
	SELECT id1, id2 FROM segsweep_report('TABLE roads', against => 'TABLE rivers');
}
step gated_report
{
	SELECT id1, id2 FROM segsweep_report(
		'SELECT id, seg FROM roads, pg_advisory_xact_lock(1)', against => 'TABLE rivers');
}

# The commit comes while the first query runs: both see the old rows.
permutation hold_gate move_road move_river gated_report commit

# It comes while the second query waits for its lock: both see the new rows.
permutation move_road empty_rivers add_river report commit
